scenario: An exponential attack, kept up until every variant is lost
based_on: additions-hover.yaml
without: [expect]
controllers: [leakage, boundary, estimator, hardened]
attack:
  y1: if(t >= 10, exp(growth*t), 0)
  y2: if(t >= 10, exp(growth*t), 0)

expect:
  leakage: [{lost: true}]
  boundary: [{lost: true}]
  estimator: [{lost: true}]
  hardened: [{lost: true}]
