# Operational-space control of an arm of seven joints, whose hand must stay in a box.
model: BoxedArm
parameters: {load: 0.5}
robot:
  file: arm.urdf
  loads: {gripper: {mass: load}}
references: {goal: 3}
definitions:
  centre: [0.55, 0, 0.5]
  half: [0.15, 0.2, 0.15]
  offset: position(gripper) - centre
outputs: {hand: position(gripper)}
operating_point: {q: [0, 0.3, 0, 1.3, 0, 0.6, 0]}
sample_time: 0.001
tracking: {hand: {reference: goal, bandwidth: 6}}
controllers:
  main:
    law: pd
    limits: enforce
    compromise: 0.01
    # The command is held for a sample, so each barrier keeps a little short of its limit.
    barriers:
      box: {keep: half - abs(offset) >= 0.001, bandwidth: 15}
      joints: {keep: joint_margin >= 0.01, bandwidth: 15}
      speeds: {keep: speed_margin >= 0.05, bandwidth: 30}
units: {load: kg, q: rad, v: rad/s, tau: N m, goal: m, centre: m, half: m, hand: m}
