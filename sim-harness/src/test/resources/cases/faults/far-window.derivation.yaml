derivation: far-window.yaml
alpha: [0]
B: [[1]]
