model: Slides
states: [p, q, v, w]
inputs: [a, b]
mechanics: {coordinates: {p: v, q: w}, kinetic: v^2 + w^2/2, forces: {p: a, q: b}}
outputs: {y: p + q}
sample_time: 0.01
tracking: {y: {reference: 0, bandwidth: 2}}
controllers:
  main: {law: pd, limits: enforce, nominal: {a: -v}, weights: {b: 4}, compromise: 0.1}
