model: WrongHint
states: [x]
inputs: [u]
dynamics:
  x: u - sat(x)
outputs: {y: x}
