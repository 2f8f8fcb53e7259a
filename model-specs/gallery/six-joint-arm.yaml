# A spatial arm of six joints, from its energies. Its controller is computed torque.
# Source: the geometry is of the PUMA kind, in Denavit-Hartenberg form; all numbers are chosen here
model: SixJointArm
states: [q1, q2, q3, q4, q5, q6, w1, w2, w3, w4, w5, w6]
inputs: [u1, u2, u3, u4, u5, u6]
references: [goal1, goal2, goal3, goal4, goal5, goal6]
functions:
  turn(q, twist): "[[cos(q), -sin(q), 0], [sin(q), cos(q), 0], [0, 0, 1]]*[[1, 0, 0], [0, cos(twist), -sin(twist)], [0, sin(twist), cos(twist)]]"
  spin(before, q, twist, w): transpose(turn(q, twist))*(before + [0, 0, w])
  energy(m, c, I, W): (m*dot(ddt(c), ddt(c)) + I[1]*W[1]^2 + I[2]*W[2]^2 + I[3]*W[3]^2)/2
definitions: {
  R1: "turn(q1, pi/2)", W1: "spin([0, 0, 0], q1, pi/2, w1)", p1: "R1*[0, 0.67, 0]", c1: "p1 + R1*[0, -0.1, 0.02]",
  R2: "R1*turn(q2, 0)", W2: "spin(W1, q2, 0, w2)", p2: "p1 + R2*[0.43, 0, 0]", c2: "p2 + R2*[-0.36, 0.01, 0.23]",
  R3: "R2*turn(q3, -pi/2)", W3: "spin(W2, q3, -pi/2, w3)", p3: "p2 + R3*[0.02, -0.15, 0]", c3: "p3 + R3*[-0.02, -0.01, 0.07]",
  R4: "R3*turn(q4, pi/2)", W4: "spin(W3, q4, pi/2, w4)", p4: "p3 + R4*[0, 0.43, 0]", c4: "p4 + R4*[0, 0.02, 0]",
  R5: "R4*turn(q5, -pi/2)", W5: "spin(W4, q5, -pi/2, w5)", c5: "p4 + R5*[0, 0, 0.01]",
  R6: "R5*turn(q6, 0)", W6: "spin(W5, q6, 0, w6)", c6: "p4 + R6*[0.01, 0, 0.05]"}
mechanics:
  coordinates: {q1: w1, q2: w2, q3: w3, q4: w4, q5: w5, q6: w6}
  kinetic: energy(12, c1, [0.3, 0.35, 0.2], W1) + energy(17, c2, [0.13, 0.52, 0.54], W2) + energy(5, c3, [0.07, 0.09, 0.03], W3)
    + energy(0.8, c4, [0.002, 0.001, 0.0025], W4) + energy(0.4, c5, [0.0003, 0.0004, 0.0005], W5) + energy(0.3, c6, [0.0002, 0.0003, 0.0004], W6)
  potential: 9.81*(12*c1[3] + 17*c2[3] + 5*c3[3] + 0.8*c4[3] + 0.4*c5[3] + 0.3*c6[3])
  forces: {q1: u1, q2: u2, q3: u3, q4: u4, q5: u5, q6: u6}
outputs: {y1: q1, y2: q2, y3: q3, y4: q4, y5: q5, y6: q6}
sample_time: 0.001
tracking:
  y1: {reference: goal1, bandwidth: 10}
  y2: {reference: goal2, bandwidth: 10}
  y3: {reference: goal3, bandwidth: 10}
  y4: {reference: goal4, bandwidth: 10}
  y5: {reference: goal5, bandwidth: 10}
  y6: {reference: goal6, bandwidth: 10}
controllers: {main: {law: pd}}
units: {q1: rad, q2: rad, q3: rad, q4: rad, q5: rad, q6: rad, goal1: rad, goal2: rad, goal3: rad, goal4: rad,
  goal5: rad, goal6: rad, w1: rad/s, w2: rad/s, w3: rad/s, w4: rad/s, w5: rad/s, w6: rad/s, u1: N m, u2: N m, u3: N m,
  u4: N m, u5: N m, u6: N m}
