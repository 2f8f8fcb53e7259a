# The laser reads x, which is in metres, so a deviation in millimetres is a thousand times too large.
# That is refused where the measurement bears the state's name, and must be under another name too.
model: Slide
parameters: {jitter: 2}
states: [x, v]
inputs: [push]
dynamics: {x: v, v: push}
units: {x: m, v: m/s, push: m/s^2, jitter: mm}
sample_time: 0.01
estimator:
  measurements:
    laser: {is: x, deviation: jitter}
  process: {v: 0.1}
