scenario: The same vehicles, with the attack kept up for an hour
based_on: robust-attack.yaml
without: [path]
duration: 3600
