scenario: About half of these plants are too late
based_on: step.yaml
parameters: {lateness: 0}
actuators:
  torque: {delay: lateness}
vary:
  plant.J: 10%
  lateness: [0, 0.08]
