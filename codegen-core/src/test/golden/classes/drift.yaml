model: Drift
states: [I]
dynamics: {I: 0}
sample_time: 0.01
estimator: {measurements: {I: {latency: 0.02}}, bandwidth: 4}
