model: Turntable
states: [th, w]
inputs: {u: {min: -2, max: 2}}
disturbances: [load]
references: [goal]
definitions: {friction: w^3}
dynamics: {th: w, w: u - friction + load}
outputs: {y: th}
sample_time: 0.01
observer: {th: {bandwidth: 10, angle: true}}
outer_loop: {definitions: {miss: goal - th}, integrators: {sum: miss}, provides: {wanted: goal + sum}}
signals: [wanted]
tracking: {y: {reference: wanted, bandwidth: 2, angle: true}}
controllers:
  resilient:
    law: rclf-qp
    channels: {y: {P: [[3, 1], [1, 1]], C: 1, theta: 2, alpha: 3, leakage: 4, boundary_layer: 5, attack_bandwidth: 6}}
    barriers: {stop: {keep: th <= 3, bandwidth: 7}}
    constraints: {power: u*w <= 8}
  incremental: {law: indi, filter_bandwidth: 20}
