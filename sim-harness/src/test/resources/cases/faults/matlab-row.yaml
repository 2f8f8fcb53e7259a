model: MatlabRow
states: [x]
inputs: [u]
dynamics:
  x: u + norm([3 -4])*x
outputs: {y: x}
