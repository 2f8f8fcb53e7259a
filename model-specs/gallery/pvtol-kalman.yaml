# An extended Kalman filter: the place and the angle are measured, and no speed is.
# Source: python-control, its output feedback example for the PVTOL aircraft
model: PvtolKalman
parameters: {m: 4, J: 0.0475, r: 0.25, g: 9.8, c: 0.05}
states: [x, y, th, vx, vy, w]
inputs: {F1: {}, F2: {min: 0, max: 1.5*m*g}}
disturbances: [Dx, Dy]
dynamics:
  x: vx
  y: vy
  th: w
  vx: (F1*cos(th) - F2*sin(th) - c*vx + Dx)/m
  vy: (F1*sin(th) + F2*cos(th) - c*vy + Dy)/m - g
  w: r*F1/J
operating_point: {F2: m*g}
sample_time: 0.01
estimator:
  measurements:
    x: {noise_power: 2e-4}
    y: {noise_power: 2e-4}
    th: {noise_power: 1e-4}
  process: {vx: 0.01/m^2, vy: 0.01/m^2, w: 1e-4}
controllers:
  main:
    law: lqr
    Q: {x: 100, y: 10, th: 36/pi}
    R: {F1: 10, F2: 1}
    constraints: {side: abs(F1) <= F2/10}
units: {m: kg, J: kg m^2, r: m, x: m, y: m, g: m/s^2, c: N s/m, th: rad, vx: m/s, vy: m/s, w: rad/s, F1: N, F2: N,
  Dx: N, Dy: N}
