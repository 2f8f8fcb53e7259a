model: Cart
states: [x, v]
inputs: [u]
dynamics: {x: v, v: u}
sample_time: 0.1
estimator: {measurements: {x: {deviation: 1}}, process: {v: 1}}
