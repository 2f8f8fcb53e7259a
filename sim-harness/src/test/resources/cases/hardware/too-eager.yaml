scenario: With a delay of up to 60 ms the design as it stands rings; a slower one passes
based_on: step.yaml
duration: 9
parameters: {lateness: 0.06}
actuators:
  torque: {delay: lateness}
vary:
  lateness: [0.04, 0.06]
expect:
  main:
    - {from: 8, always: abs(angle - 1) < 0.01 and abs(rate) < 0.02}
