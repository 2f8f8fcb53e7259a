# Each break point has a stable design, but the gain between them has the wrong sign for v from 0 to 1.5.
# At v = 1 the poles are 0.118 +- 0.688j, so the schedule must not pass in silence.
model: Reverser
states: [e, psi]
inputs: [steer]
signals: {v: {rate: 0}}
dynamics: {e: v*sin(psi), psi: v*steer/2}
operating_point: {v: 4}
sample_time: 0.02
controllers:
  main:
    law: lqr
    Q: {e: 1, psi: 1}
    R: {steer: 1}
    schedule: {v: [-1, 4]}
