# yaml-language-server: $schema=../../../liegen.schema.json
# With no plant named, the model is its own plant.
scenario: Swing up, then hold against a load
model: pendulum.yaml
duration: 6

references:
  goal: 180*deg
disturbances:
  load: if(t >= 3, 0.5, 0)

plot: [y, load_hat]

expect:             # judged at every sample; a failure fails the build
  main:
    - {from: 2.5, to: 3, always: abs(angle - pi) < 0.01}
    - {from: 5, always: abs(angle - pi) < 0.001 and abs(load_hat - 0.5) < 0.001}
