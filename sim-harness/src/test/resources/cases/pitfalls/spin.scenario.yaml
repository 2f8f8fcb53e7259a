scenario: A shaft turns at 300 rad/s for 20 minutes, and the estimate of its angle keeps its digits
model: spin.yaml
duration: 1200
sensors: {enc: {deviation: 0.002}}
expect:
  estimator:
    - {from: 1, always: abs(wrap(th_hat - th)) < 0.01 and abs(w_hat - w) < 0.5}
