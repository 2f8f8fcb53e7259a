scenario: Round the disc and past the goal
model: dubins-car.yaml
duration: 20
path: [x, y]
expect:
  main:
    - {always: barrier_disc > 0}
    - {eventually: "norm([x - 12, y]) < 0.54"}   # a loop written out without the generator comes within 0.533
