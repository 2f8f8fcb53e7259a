scenario: The ceiling under the paper's attack, turned to push up
model: variants.yaml
plant: plant.yaml
controllers: [ceiling, ceiling_estimator]
duration: 30

references: {X_ref: 0, Y_ref: 0, Z_ref: "if(t >= 2, -2, 0)"}   # 1 m above the ceiling
attack:
  y1: if(t >= 10, -0.5*t, 0)
  y2: if(t >= 10, 0.75*t, 0)

lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
plot: [Z, attack_y1_hat]

expect:
  ceiling:
    - {to: 15, eventually: Z < Z_ceiling - 0.5}
    - {lost: true}
  ceiling_estimator:
    - {always: Z > Z_ceiling - 0.12}
    - {from: 20, always: abs(Z - Z_ceiling) < 0.005}
