scenario: Each addition to the paper's law alone, under its attack
based_on: long-attack.yaml
without: [expect]
model: variants.yaml
controllers: [leakage, boundary, estimator]
plot: [Z, y2, rho_y1, rho_y2]

expect:
  leakage: [{lost: true, from: 55}]
  boundary: [{lost: true, to: 45}]
  estimator: [{lost: true, from: 100}]
