# The whole train may drift: a double zero at exactly 0, beside a damped pair.
model: DriftingTrain
parameters: {m1: 1.3, m2: 2.5, m3: 2.1, k: 3.1, c: 0.4}
states: [x1, v1, x2, v2, x3, v3]
inputs: [u]
definitions: {F: k*(x3 - x2) + c*(v3 - v2)}
dynamics: {x1: v1, v1: u/m1, x2: v2, v2: (F - u)/m2, x3: v3, v3: -F/m3}
outputs: {gap: x1 - x2}
