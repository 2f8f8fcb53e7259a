# Radiation goes with the fourth power of the absolute temperature: at 200 °C this oven loses 242 W, not 9 W.
# A power of a temperature in °C, against a constant in K, needs a word.
model: Oven
parameters: {sigma: 5.67e-8, area: 0.1, capacity: 500, wall: 20}
states: [T]
inputs: [P]
dynamics: {T: (P - sigma*area*(T^4 - wall^4))/capacity}
outputs: {y: T}
units: {T: °C, wall: °C, P: W, sigma: W/(m^2 K^4), area: m^2, capacity: J/K}
sample_time: 0.5
tracking: {y: {reference: 200, bandwidth: 0.05}}
controllers: {main: {law: pd}}
