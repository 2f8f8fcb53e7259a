# A car at constant speed steers for its goal, and round a disc.
# Source: HybridRobotics/CBF-CLF-Helper, its Dubins car demo
model: DubinsCar
parameters: {speed: 1}
states: [x, y, heading]
inputs: {turn: {min: -3, max: 3}}
dynamics: {x: speed*cos(heading), y: speed*sin(heading), heading: turn}
operating_point: {y: 5}
sample_time: 0.02
controllers:
  main:
    law: qp
    lyapunov:
      aim: {V: (cos(heading)*y - sin(heading)*(x - 12))^2, rate: 0.5, relaxation: 10}
    barriers:
      disc: {keep: (x - 5)^2 + (y - 4)^2 >= 2^2, bandwidth: 1}
units: {speed: m/s, x: m, y: m, heading: rad, turn: rad/s}
