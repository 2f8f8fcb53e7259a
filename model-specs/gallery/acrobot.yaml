# Two links with a motor at the elbow alone, balanced upright.
# Source: RobotLocomotion/drake, its acrobot and that example's LQR weights (after Spong, 1994); the sample time is chosen here
model: Acrobot
parameters: {m1: 1, m2: 1, l1: 1, lc1: 0.5, lc2: 1, I1: 0.083, I2: 0.33, damping: 0.1, g: 9.81}
states: [shoulder, elbow, w1, w2]
inputs: [torque]
functions:
  along(angle): "[sin(angle), -cos(angle)]"
definitions:
  p1: lc1*along(shoulder)
  p2: l1*along(shoulder) + lc2*along(shoulder + elbow)
mechanics:
  coordinates: {shoulder: w1, elbow: w2}
  kinetic: (m1*dot(ddt(p1), ddt(p1)) + m2*dot(ddt(p2), ddt(p2)) + I1*w1^2 + I2*(w1 + w2)^2)/2
  potential: g*(m1*p1[2] + m2*p2[2])
  forces: {shoulder: -damping*w1, elbow: torque - damping*w2}
operating_point: {shoulder: pi}
sample_time: 0.005
controllers:
  main: {law: lqr, Q: {shoulder: 10, elbow: 10, w1: 1, w2: 1}, R: {torque: 1}}
units: {m1: kg, m2: kg, l1: m, lc1: m, lc2: m, I1: kg m^2, I2: kg m^2, damping: N m s, g: m/s^2, shoulder: rad,
  elbow: rad, w1: rad/s, w2: rad/s, torque: N m}
