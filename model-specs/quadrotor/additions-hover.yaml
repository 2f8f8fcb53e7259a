scenario: Each addition to the paper's law alone, in hover
model: variants.yaml
plant: plant.yaml
controllers: [leakage, boundary, estimator]
duration: 300

references: {X_ref: 0, Y_ref: 0, Z_ref: 0}

lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
plot: [Z, y2, rho_y1, rho_y2]

expect:
  leakage: [{always: abs(Z) < 0.02}]
  boundary: [{lost: true, from: 160}]
  estimator: [{lost: true, to: 160}]
