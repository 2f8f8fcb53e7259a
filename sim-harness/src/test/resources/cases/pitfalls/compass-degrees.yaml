# The compass reads a heading in degrees, and its difference would be wrapped at 3.14 degrees.
# That is refused for a tracked output, and must be for a measurement too.
model: Ship
states: [heading, rate]
inputs: [rudder]
dynamics: {heading: rate, rate: rudder}
units: {heading: deg, rate: deg/s, rudder: deg/s^2}
sample_time: 0.01
estimator:
  measurements:
    compass: {is: heading, deviation: 1, angle: true}
  process: {rate: 1}
