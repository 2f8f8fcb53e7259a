# The swivel has stops at +-2.9, so the short way from 2.5 to -2.5 leads into a stop and never arrives.
# Wrapping the error of a joint that cannot turn right round needs a word.
model: Head
robot: {file: short-way-blocked.urdf}
references: {goal: 2}
outputs: {y: q}
sample_time: 0.002
tracking: {y: {reference: goal, bandwidth: 5, angle: true}}
controllers: {main: {law: pd}}
