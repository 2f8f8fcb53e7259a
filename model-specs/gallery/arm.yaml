# Computed torque for an arm of seven joints, from its URDF file.
model: Arm
robot: {file: arm.urdf}
references: {goal: 7}
outputs: {y: q}
sample_time: 0.001
tracking: {y: {reference: goal, bandwidth: 5}}
controllers: {main: {law: pd}}
units: {q: rad, goal: rad, v: rad/s, tau: N m}
