scenario: Back to upright from a lean
model: acrobot.yaml
duration: 6
initial: {shoulder: pi + 0.1, elbow: -0.1}
expect:
  main:
    - {from: 5, always: abs(shoulder - pi) + abs(elbow) < 0.001}
