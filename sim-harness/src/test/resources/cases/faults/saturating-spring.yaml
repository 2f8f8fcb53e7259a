# Near 0 the rate of z is 3 z - z, so the zero is +2.
model: SaturatingSpring
states: [x, z]
inputs: [u]
dynamics:
  x: u
  z: 3*sign(z)*min(abs(z), 1) - z + x
outputs: {y: x}
