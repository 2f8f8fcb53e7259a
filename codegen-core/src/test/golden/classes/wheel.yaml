model: Wheel
parameters: {most: 2}
tunable: [most]
states: [th]
inputs: {u: {min: -most, max: most}}
disturbances: [slip]
tables: {lean: {x: [0, 1], values: [1, 3]}}
dynamics: {th: u + sin(th)*cos(th) + lean(th)*slip}
outputs: {y: th}
sample_time: 0.003
observer: {th: {bandwidth: 10}}
tracking: {y: {reference: 0, bandwidth: 2, angle: true}}
controllers: {main: {law: pd, barriers: {stop: {keep: th <= 3, bandwidth: 5}}}}
