scenario: A sinusoidal attack
model: variants.yaml
plant: plant.yaml
controllers: [hardened]
duration: 60

references: {X_ref: 0, Y_ref: 0, Z_ref: 0}
attack:
  y1: if(t >= 10, amplitude*sin(frequency*(t - 10)), 0)
  y2: if(t >= 10, amplitude*sin(frequency*(t - 10)), 0)

lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
plot: [X, Y, Z, y2]

expect:
  hardened:
    - {always: abs(Z) < 0.25}
