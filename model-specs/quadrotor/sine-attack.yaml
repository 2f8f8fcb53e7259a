scenario: A sinusoidal attack
based_on: additions-hover.yaml
without: [expect]
controllers: [hardened]
duration: 60
attack:
  y1: if(t >= 10, amplitude*sin(frequency*(t - 10)), 0)
  y2: if(t >= 10, amplitude*sin(frequency*(t - 10)), 0)
plot: [X, Y, Z, y2]

expect:
  hardened:
    - {always: abs(Z) < 0.25}
