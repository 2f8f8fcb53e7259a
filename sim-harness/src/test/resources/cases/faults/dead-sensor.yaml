scenario: The sensor gives NaN after 1 s, and the plant runs away
model: mass.yaml
plant: dying-sensor.yaml
duration: 15
expect:
  main: [{always: abs(y) < 0.02}]
