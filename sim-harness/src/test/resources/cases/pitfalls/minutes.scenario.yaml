scenario: A loop in minutes
model: minutes.yaml
duration: 40
