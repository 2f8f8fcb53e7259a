# The law of `hardened`, tuned for late commands and a vehicle that is not quite the model. docs/results.md has the command.
model: QuadrotorRobust
based_on: model.yaml
without: [controllers]

parameters:
  chi: chi_degrees*deg
  chi_degrees: 61.91
  k_p: 3.072
  k_d: 1.602
  nu_1: 2.077       # bandwidths of the two outputs, rad/s
  nu_2: 17.81
  o_h: 10           # of the observers
  o_pq: 134.6
  o_r: 10.92
  o_attack: 0.5     # of the estimate of the attack on y2

observer:
  h1: {bandwidth: o_h}
  h2: {bandwidth: o_h}
  p: {bandwidth: o_pq}
  q: {bandwidth: o_pq}
  r: {bandwidth: o_r}

tracking:
  y1: {bandwidth: nu_1}
  y2: {bandwidth: nu_2}

controllers:
  robust:
    law: rclf-qp
    channels:       # P and C follow the bandwidths, so that each W stays a control Lyapunov function
      y1: {P: [[2*nu_1^2, nu_1], [nu_1, 1]], C: nu_1, theta: 2, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: 6}
      y2: {P: [[2*nu_2^2, nu_2], [nu_2, 1]], C: nu_2/3, theta: 0.02, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: o_attack}
