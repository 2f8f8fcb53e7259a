model: Wheel
states: [th]
inputs: {u: {max: 5}}
references: [goal]
dynamics: {th: u}
sample_time: 1
controllers:
  regulator:
    law: lqr
    Q: {th: 1, sum_th: 1}
    R: {u: 1}
    goal: {th: goal}
    integrate: [th]
    angles: [th]
    when: cost_to_go < 2
    otherwise: {u: 1}
  scheduled: {law: place, bandwidth: log(2), schedule: {th: [0, 1]}}
  filter:
    law: qp
    definitions: {e: goal - th}
    memory: {sum: {rate: e}, last: {next: th, initial: th}}
    nominal: {u: e + sum - last}
    lyapunov: {rest: {V: th^2, rate: 3}}
    barriers: {stop: {keep: th <= 3, bandwidth: 0.5, relaxation: 10}}
