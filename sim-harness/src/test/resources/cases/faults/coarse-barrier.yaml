# One sample takes h to (1 - 1.5) h.
model: CoarseBarrier
states: [x]
inputs: [u]
dynamics: {x: u}
outputs: {y: x}
sample_time: 0.1
tracking: {y: {reference: 10, bandwidth: 2}}
controllers: {main: {law: pd, barriers: {wall: {keep: x <= 1, bandwidth: 15}}}}
