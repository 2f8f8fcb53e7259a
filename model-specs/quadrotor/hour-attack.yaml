scenario: The paper's attack, kept up for an hour
based_on: gate-attack.yaml
without: [path, expect]
controllers: [hardened]
duration: 3600

expect:
  hardened:
    - {from: 20, always: abs(Z) < 0.02}
