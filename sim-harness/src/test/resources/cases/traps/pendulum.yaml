# A sound spec, which the tests of refusals break in one way each.
model: Pendulum
parameters:
  mass: 0.375
  length: 0.5
states: [angle, rate]
inputs: [torque]
disturbances: [load]
dynamics:
  angle: rate
  rate: (torque + load)/(mass*length^2) - 9.81*sin(angle)/length
outputs:
  y: angle
sample_time: 0.002
observer:
  rate: {bandwidth: 40}
tracking:
  y: {reference: 1, bandwidth: 3}
controllers:
  main:
    law: rclf-qp
    channels:
      y: {P: [[18, 3], [3, 1]], C: 3, theta: 2, alpha: 0.02}
