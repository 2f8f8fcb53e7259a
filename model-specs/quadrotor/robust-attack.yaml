scenario: The gate and the ramp attack, on vehicles that differ from the model and get their commands late
based_on: gate-attack.yaml
without: [expect]
model: robust.yaml
controllers: [robust]

parameters: {spread: 0.1, latest: 0.012, lateness: 0}
actuators:
  u2: {delay: lateness}
  u4: {delay: lateness}
vary:
  plant.m_v: [0.375*(1 - spread), 0.375*(1 + spread)]
  plant.I_x: [1.4e-3*(1 - spread), 1.4e-3*(1 + spread)]
  plant.I_y: [1.3e-3*(1 - spread), 1.3e-3*(1 + spread)]
  plant.I_z: [2.5e-3*(1 - spread), 2.5e-3*(1 + spread)]
  lateness: [0, latest]

expect:
  robust:
    - {from: 7.5, to: 7.9, always: abs(X - 1) < 0.2 and abs(Y - 1) < 0.2}
    - {always: abs(Z) < 0.25}
    - {from: 20, always: abs(Z) < 0.02 and abs(X) < 0.15 and abs(Y) < 0.15}
