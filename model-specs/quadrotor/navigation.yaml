# The quadrotor's place and speed from its position sensor. Attitude and rotor speeds give the acceleration, and the three
# drifts take up what that misses: air, wind and a wrong mass.
model: Navigation

parameters:
  m_v: 0.375
  kappa0: 1.9e-6
  g: 9.81
  q_speed: 1e-4     # power of the noise on each acceleration, (m/s^2)^2 s
  q_drift: 1e-4     # and on the rate of each drift
  gate: 10

states: [X, Y, Z, V_x, V_y, V_z]
disturbances: [drift_x, drift_y, drift_z]
signals: [qw, qx, qy, qz, omega2, omega4]

definitions:
  s: 2/(qw^2 + qx^2 + qy^2 + qz^2)
  lift: -kappa0*(omega2^2 + omega4^2)/m_v

dynamics:
  X: V_x
  Y: V_y
  Z: V_z
  V_x: s*(qx*qz + qw*qy)*lift + drift_x
  V_y: s*(qy*qz - qw*qx)*lift + drift_y
  V_z: (1 - s*(qx^2 + qy^2))*lift + g + drift_z

operating_point: {qw: 1, omega2: sqrt(m_v*g/(2*kappa0)), omega4: sqrt(m_v*g/(2*kappa0))}
sample_time: 0.002

estimator:
  measurements:
    X: {noise_power: 1e-8, gate: gate}
    Y: {noise_power: 1e-8, gate: gate}
    Z: {noise_power: 1e-8, gate: gate}
  process: {V_x: q_speed, V_y: q_speed, V_z: q_speed, drift_x: q_drift, drift_y: q_drift, drift_z: q_drift}

units: {m_v: kg, kappa0: N s^2, g: m/s^2, drift_x: m/s^2, drift_y: m/s^2, drift_z: m/s^2, lift: m/s^2, X: m, Y: m,
  Z: m, V_x: m/s, V_y: m/s, V_z: m/s, qw: 1, qx: 1, qy: 1, qz: 1, omega2: rad/s, omega4: rad/s}
