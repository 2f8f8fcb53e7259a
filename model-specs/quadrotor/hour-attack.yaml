scenario: The paper's attack, kept up for an hour
model: model.yaml
plant: plant.yaml
controllers: [hardened]
duration: 3600

references:
  X_ref: if(t >= 4 and t < 8, 1, 0)
  Y_ref: if(t >= 4 and t < 8, 1, 0)
  Z_ref: 0
attack:
  y1: if(t >= 10, 0.5*t, 0)
  y2: if(t >= 10, 0.75*t, 0)

lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
plot: [X, Y, Z, y2]

expect:
  hardened:
    - {from: 20, always: abs(Z) < 0.02}
