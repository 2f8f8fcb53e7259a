scenario: The first 5 s; later the run is chaotic
model: point-mass.yaml
duration: 5
path: [px, py]
expect:
  main:
    - {always: (px - 5)^2 + (py - 2)^2 > 3.999}
