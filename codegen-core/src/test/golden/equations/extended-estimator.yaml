model: Pendulum
states: [th, w]
dynamics: {th: w, w: -sin(th)}
sample_time: 0.1
estimator: {measurements: {th: {deviation: 1, angle: true, gate: 3, latency: 0.25}}, process: {w: 1}}
