model: Cart
states: [x, v]
dynamics: {x: v, v: 0}
sample_time: 0.1
estimator: {measurements: [x], bandwidth: 4}
