# SymPy disagrees with xi 4, which lacks a factor x3; right is -M*g*L/I*cos(x1)*x3 - K/I*(x3 - x4). The rest agrees.
derivation: ../../../../../../model-specs/gallery/flexible-joint.yaml
relative_degree: [4]
xi:
  - x1
  - x3
  - -M*g*L/I*sin(x1) - K/I*(x1 - x2)
  - -M*g*L/I*cos(x1) - K/I*(x3 - x4)
alpha:
  - M*g*L/I*sin(x1)*(x3^2 + M*g*L/I*cos(x1) + K/I) + K/I*(x1 - x2)*(K/I + K/J + M*g*L/I*cos(x1))
B:
  - [K/(J*I)]
