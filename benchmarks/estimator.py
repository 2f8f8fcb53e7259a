#!/usr/bin/env python3
"""Times a sample of the PVTOL's estimator in C, in turns with CasADi's C for the same equations. Needs gcc and CasADi.

CasADi gets the filter in its cheapest usual form: the upper half of a symmetric P, updated as P - K H P. liegen also
checks its inputs and results. Both give the corrected estimate and its deviations, which must agree.
"""
import subprocess
import tempfile
from pathlib import Path

import casadi as ca

from peers import LIEGEN, TURNS, build, time

MODEL = LIEGEN.parent.parent / "model-specs/gallery/pvtol-kalman.yaml"
T, MASS = 0.01, 4
SAMPLES = "static const double given[2][5] = {{0.01, 0.02, 0.01, 0.001, 39.2}, {-0.01, -0.02, -0.01, -0.001, 39.2}};\n"
SHOWN = [f"{name}_hat" for name in ("x", "y", "th", "vx", "vy", "w")] + [f"deviation_{name}" for name in ("x", "y", "th", "vx", "vy", "w")]


def casadi_code():
    z, y, u = ca.SX.sym("z", 6), ca.SX.sym("y", 3), ca.SX.sym("u", 2)
    upper = ca.SX.sym("P", ca.Sparsity.upper(6))
    sin, cos = ca.sin(z[2]), ca.cos(z[2])
    field = ca.vertcat(z[3:], (u[0] * cos - u[1] * sin - 0.05 * z[3]) / MASS, (u[0] * sin + u[1] * cos - 0.05 * z[4]) / MASS - 9.8, 0.25 / 0.0475 * u[0])
    rates, slopes = ca.Function("rates", [z, u], [field]), ca.Function("slopes", [z, u], [ca.jacobian(field, z)])
    p = ca.triu2symm(upper)
    gain = ca.solve(p[:3, :3] + ca.diag(ca.DM([2e-4, 2e-4, 1e-4]) / T), p[:3, :]).T
    mean, p = z + gain @ (y - z[:3]), ca.triu2symm(ca.triu(p - gain @ p[:3, :]))
    k1 = rates(mean, u)
    k2 = rates(mean + T / 2 * k1, u)
    k3 = rates(mean + T / 2 * k2, u)
    k4 = rates(mean + T * k3, u)
    at, half = slopes(mean, u) * T, ca.sparsify(ca.diag(ca.DM([0, 0, 0, 0.01 / MASS**2, 0.01 / MASS**2, 1e-4]) * T / 2))
    f = ca.SX.eye(6)
    for order in (4, 3, 2, 1):
        f = ca.SX.eye(6) + at @ f / order
    results = [mean + T / 6 * (k1 + 2 * (k2 + k3) + k4), ca.triu(f @ (p + half) @ f.T + half), ca.vertcat(mean, ca.sqrt(ca.diag(p)))]
    generator = ca.CodeGenerator("peer")
    generator.add(ca.Function("f", [z, upper, y, u], results, {"cse": True}))
    return generator.dump() + """
static double z[2][6], P[2][21] = {{1, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1}};
static int now;
void sample(const double *given, double *shown) {
  f((const double *[]) {z[now], P[now], given, given + 3}, (double *[]) {z[!now], P[!now], shown}, 0, 0, 0);
  now = !now;
}
"""


def main(work):
    ours, theirs = work / "liegen", work / "casadi"
    # The timed samples settle both filters, so their last results must agree however many there were.
    settle = "for (int k = 0; k < 20000; k++) { int p = k % 2; CALL; }"
    subprocess.check_call([LIEGEN, "generate", MODEL, "--target", "c", "--out", ours], stdout=subprocess.DEVNULL)
    members = ("measured.x", "measured.y", "measured.th", "applied.F1", "applied.F2")
    call = "(" + "".join(f"e.{member} = given[p][{k}], " for k, member in enumerate(members)) + "PvtolKalmanEstimator_step(&e, 0))"
    build(ours, count=2, declarations=SAMPLES + '#include "PvtolKalmanEstimator.h"\nstatic PvtolKalmanEstimator e;',
          setup="PvtolKalmanEstimator_init(&e);" + settle.replace("CALL", call), call=call,
          output="".join(f'printf(" %.17g", e.estimate.{name});' for name in SHOWN))
    theirs.mkdir()
    Path(theirs, "filter.c").write_text(casadi_code())
    call = "sample(given[p], shown)"
    build(theirs, count=2, declarations=SAMPLES + "void sample(const double *, double *);\nstatic double shown[12];",
          setup=settle.replace("CALL", call), call=call, output='for (int k = 0; k < 12; k++) printf(" %.17g", shown[k]);')
    expected = [float(word) for word in subprocess.check_output([theirs / "kernel"], text=True).split()[1:]]
    turns = [(time(ours, expected), time(theirs, expected)) for _ in range(TURNS)]
    best = [min(column) for column in zip(*turns)]
    print(f"  in C: {best[0]:.0f} ns, {best[0] / best[1]:.2f} of the {best[1]:.0f} ns of CasADi's")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
