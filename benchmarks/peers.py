#!/usr/bin/env python3
"""Generates a model's normal form as C with SymPy, and with CasADi where it is installed, and times it under gcc -O2.

usage: peers.py MODEL.yaml POINTS.json [sympy|casadi ...]

Prints a line for each peer: its name and the nanoseconds per evaluation. Each kernel is first held against
'liegen eval'. Needs gcc and PyYAML. Reads scalar, smooth models only, and runs their expressions as Python.
"""
import importlib
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

FUNCTIONS = "sin cos tan asin acos atan atan2 sinh cosh tanh exp log sqrt".split()
MAIN = r"""
#include <stdio.h>
#include <time.h>
void terms(const double *, double *);
static double points[][%(width)d] = {%(points)s}, out[%(terms)d];
static double now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec * 1e9 + t.tv_nsec; }
int main(void) {
  double least = 1e300;
  for (double end = now() + 1e9; now() < end;) {
    double start = now();
    for (int i = 0; i < 10000; i++)
      for (int p = 0; p < %(count)d; p++) terms(points[p], out);
    double each = (now() - start) / (10000 * %(count)d);
    if (each < least) least = each;
  }
  printf("%%.2f", least);
  terms(points[0], out);
  for (int k = 0; k < %(terms)d; k++) printf(" %%.17g", out[k]);
}
"""


class SymPy:
    def __init__(self):
        self.module = importlib.import_module("sympy")
        self.symbol = self.module.Symbol

    def slope(self, expression, variable):
        return self.module.diff(expression, variable)

    def c(self, variables, terms):
        temporaries, results = self.module.cse([self.module.sympify(term) for term in terms])
        products = importlib.import_module("sympy.codegen.rewriting").create_expand_pow_optimization(4)
        lines = [f"const double {variable} = in[{i}];" for i, variable in enumerate(variables)]
        lines += [f"const double {name} = {self.module.ccode(products(value))};" for name, value in temporaries]
        lines += [f"out[{k}] = {self.module.ccode(products(value))};" for k, value in enumerate(results)]
        return "#include <math.h>\nvoid terms(const double *restrict in, double *restrict out) {\n" + "\n".join(lines) + "\n}\n"


class CasADi:
    def __init__(self):
        self.module = importlib.import_module("casadi")
        self.symbol = self.module.SX.sym

    def slope(self, expression, variable):
        return self.module.jacobian(self.module.SX(expression), variable)

    def c(self, variables, terms):
        stack = self.module.vertcat
        generator = self.module.CodeGenerator("peer")
        generator.add(self.module.Function("f", [stack(*variables)], [self.module.densify(stack(*terms))], {"cse": True}))
        return generator.dump() + "void terms(const double *in, double *out) { static double w[1 << 16]; f(&in, &out, 0, w, 0); }\n"


def normal_form(spec, degrees, peer):
    """The variables, and xi, alpha, B, Dc and gains in one flat list."""
    inputs = spec["inputs"] if isinstance(spec["inputs"], dict) else dict.fromkeys(spec["inputs"], {})
    formulas = {**spec.get("parameters", {}), **spec.get("definitions", {})}
    formulas.update({name: limits["fixed"] for name, limits in inputs.items() if "fixed" in limits})
    free = [name for name in inputs if name not in formulas]
    disturbances = spec.get("disturbances", [])
    measured = spec["states"] + spec.get("signals", [])
    symbols = {name: peer.symbol(f"in_{i}") for i, name in enumerate(measured + free + disturbances)}

    def value(text, off=()):
        def look_up(name):
            if name in symbols:
                return 0 if name in off else symbols[name]
            if name in formulas:
                return value(formulas[name], off)
            if name in FUNCTIONS:
                return lambda *x: getattr(math if all(isinstance(a, (int, float)) for a in x) else peer.module, name)(*x)
            return {"pi": math.pi, "deg": math.pi / 180}[name]

        return eval(re.sub(r"(?<![\w.])[^\W\d]\w*", lambda name: f"look_up({name[0]!r})", text).replace("^", "**"), {"look_up": look_up})

    def along(field, h):
        return sum(peer.slope(h, symbols[state]) * rate for state, rate in zip(spec["states"], field))

    def column(name):
        return [peer.slope(value(spec["dynamics"][state]), symbols[name]) for state in spec["states"]]

    drift = [value(spec["dynamics"][state], free + disturbances) for state in spec["states"]]
    xi, alpha, b, dc, gains = [], [], [], [], []
    for (name, output), r in zip(spec["outputs"].items(), degrees):
        chain = [value(output)]
        for _ in range(r):
            chain.append(along(drift, chain[-1]))
        rows = [[along(column(w), h) for w in disturbances] for h in chain[:r]]
        xi += chain[:r]
        alpha.append(chain[r])
        b += [along(column(u), chain[r - 1]) for u in free]
        dc += [entry for row in rows for entry in row]
        if "tracking" in spec:
            nu = value(spec["tracking"][name]["bandwidth"])
            gains += [-sum(math.comb(r, k + 1) * nu ** (r - k - 1) * rows[k][j] for k in range(r)) for j in range(len(disturbances))]
    return measured, [symbols[name] for name in measured], xi + alpha + b + dc + gains


def flat(value):
    return [number for item in value for number in flat(item)] if isinstance(value, list) else [value]


def main(model, points_file, *names):
    spec = yaml.load(Path(model).read_text(), yaml.BaseLoader)
    points = json.loads(Path(points_file).read_text())[:3]
    ours = json.loads(subprocess.check_output([Path(__file__).resolve().parent.parent / "bin/liegen", "eval", model, "--at", points_file]))
    expected = flat([ours["points"][0].get(term, []) for term in ("xi", "alpha", "B", "Dc", "gains")])
    for name in names or ("sympy", "casadi"):
        try:
            peer = {"sympy": SymPy, "casadi": CasADi}[name]()
        except ImportError:
            print(f"{name} is not installed", file=sys.stderr)
            continue
        measured, variables, terms = normal_form(spec, ours["relative_degree"], peer)
        table = ",".join("{" + ",".join(str(point[key]) for key in measured) + "}" for point in points)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "terms.c").write_text(peer.c(variables, terms))
            Path(folder, "main.c").write_text(MAIN % {"width": len(measured), "points": table, "count": len(points), "terms": len(terms)})
            subprocess.check_call(["gcc", "-O2", "-fno-math-errno", "terms.c", "main.c", "-lm", "-o", "peer"], cwd=folder)
            nanoseconds, *values = subprocess.check_output([Path(folder, "peer")], text=True).split()
        if len(values) != len(expected) or not all(math.isclose(float(a), b, rel_tol=1e-7, abs_tol=1e-9) for a, b in zip(values, expected)):
            sys.exit(f"{name} and liegen disagree on {model}")
        print(name, nanoseconds)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
