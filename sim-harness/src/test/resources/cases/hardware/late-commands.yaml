scenario: The paper's design, with commands that arrive 6 ms late
model: ../../../../../../model-specs/quadrotor/model.yaml
plant: ../../../../../../model-specs/quadrotor/plant.yaml
controllers: [hardened]
duration: 30
actuators:
  u2: {delay: 0.006}
  u4: {delay: 0.006}
references: {X_ref: "if(t >= 4 and t < 8, 1, 0)", Y_ref: "if(t >= 4 and t < 8, 1, 0)"}
lost_when: R33 < 0.05 or max(abs(X), abs(Y), abs(Z)) > 20
expect:
  hardened:
    - {lost: true}
