# The zeros are +0.001 and -1, in any unit of q.
model: PressureInPascal
states: [x, p, q]
inputs: [u]
dynamics: {x: u, p: x + 0.001*p, q: 2e9*p - q}
outputs: {y: x}
