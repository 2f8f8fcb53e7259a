scenario: Between the ellipses
model: ellipses.yaml
duration: 5
path: [x, y]
expect:
  main:
    - {from: 4.9, always: "norm([x - 2, y - 4]) < 1"}
