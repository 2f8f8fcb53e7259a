# The quadrotor with other controllers. Its `hardened`, which has all three additions, comes from the base.
model: QuadrotorVariants
based_on: model.yaml
without: [controllers.baseline, controllers.resilient, controllers.indi]

parameters:
  Z_ceiling: -1     # 1 m above the start
  growth: 0.1       # of the exponential attack, 1/s
  amplitude: 20     # of the sinusoidal attack
  frequency: 2      # of the same, rad/s
  P_1: [[18, 3], [3, 1]]
  P_2: [[450, 15], [15, 1]]

controllers:
  leakage:          # the paper's law with one addition each
    law: rclf-qp
    channels:
      y1: {P: P_1, C: 3, theta: 2, alpha: 0.02, leakage: 0.05}
      y2: {P: P_2, C: 5, theta: 0.02, alpha: 0.02, leakage: 0.05}
  boundary:
    law: rclf-qp
    channels:
      y1: {P: P_1, C: 3, theta: 2, alpha: 0.02, boundary_layer: 0.5}
      y2: {P: P_2, C: 5, theta: 0.02, alpha: 0.02, boundary_layer: 0.5}
  estimator:
    law: rclf-qp
    channels:
      y1: {P: P_1, C: 3, theta: 2, alpha: 0.02, attack_bandwidth: 6}
      y2: {P: P_2, C: 5, theta: 0.02, alpha: 0.02, attack_bandwidth: 2}
  ceiling:          # a barrier that nothing tells of an attack
    law: rclf-qp
    channels:
      y1: {P: P_1, C: 3, theta: 2, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5}
      y2: {P: P_2, C: 5, theta: 0.02, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5}
    limits: enforce
    barriers: &ceiling
      ceiling: {keep: Z >= Z_ceiling, bandwidth: 3}
  ceiling_estimator:
    law: rclf-qp
    channels:
      y1: {P: P_1, C: 3, theta: 2, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: 6}
      y2: {P: P_2, C: 5, theta: 0.02, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: 2}
    limits: enforce
    barriers: *ceiling
