derivation: tank.yaml
alpha: [sqrt(level)]
