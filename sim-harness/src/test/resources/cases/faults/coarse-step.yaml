scenario: The plant file integrates too coarsely
model: lift.yaml
plant: coarse-plant.yaml
duration: 6
