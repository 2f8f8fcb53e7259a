plant: Spring
parameters: {k: 2}
states: {x: k, v: 0}
inputs: [u]
definitions: {force: u - k*x}
dynamics: {x: v, v: force}
