scenario: A ceiling holds against a reference above it
model: variants.yaml
plant: plant.yaml
controllers: [ceiling, ceiling_estimator]
duration: 30

references: {X_ref: 0, Y_ref: 0, Z_ref: "if(t >= 2, -2, 0)"}   # 1 m above the ceiling

lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
plot: [Z, rho_y1]

expect:
  ceiling:
    - {always: Z > Z_ceiling - 0.005}   # the barrier sees noisy measurements
    - {from: 8, always: Z < Z_ceiling + 0.01}
  ceiling_estimator:
    - {always: Z > Z_ceiling - 0.005}
    - {from: 8, always: Z < Z_ceiling + 0.01}
