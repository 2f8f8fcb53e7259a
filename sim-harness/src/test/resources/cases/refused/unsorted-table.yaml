model: UnsortedTable
states: [x]
inputs: [u]
tables:
  gain: {x: [0, 2, 1], values: [1, 2, 3]}
dynamics: {x: gain(x)*u}
outputs: {y: x}
