plant: Driven
states: {x: 0}
inputs: [u]
dynamics: {x: u - x + sin(t)}
