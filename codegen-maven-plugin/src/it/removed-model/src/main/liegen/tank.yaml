model: Tank
states: [level]
inputs: [inflow]
dynamics:
  level: inflow - sqrt(level)
outputs: {y: level}
operating_point: {level: 1, inflow: 1}
sample_time: 0.01
tracking: {y: {reference: 2, bandwidth: 1}}
controllers: {main: {law: pd}}
