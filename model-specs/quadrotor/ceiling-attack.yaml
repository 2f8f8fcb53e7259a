scenario: The ceiling under the paper's attack, which pushes down
based_on: ceiling.yaml
without: [expect]
attack:
  y1: if(t >= 10, 0.5*t, 0)
  y2: if(t >= 10, 0.75*t, 0)
plot: [Z, attack_y1_hat]

expect:
  ceiling:
    - {always: Z > Z_ceiling - 0.005}
    - {eventually: Z > 0.5}             # the barrier forbids the thrust that would answer the attack
  ceiling_estimator:
    - {always: Z > Z_ceiling - 0.05}
    - {from: 20, always: abs(Z - Z_ceiling) < 0.005}
