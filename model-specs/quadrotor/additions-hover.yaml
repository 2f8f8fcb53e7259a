scenario: Each addition to the paper's law alone, in hover
based_on: long-hover.yaml
without: [expect]
model: variants.yaml
controllers: [leakage, boundary, estimator]

expect:
  leakage: [{always: abs(Z) < 0.02}]
  boundary: [{lost: true, from: 160}]
  estimator: [{lost: true, to: 160}]
