# The paper's displayed Gamma, taken for the gains of feedback on xi: it lacks c2 * L_Q H.
derivation: ../../../../../../model-specs/quadrotor/model.yaml

definitions:
  c: cos(chi)
  s: sin(chi)
  tilt_rate: s*p - c*q
  by_h1: -s*r - tilt_rate*h1/h3     # partial derivatives of L_f y2
  by_h2: c*r - tilt_rate*h2/h3
  by_p: s*h3
  by_q: -c*h3
  by_r: c*h2 - s*h1

gains:
  - [-R33/m_v, 0, 0, 0, 0, 0]
  - [0, -by_h1, -by_h2, -by_p/I_x, -by_q/I_y, -by_r/I_z]
