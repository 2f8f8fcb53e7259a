# The quadrotor of model.yaml with other controllers. A test keeps the two files in step.
model: QuadrotorVariants

parameters:
  m_v: 0.375        # mass, kg
  I_x: 1.4e-3       # inertia, kg m^2
  I_y: 1.3e-3
  I_z: 2.5e-3
  b: 0.115          # sideways offset of a rotor, m
  l: 0.0875         # forward offset of a rotor, m
  kappa0: 1.9e-6    # thrust per squared rotor speed
  tau0: 1.9e-8      # drag torque per squared rotor speed
  gamma: 1.92e-3    # yaw damping, N m s
  g: 9.81
  chi: 105*deg      # direction of the controlled tilt; decides the zero dynamics
  omega_max: 2000
  max_tilt: 60*deg
  k_p: 2
  k_d: 2.5
  k_i: 0.3
  Z_ceiling: -1     # 1 m above the start
  growth: 0.1       # of the exponential attack, 1/s
  amplitude: 20     # of the sinusoidal attack
  frequency: 2      # of the same, rad/s

states: [Z, V_z, h1, h2, p, q, r]
inputs:             # squared rotor speeds
  u1: {fixed: 0}
  u2: {min: 0, max: omega_max^2}
  u3: {fixed: 0}
  u4: {min: 0, max: omega_max^2}
disturbances: [F_az, lambda1, lambda2, M_ax, M_ay, M_az]
signals: [R33]      # cosine of the tilt angle
references: [X_ref, Y_ref, Z_ref]

definitions:
  h3: -sqrt(1 - h1^2 - h2^2)

dynamics:
  Z: V_z
  V_z: g + R33*(F_az - kappa0*(u1 + u2 + u3 + u4))/m_v
  h1: r*h2 - q*h3 + lambda1
  h2: p*h3 - r*h1 + lambda2
  p: ((I_y - I_z)*q*r + kappa0*b*(u1 - u2 - u3 + u4) + M_ax)/I_x
  q: ((I_z - I_x)*p*r + kappa0*l*(u1 + u2 - u3 - u4) + M_ay)/I_y
  r: ((I_x - I_y)*p*q + tau0*(u1 - u2 + u3 - u4) - gamma*r + M_az)/I_z

outputs:
  y1: Z
  y2: h1*cos(chi) + h2*sin(chi)

operating_point:    # spinning hover
  R33: 1
  r: -tau0*m_v*g/(kappa0*gamma)
  u2: m_v*g/(2*kappa0)
  u4: m_v*g/(2*kappa0)

sample_time: 0.002

observer:
  Z: {bandwidth: 15}
  h1: {bandwidth: 60}
  h2: {bandwidth: 60}
  p: {bandwidth: 60}
  q: {bandwidth: 60}
  r: {bandwidth: 30}

tracking:
  y1: {reference: Z_ref, bandwidth: 3}
  y2: {reference: 0, bandwidth: 15}

controllers:
  leakage:          # the paper's law with one addition each
    law: rclf-qp
    channels:
      y1: {P: [[18, 3], [3, 1]], C: 3, theta: 2, alpha: 0.02, leakage: 0.05}
      y2: {P: [[450, 15], [15, 1]], C: 5, theta: 0.02, alpha: 0.02, leakage: 0.05}
  boundary:
    law: rclf-qp
    channels:
      y1: {P: [[18, 3], [3, 1]], C: 3, theta: 2, alpha: 0.02, boundary_layer: 0.5}
      y2: {P: [[450, 15], [15, 1]], C: 5, theta: 0.02, alpha: 0.02, boundary_layer: 0.5}
  estimator:
    law: rclf-qp
    channels:
      y1: {P: [[18, 3], [3, 1]], C: 3, theta: 2, alpha: 0.02, attack_bandwidth: 6}
      y2: {P: [[450, 15], [15, 1]], C: 5, theta: 0.02, alpha: 0.02, attack_bandwidth: 2}
  hardened:         # with all three
    law: rclf-qp
    channels:
      y1: {P: [[18, 3], [3, 1]], C: 3, theta: 2, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: 6}
      y2: {P: [[450, 15], [15, 1]], C: 5, theta: 0.02, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: 2}
  ceiling:          # a barrier that nothing tells of an attack
    law: rclf-qp
    channels:
      y1: {P: [[18, 3], [3, 1]], C: 3, theta: 2, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5}
      y2: {P: [[450, 15], [15, 1]], C: 5, theta: 0.02, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5}
    limits: enforce
    barriers:
      ceiling: {keep: Z >= Z_ceiling, bandwidth: 3}
  ceiling_estimator:
    law: rclf-qp
    channels:
      y1: {P: [[18, 3], [3, 1]], C: 3, theta: 2, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: 6}
      y2: {P: [[450, 15], [15, 1]], C: 5, theta: 0.02, alpha: 0.02, leakage: 0.05, boundary_layer: 0.5, attack_bandwidth: 2}
    limits: enforce
    barriers:
      ceiling: {keep: Z >= Z_ceiling, bandwidth: 3}

outer_loop:         # horizontal position -> thrust direction, seen from the body
  measurements: [X, Y, V_x, V_y, qw, qx, qy, qz, omega2, omega4]
  integrators:
    sum_x: X - X_ref
    sum_y: Y - Y_ref
  definitions:
    a_x: -k_p*(X - X_ref) - k_d*V_x - k_i*sum_x
    a_y: -k_p*(Y - Y_ref) - k_d*V_y - k_i*sum_y
    excess: max(1, sqrt(a_x^2 + a_y^2)/(g*tan(max_tilt)))
    length: sqrt((a_x/excess)^2 + (a_y/excess)^2 + g^2)
    n_x: a_x/excess/length
    n_y: a_y/excess/length
    n_z: -g/length
    s: 2/(qw^2 + qx^2 + qy^2 + qz^2)
  provides:
    h1: (1 - s*(qy^2 + qz^2))*n_x + s*(qx*qy + qw*qz)*n_y + s*(qx*qz - qw*qy)*n_z
    h2: s*(qx*qy - qw*qz)*n_x + (1 - s*(qx^2 + qz^2))*n_y + s*(qy*qz + qw*qx)*n_z
    R33: 1 - s*(qx^2 + qy^2)
  applied:
    u2: omega2^2
    u4: omega4^2
