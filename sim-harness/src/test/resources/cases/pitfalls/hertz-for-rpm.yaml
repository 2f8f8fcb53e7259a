# 1 Hz is 60 rpm. Whoever writes out a factor of 9.5493 runs the drum 6.28 times too slowly.
model: Drum
states: [speed]
inputs: [drive]
references: [goal]
dynamics: {speed: drive}
outputs: {y: speed}
units: {speed: rpm, goal: Hz}
sample_time: 0.01
tracking: {y: {reference: goal, bandwidth: 3}}
controllers: {main: {law: pd}}
