model: Winder
parameters: {rated: 400, peak: 90, top: 50, slack: 20}
states: [w]
inputs: [u]
dynamics: {w: u}
units: {rated: Nmm, peak: Ncm, top: rps, slack: mdeg}
