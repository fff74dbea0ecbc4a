"""Compute with Pinocchio, in urdf2sim's coordinates, for each case of a JSON file.

Usage: pinocchio_dynamics.py poses|dynamics|loops CASES
"""

import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
import pinocchio as pin
from pinocchio_models import Array, Json, Peer, load, pose

ANGULAR_FIRST = [3, 4, 5, 0, 1, 2]


def frame_ids(peer: Peer, case: Json) -> list[int]:
    return [peer.model.getFrameId(name, pin.FrameType.BODY) for name in case["Frames"]]


def poses(peer: Peer, case: Json) -> Json:
    data = peer.model.createData()
    pin.framesForwardKinematics(peer.model, data, peer.q)
    return {"poses": [data.oMf[f].homogeneous.T for f in frame_ids(peer, case)]}


def jacobians(peer: Peer, case: Json, v: Array) -> Json:
    model, data, results = peer.model, peer.model.createData(), {}
    pin.computeJointJacobiansTimeVariation(model, data, peer.q, v)
    pin.updateFramePlacements(model, data)
    for axes, reference in (("world", pin.LOCAL_WORLD_ALIGNED), ("local", pin.LOCAL)):
        for name, get in (("Jacobians", pin.getFrameJacobian), ("Jacobian rates", pin.getFrameJacobianTimeVariation)):
            matrices = (get(model, data, f, reference).reshape(6, -1) for f in frame_ids(peer, case))
            results[f"{axes} {name}"] = [m[ANGULAR_FIRST] @ peer.spread for m in matrices]
    return results


def call(peer: Peer, function: Callable[..., Any], *args: Array) -> Array:
    data = peer.model.createData()
    return np.array(function(peer.model, data, peer.q, *args))


def square(peer: Peer, matrices: Array) -> Array:
    return peer.spread.T @ matrices @ peer.spread


def forward(peer: Peer, case: Json, mass: Array, bias: Array) -> Json:
    """Forward dynamics and its derivatives; nothing if the mass matrix is singular."""
    spread, tau = peer.spread, np.array(case["X"])
    v = spread @ case["V"]
    if np.linalg.matrix_rank(mass) < len(tau):
        return {}
    no_mimics = spread.shape[0] == spread.shape[1]  # which the articulated-body algorithm needs
    a = spread.T @ call(peer, pin.aba, v, spread @ tau) if no_mimics else np.linalg.solve(mass, tau - bias)
    if no_mimics and case["File"]:
        derivatives = square(peer, call(peer, pin.computeABADerivatives, v, spread @ tau))
    else:  # On deep random trees, computeABADerivatives rounds to 1e-8 from this, Pinocchio's other way.
        by_q, by_v, _ = square(peer, call(peer, pin.computeRNEADerivatives, v, spread @ a))
        derivatives = np.linalg.solve(mass, np.array([-by_q, -by_v, np.eye(len(tau))]))
    return {"forward": a, **{f"forward by {x}": m for x, m in zip(("q", "v", "tau"), derivatives, strict=True)}}


def dynamics(peer: Peer, case: Json) -> Json:
    """The vector X of the case serves as acceleration and as torque."""
    spread = peer.spread
    v, a = spread @ case["V"], spread @ case["X"]
    upper = np.triu(call(peer, pin.crba))
    mass, bias = square(peer, upper + np.triu(upper, 1).T), spread.T @ call(peer, pin.nonLinearEffects, v)
    by_q, by_v, _ = square(peer, call(peer, pin.computeRNEADerivatives, v, a))
    return {
        **poses(peer, case),
        **jacobians(peer, case, v),
        **forward(peer, case, mass, bias),
        "inverse": spread.T @ call(peer, pin.rnea, v, a),
        "inverse by q": by_q,
        "inverse by v": by_v,
        "bias": bias,
        "gravity": spread.T @ call(peer, pin.computeGeneralizedGravity),
        "mass": mass,
        "Coriolis": square(peer, call(peer, pin.computeCoriolisMatrix, v)),
        "centre of mass": call(peer, pin.centerOfMass),
        "momentum": call(peer, pin.computeCentroidalMomentum, v)[ANGULAR_FIRST],
        "momentum matrix": call(peer, pin.computeCentroidalMap).reshape(6, -1)[ANGULAR_FIRST] @ spread,
        "energy": [mass @ case["V"] @ case["V"] / 2, call(peer, pin.computePotentialEnergy)],
    }


