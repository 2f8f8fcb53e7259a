# The zeros are 0, 0, 0. The eigenvalue routine does not return on this matrix.
model: FreePose
states: [v, X, Y, heading]
inputs: [a]
dynamics: {v: a, X: v*cos(heading), Y: v*sin(heading), heading: 0.1*v}
outputs: {speed: v}
