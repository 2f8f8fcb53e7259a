scenario: A ceiling holds against a reference above it
based_on: additions-hover.yaml
without: [expect]
controllers: [ceiling, ceiling_estimator]
duration: 30
references: {Z_ref: "if(t >= 2, -2, 0)"}   # 1 m above the ceiling
plot: [Z, rho_y1]

expect:
  ceiling:
    - {always: Z > Z_ceiling - 0.005}   # the barrier sees noisy measurements
    - {from: 8, always: Z < Z_ceiling + 0.01}
  ceiling_estimator:
    - {always: Z > Z_ceiling - 0.005}
    - {from: 8, always: Z < Z_ceiling + 0.01}
