model: FirstRow
states: [x]
inputs: [u]
tables: {m: {file: first-row.csv}}
dynamics: {x: u + m(x)}
outputs: {y: x}
