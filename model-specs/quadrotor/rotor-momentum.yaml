# The model with the rotors' own angular momentum at hover, which the paper leaves out. It is for `derive --sweep`.
model: QuadrotorWithMomentum
based_on: model.yaml
without: [observer, controllers, outer_loop]

parameters:
  I_rotor: 8e-6
  momentum: 2*I_rotor*sqrt(m_v*g/(2*kappa0))

dynamics:
  p: ((I_y - I_z)*q*r - momentum*q + kappa0*b*(u4 - u2) + M_ax)/I_x
  q: ((I_z - I_x)*p*r + momentum*p + kappa0*l*(u2 - u4) + M_ay)/I_y
units: {I_rotor: kg m^2, momentum: N m s}
