#!/usr/bin/env python3
"""Times steps of the gallery's arm in C: computed torque in turns with CasADi's C, and a safety filter. Needs gcc and CasADi.

CasADi gets the recursive Newton-Euler algorithm, with the numbers of the URDF file folded in. liegen also checks its inputs
and results, and keeps the limits. The torques of the two must agree.
"""
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import casadi as ca

from peers import LIEGEN, TURNS, build, time

GALLERY = LIEGEN.parent.parent / "model-specs/gallery"
ROBOT = ElementTree.parse(GALLERY / "arm.urdf")
JOINTS = [joint for joint in ROBOT.findall("joint") if joint.get("type") == "revolute"]
NAMES = [joint.get("name") for joint in JOINTS]
# Two states, each of places and then speeds. In both the hand is about to enter the filter's ball.
STATES = [[0, 0.3, 0, 1.3, 0, 0.6, 0] + [0, 0.5, 0, 0, 0, 0, 0], [0.02, 0.29, 0.02, 1.3, 0, 0.6, 0.1] + [0.1, 0.6, 0, 0.1, 0, 0, 0.1]]
GOAL = [0, 0.6, 0, 1.3, 0, 0.6, 0]
FILTER = f"""
model: Filter
robot: {{file: {GALLERY / "arm.urdf"}}}
references: {{goal: 7}}
definitions: {{gap: "position(gripper) - [0.65, 0, 0.39]"}}
operating_point: {{q: {STATES[0][:7]}}}
sample_time: 0.001
controllers:
  main:
    law: qp
    nominal: {{tau: gravity_torque + mass_matrix*(9*(goal - q) - 6*v)}}
    barriers:
      ball: {{keep: "dot(gap, gap) >= 0.2^2", bandwidth: 10}}
      joints: {{keep: joint_margin >= 0, bandwidth: 10}}
"""


def vector(element):
    return ca.sparsify(ca.DM([float(word) for word in element.get("xyz").split()]))


def torques(q, v, a):
    """Outwards for each link's motion and the force that it needs, and inwards for the torques. No frame of this arm is turned."""
    w, dw, acceleration, links = ca.SX(3, 1), ca.SX(3, 1), ca.SX(ca.sparsify(ca.DM([0, 0, 9.81]))), []
    for k, joint in enumerate(JOINTS):
        axis, offset = vector(joint.find("axis")), vector(joint.find("origin"))
        along = axis @ axis.T
        turn = along + ca.cos(q[k]) * ca.sparsify(ca.DM.eye(3) - along) + ca.sin(q[k]) * ca.sparsify(ca.skew(axis))
        acceleration = turn.T @ (acceleration + ca.cross(dw, offset) + ca.cross(w, ca.cross(w, offset)))
        w, dw = turn.T @ w + axis * v[k], turn.T @ dw + axis * a[k] + ca.cross(turn.T @ w, axis * v[k])
        inertial = ROBOT.find(f"link[@name='{joint.find('child').get('link')}']/inertial")
        centre, inertia = vector(inertial.find("origin")), ca.diag([float(inertial.find("inertia").get(key)) for key in ("ixx", "iyy", "izz")])
        force = float(inertial.find("mass").get("value")) * (acceleration + ca.cross(dw, centre) + ca.cross(w, ca.cross(w, centre)))
        links.append((axis, offset, turn, force, inertia @ dw + ca.cross(w, inertia @ w) + ca.cross(centre, force)))
    force, moment, result = ca.SX(3, 1), ca.SX(3, 1), []
    for axis, offset, turn, own_force, own_moment in reversed(links):
        force, moment = force + own_force, moment + own_moment
        result.insert(0, ca.dot(axis, moment))
        force = turn @ force
        moment = turn @ moment + ca.cross(offset, force)
    return ca.vertcat(*result) + ca.DM([float(joint.find("dynamics").get("damping")) for joint in JOINTS]) * v


def build_casadi(folder):
    """Leaves a kernel in the folder, and returns its operations."""
    x, goal = ca.SX.sym("x", 14), ca.SX.sym("goal", 7)
    function = ca.Function("f", [x, goal], [ca.densify(torques(x[:7], x[7:], 25 * (goal - x[:7]) - 10 * x[7:]))], {"cse": True})
    generator = ca.CodeGenerator("peer")
    generator.add(function)
    folder.mkdir()
    Path(folder, "arm.c").write_text(generator.dump())
    braces = lambda values: str(values).replace("[", "{").replace("]", "}")
    build(folder, count=2, setup="", call="f((const double *[]) {x[p], goal}, (double *[]) {tau}, 0, 0, 0)",
          declarations=f"int f(const double **, double **, long long *, double *, int);\nstatic double x[2][14] = {braces(STATES)}, goal[] = {braces(GOAL)}, tau[7];",
          output='for (int k = 0; k < 7; k++) printf(" %.17g", tau[k]);')
    free = (ca.OP_CONST, ca.OP_INPUT, ca.OP_OUTPUT, ca.OP_NEG)
    return sum(function.instruction_id(k) not in free for k in range(function.n_instructions()))


def build_liegen(folder, model, kind, output):
    subprocess.check_call([LIEGEN, "generate", model, "--target", "c", "--out", folder], stdout=subprocess.DEVNULL)
    members = [f"measured.{part}_{name}" for part in "qv" for name in NAMES] + [f"reference.goal_{k + 1}" for k in range(7)]
    build(folder, count=2, declarations=f'#include "{kind}.h"\nstatic {kind} c[2];', call=f"{kind}_step(&c[p], 0)", output=output,
          setup="".join(f"{kind}_init(&c[{p}]);" + "".join(f"c[{p}].{member} = {value};" for member, value in zip(members, state + GOAL))
                        for p, state in enumerate(STATES)))


def main(work):
    ours, theirs, guarded = work / "liegen", work / "casadi", work / "filter"
    build_liegen(ours, GALLERY / "arm.yaml", "ArmMainController", "".join(f'printf(" %.17g", c[0].command.tau_{name});' for name in NAMES))
    operations = build_casadi(theirs)
    Path(work, "filter.yaml").write_text(FILTER)
    build_liegen(guarded, work / "filter.yaml", "FilterMainController", 'printf(" %g %g", c[0].active.active_ball, c[1].active.active_ball);')
    expected = [float(word) for word in subprocess.check_output([theirs / "kernel"], text=True).split()[1:]]
    turns = [(time(ours, expected), time(theirs, expected), time(guarded, [1, 1])) for _ in range(TURNS)]
    best = [min(column) for column in zip(*turns)]
    print(f"  in C: {best[0]:.0f} ns, {best[0] / best[1]:.2f} of the {best[1]:.0f} ns of CasADi's, which has {operations} operations")
    print(f"  a filter with joint limits and a ball that is active: {best[2]:.0f} ns, {best[2] / best[0]:.1f} times computed torque")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
