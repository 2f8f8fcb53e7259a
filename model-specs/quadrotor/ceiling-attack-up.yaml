scenario: The ceiling under the paper's attack, turned to push up
based_on: ceiling-attack.yaml
without: [expect]
attack:
  y1: if(t >= 10, -0.5*t, 0)

expect:
  ceiling:
    - {to: 15, eventually: Z < Z_ceiling - 0.5}
    - {lost: true}
  ceiling_estimator:
    - {always: Z > Z_ceiling - 0.12}
    - {from: 20, always: abs(Z - Z_ceiling) < 0.005}
