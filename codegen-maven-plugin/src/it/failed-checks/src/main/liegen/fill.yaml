scenario: Fill
model: tank.yaml
duration: 5
expect:
  main:
    - {always: level < 1.5}
