scenario: An exponential attack, kept up until every variant is lost
model: variants.yaml
plant: plant.yaml
controllers: [leakage, boundary, estimator, hardened]
duration: 300

references: {X_ref: 0, Y_ref: 0, Z_ref: 0}
attack:
  y1: if(t >= 10, exp(growth*t), 0)
  y2: if(t >= 10, exp(growth*t), 0)

lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
plot: [Z, y2, rho_y1, rho_y2]

expect:
  leakage: [{lost: true}]
  boundary: [{lost: true}]
  estimator: [{lost: true}]
  hardened: [{lost: true}]
