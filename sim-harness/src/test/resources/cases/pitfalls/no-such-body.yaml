# No body has a negative moment. This one halves the mass matrix, from 0.24 to 0.12, so its link must be named.
model: Crane
robot: {file: no-such-body.urdf}
