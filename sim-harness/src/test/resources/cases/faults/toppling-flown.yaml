scenario: The output is held while the rest runs away
model: toppling.yaml
duration: 3
