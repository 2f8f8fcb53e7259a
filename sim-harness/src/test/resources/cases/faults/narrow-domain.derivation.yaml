# Neither has a value at the operating point.
derivation: narrow-domain.yaml
alpha: [2*log(x)]
B: [[sqrt(x)^2]]
