# yaml-language-server: $schema=../../../liegen.schema.json
# Your own algebra. Each build checks it against the model and the generated code.
derivation: pendulum.yaml

relative_degree: [2]
xi: [angle, rate]
alpha:
  - -friction*rate/inertia - g*sin(angle)/length
B:
  - [1/(mass*length^2)]
