scenario: Each addition to the paper's law alone, under its attack
model: variants.yaml
plant: plant.yaml
controllers: [leakage, boundary, estimator]
duration: 300

references:
  X_ref: if(t >= 4 and t < 8, 1, 0)
  Y_ref: if(t >= 4 and t < 8, 1, 0)
  Z_ref: 0
attack:
  y1: if(t >= 10, 0.5*t, 0)
  y2: if(t >= 10, 0.75*t, 0)

lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
plot: [Z, y2, rho_y1, rho_y2]

expect:
  leakage: [{lost: true, from: 55}]
  boundary: [{lost: true, to: 45}]
  estimator: [{lost: true, from: 100}]
