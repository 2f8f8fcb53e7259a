scenario: B is cos(90 degrees), which in doubles is 6e-17
model: crank.yaml
initial: {angle: 90*deg}
duration: 0.1
