scenario: The start is inside the barrier, but too fast for its bandwidth
model: rail.yaml
controllers: [with_abs]
duration: 4
initial: {v: 8}
