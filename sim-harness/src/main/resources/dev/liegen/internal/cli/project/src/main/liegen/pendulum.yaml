# yaml-language-server: $schema=../../../liegen.schema.json
# A pendulum on a motor: mass*length^2 angle'' = torque + load - friction angle' - mass g length sin(angle).
model: Pendulum     # the start of each generated class name

parameters:         # constants, in any order
  mass: 0.4
  length: 0.5
  friction: 0.02
  g: 9.81
  inertia: mass*length^2

states: [angle, rate]
inputs:
  torque: {min: -5, max: 5}
disturbances: [load]   # unknown; the observer estimates it
references: [goal]     # set by the caller

dynamics:           # the rate of each state, affine in inputs and disturbances
  angle: rate
  rate: (torque + load - friction*rate)/inertia - g/length*sin(angle)

outputs:            # one for each input
  y: angle

sample_time: 0.002
observer:           # one for each disturbance; bandwidths are in rad/s
  rate: {bandwidth: 40}
tracking:
  y: {reference: goal, bandwidth: 4}

controllers:
  main: {law: pd}   # becomes PendulumMainController

units:              # the equations are checked against these
  {mass: kg, length: m, friction: N m s, g: m/s^2, angle: rad, rate: rad/s, torque: N m, load: N m, goal: rad}
about:              # for comments in the code
  angle: from hanging straight down
