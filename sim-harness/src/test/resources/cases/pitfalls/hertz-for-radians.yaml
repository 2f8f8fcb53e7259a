# A spindle at 1 Hz turns at 6.28 rad/s, so this one would run at a sixth of the wanted speed.
# A speed in rad/s that follows a goal in Hz needs a word.
model: Spindle
parameters: {J: 0.1}
states: [w]
inputs: [torque]
references: [goal]
dynamics: {w: torque/J}
outputs: {y: w}
units: {w: rad/s, torque: N m, J: kg m^2, goal: Hz}
sample_time: 0.001
tracking: {y: {reference: goal, bandwidth: 20}}
controllers: {main: {law: pd}}
