#!/usr/bin/env python3
"""Generates a model's normal form as C with liegen, SymPy and CasADi, where installed, and times each under gcc -O2.

usage: peers.py MODEL.yaml POINTS.json [sympy|casadi ...]

Prints a line for liegen and for each peer: its name, its operations and the nanoseconds per evaluation. Each kernel
is first held against 'liegen eval'. Needs gcc and PyYAML. Reads scalar, smooth models only, and runs their
expressions as Python.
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
LIEGEN = Path(__file__).resolve().parent.parent / "bin/liegen"
TERMS = ("xi", "alpha", "B", "Dc", "gains")
MAIN = r"""
#include <stdio.h>
#include <time.h>
%(declarations)s
static double now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec * 1e9 + t.tv_nsec; }
int main(void) {
  double least = 1e300;
  %(setup)s
  for (double end = now() + 1e9; now() < end;) {
    double start = now();
    for (int i = 0; i < 10000; i++)
      for (int p = 0; p < %(count)d; p++) %(call)s;
    double each = (now() - start) / (10000 * %(count)d);
    if (each < least) least = each;
  }
  printf("%%.2f", least);
  int p = 0;
  %(call)s;
  %(output)s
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
        code = "#include <math.h>\nvoid terms(const double *restrict in, double *restrict out) {\n" + "\n".join(lines) + "\n}\n"
        return code, sum(self.operations(value) for value in [value for _, value in temporaries] + results)

    def operations(self, e):
        """As liegen counts: a sign is free, and a whole power is its multiplications."""
        own = 1 if e.args else 0
        if e.is_Add:
            own = len(e.args) - 1
        elif e.is_Mul:
            factors = [factor for factor in e.args if not (factor.is_number and abs(float(factor)) == 1)]
            inverses = [factor for factor in factors if factor.is_Pow and factor.exp.is_negative]
            own = len(factors) - 1 - len(inverses) + (len(inverses) == len(factors))
        elif e.is_Pow and e.exp.is_number:
            own = (abs(int(e.exp)) - 1 if float(e.exp).is_integer() else 1) + bool(e.exp.is_negative)
        return 0 if e.is_number else own + sum(self.operations(argument) for argument in e.args)


class CasADi:
    def __init__(self):
        self.module = importlib.import_module("casadi")
        self.symbol = self.module.SX.sym

    def slope(self, expression, variable):
        return self.module.jacobian(self.module.SX(expression), variable)

    def c(self, variables, terms):
        stack = self.module.vertcat
        generator = self.module.CodeGenerator("peer")
        f = self.module.Function("f", [stack(*variables)], [self.module.densify(stack(*terms))], {"cse": True})
        generator.add(f)
        free = (self.module.OP_INPUT, self.module.OP_OUTPUT, self.module.OP_CONST, self.module.OP_NEG)
        code = generator.dump() + "void terms(const double *in, double *out) { static double w[1 << 16]; f(&in, &out, 0, w, 0); }\n"
        return code, sum(f.instruction_id(k) not in free for k in range(f.n_instructions()))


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


def race(name, operations, folder, expected, **driver):
    """Builds the C in the folder with a driver, checks its values, and prints its line."""
    Path(folder, "main.c").write_text(MAIN % driver)
    subprocess.check_call(["gcc", "-O2", "-fno-math-errno", *Path(folder).glob("*.c"), "-lm", "-o", "kernel"], cwd=folder)
    nanoseconds, *values = subprocess.check_output([Path(folder, "kernel")], text=True).split()
    if len(values) != len(expected) or not all(math.isclose(float(a), b, rel_tol=1e-7, abs_tol=1e-9) for a, b in zip(values, expected)):
        sys.exit(f"the C of {name} disagrees with 'liegen eval'")
    print(name, operations, nanoseconds)


def race_liegen(model, form, points, first):
    operations = json.loads(subprocess.check_output([LIEGEN, "derive", model, "--json"]))["operations"]
    with tempfile.TemporaryDirectory() as folder:
        subprocess.check_call([LIEGEN, "generate", model, "--target", "c", "--out", folder], stdout=subprocess.DEVNULL)
        race("liegen", operations, folder, flat([first.get(term, []) for term in TERMS]), count=len(points),
             declarations=f'#include "{form}.h"\nstatic {form} f[{len(points)}];',
             setup="".join(f"{form}_init(&f[{p}]);" + "".join(f"f[{p}].measured.{key} = {value!r};" for key, value in point.items())
                           for p, point in enumerate(points)),
             call=f"{form}_evaluate(&f[p])",
             output="".join(f'printf(" %.17g", ((double *)f[0].{term})[{k}]);' for term in TERMS for k in range(len(flat(first.get(term, []))))))


def main(model, points_file, *names):
    spec = yaml.load(Path(model).read_text(), yaml.BaseLoader)
    points = json.loads(Path(points_file).read_text())[:3]
    ours = json.loads(subprocess.check_output([LIEGEN, "eval", model, "--at", points_file]))
    expected = flat([ours["points"][0].get(term, []) for term in TERMS])
    race_liegen(model, spec["model"] + "NormalForm", points, ours["points"][0])
    for name in names or ("sympy", "casadi"):
        try:
            peer = {"sympy": SymPy, "casadi": CasADi}[name]()
        except ImportError:
            print(f"{name} is not installed", file=sys.stderr)
            continue
        measured, variables, terms = normal_form(spec, ours["relative_degree"], peer)
        table = ",".join("{" + ",".join(str(point[key]) for key in measured) + "}" for point in points)
        code, operations = peer.c(variables, terms)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "terms.c").write_text(code)
            race(name, operations, folder, expected, count=len(points),
                 declarations=f"void terms(const double *, double *);\nstatic double points[][{len(measured)}] = {{{table}}}, out[{len(terms)}];",
                 setup="", call="terms(points[p], out)", output=f'for (int k = 0; k < {len(terms)}; k++) printf(" %.17g", out[k]);')


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