def loop_end(model: Any, link: str, origin: Json) -> tuple[int, Any]:
    if not link:
        return 0, pose(origin)
    frame = model.frames[model.getFrameId(link, pin.FrameType.BODY)]
    return frame.parentJoint, frame.placement * pose(origin)


def rod(peer: Peer, v: Array, tau: Array, ends: list[tuple[int, Any]]) -> Array:
    """Pinocchio has no distance constraint, so give it the row of gap·gap = constant."""
    model, axes = peer.model, pin.LOCAL_WORLD_ALIGNED
    frames = [model.addFrame(pin.Frame(f"end{i}", j, 0, at, pin.FrameType.OP_FRAME)) for i, (j, at) in enumerate(ends)]
    data = model.createData()
    pin.computeJointJacobians(model, data, peer.q)
    pin.forwardKinematics(model, data, peer.q, v, 0 * v)
    pin.updateFramePlacements(model, data)

    def between(of: Callable[[int], Any]) -> Array:
        return np.array(of(frames[0]) - of(frames[1]))

    gap = between(lambda f: data.oMf[f].translation)
    jacobian = between(lambda f: pin.getFrameJacobian(model, data, f, axes)[:3])
    drift = gap @ between(lambda f: pin.getFrameClassicalAcceleration(model, data, f, axes).linear)
    drift += np.sum((jacobian @ v) ** 2)
    return np.array(pin.forwardDynamics(model, data, peer.q, v, tau, (gap @ jacobian)[None], np.array([drift])))


def loops(peer: Peer, case: Json) -> Json:
    """Constrained accelerations, for a robot with one loop and no mimic joints."""
    model, v, tau, (loop,) = peer.model, peer.spread @ case["V"], peer.spread @ case["X"], case["Robot"]["Loops"]
    (a, at_a), (b, at_b) = ends = [loop_end(model, loop["Link" + end], loop["Origin" + end]) for end in "AB"]
    if loop["Kind"] == "distance":
        return {"constrained": peer.spread.T @ rod(peer, v, tau, ends)}
    kind = pin.ContactType.CONTACT_6D if loop["Kind"] == "weld" else pin.ContactType.CONTACT_3D
    shifts = [pin.SE3.Identity()]
    if loop["Kind"] == "revolute":  # two points on the axis
        shifts.append(pin.SE3(np.eye(3), np.array(loop["Axis"], float)))
    constraints = [pin.RigidConstraintModel(kind, model, a, at_a * s, b, at_b * s, pin.LOCAL) for s in shifts]
    data, datas = model.createData(), [c.createData() for c in constraints]
    pin.initConstraintDynamics(model, data, constraints, datas)
    settings = pin.ProximalSettings(1e-14, 0.0, 1e-5, 100)
    return {
        "constrained": peer.spread.T @ pin.constraintDynamics(model, data, peer.q, v, tau, constraints, datas, settings)
    }


def main() -> None:
    compute = {"poses": poses, "dynamics": dynamics, "loops": loops}[sys.argv[1]]
    with open(sys.argv[2], encoding="utf-8") as file:
        cases = json.load(file)
    results = (compute(load(case), case).items() for case in cases)
    # Without mass, Pinocchio's centre of mass is 0/0, and so is all that is taken about it.
    print(json.dumps([{name: np.nan_to_num(x).ravel().tolist() for name, x in r} for r in results]))


if __name__ == "__main__":
    main()
