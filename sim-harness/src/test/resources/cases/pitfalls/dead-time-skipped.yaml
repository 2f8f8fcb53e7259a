scenario: The first command stands in for 8 s of the past, so the dead time does not show; that needs a word
model: dead-time.yaml
duration: 10
actuators: {u: {delay: 8}}
