# The equations of motion, with the sign of the force wrong in the second.
derivation: crane.yaml
definitions:
  D: M + m*sin(swing)^2
dynamics:
  v: (force + m*sin(swing)*(l*w^2 + g*cos(swing)))/D
  w: (force*cos(swing) - m*l*w^2*sin(swing)*cos(swing) - (M + m)*g*sin(swing))/(l*D)
