"""Pinocchio models, with the map from urdf2sim's coordinates to theirs.

A floating joint becomes a translation and a ball, and a planar one two slides and a hinge. Then the velocities differ
from urdf2sim's only by a constant matrix, which also takes care of the joint order and of mimic joints.
"""

import re
import xml.etree.ElementTree as ET
from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt
import pinocchio as pin

Array = npt.NDArray[np.floating[Any]]
Json = dict[str, Any]
Mimics = dict[str, tuple[str, float, float]]  # by follower: leader, multiplier, offset


@dataclass
class Peer:
    """A model, its position, and the matrix that takes urdf2sim's velocities to its own."""

    model: Any
    q: Array
    spread: Array


def add_parts(model: Any, parent: int, placement: Any, name: str, parts: list[Any]) -> int:
    """Add joints in series. The first takes the name, and the others a number after it."""
    for i, part in enumerate(parts):
        parent = model.addJoint(parent, part, placement, f"{name}#{i}" if i else name)
        placement = pin.SE3.Identity()
    return parent


def from_file(path: str, mobile: bool) -> tuple[Any, Mimics]:
    """Let Pinocchio read a URDF file, then split its floating joints."""
    with open(path, encoding="utf-8-sig", errors="replace") as file:
        # It refuses negative limits of effort and speed, which play no part here.
        text = re.sub(r'((?:effort|velocity)\s*=\s*")-', r"\1", file.read().strip())
    read = pin.buildModelFromXML(text, pin.JointModelFreeFlyer(), "root") if mobile else pin.buildModelFromXML(text)
    model, place = pin.Model(), [0]
    for i in range(1, read.njoints):
        parts = [read.joints[i]]
        if read.joints[i].shortname() == "JointModelFreeFlyer":
            parts = [pin.JointModelTranslation(), pin.JointModelSpherical()]
        place.append(add_parts(model, place[read.parents[i]], read.jointPlacements[i], read.names[i], parts))
        model.appendBodyToJoint(place[i], read.inertias[i], pin.SE3.Identity())
    for frame in read.frames:
        if frame.type == pin.FrameType.BODY:
            model.addFrame(pin.Frame(frame.name, place[frame.parentJoint], 0, frame.placement, pin.FrameType.BODY))
    mimics = {
        joint.attrib["name"]: (m.attrib["joint"], float(m.get("multiplier", 1)), float(m.get("offset", 0)))
        for joint in (ET.fromstring(text).findall("joint") if "<mimic" in text else [])
        for m in joint.findall("mimic")
    }
    return model, mimics


def pose(origin: Json) -> Any:
    return pin.SE3(pin.rpy.rpyToMatrix(np.array(origin["RPY"], float)), np.array(origin["XYZ"], float))


def joint_parts(kind: str, axis: Array) -> list[Any]:
    hinge, slide = pin.JointModelRevoluteUnaligned, pin.JointModelPrismaticUnaligned
    if kind == "planar":
        # The plane's x lies toward the coordinate axis after the normal's largest component.
        x = np.eye(3)[(np.argmax(abs(axis)) + 1) % 3]
        x = x - axis * (axis @ x)
        x /= np.linalg.norm(x)
        return [slide(x), slide(np.cross(axis, x)), hinge(axis)]
    return {
        "revolute": [hinge(axis)],
        "continuous": [hinge(axis)],
        "prismatic": [slide(axis)],
        "spherical": [pin.JointModelSpherical()],
        "floating": [pin.JointModelTranslation(), pin.JointModelSpherical()],
        "fixed": [],
    }[kind]


def from_description(robot: Json, mobile: bool) -> tuple[Any, Mimics]:
    """Build a model from a urdf.Robot as JSON, whose first link is the root. It may have any type of joint."""
    model, mimics = pin.Model(), {}
    links = {link["Name"]: link["Inertial"] for link in robot["Links"]}

    def grow(link: str, body: int, placement: Any) -> None:
        inertial = links[link]
        inertia = pin.Inertia(inertial["Mass"], np.zeros(3), np.reshape(inertial["Tensor"], (3, 3)).astype(float))
        model.appendBodyToJoint(body, inertia, placement * pose(inertial["Origin"]))
        model.addFrame(pin.Frame(link, body, 0, placement, pin.FrameType.BODY))
        for joint in (j for j in robot["Joints"] if j["Parent"] == link):
            origin, parts = (
                placement * pose(joint["Origin"]),
                joint_parts(joint["Type"], np.array(joint["Axis"], float)),
            )
            child = add_parts(model, body, origin, joint["Name"], parts)
            if joint["Armature"]:
                model.armature[-1] = joint["Armature"]
            if m := joint["Mimic"]:
                mimics[joint["Name"]] = (m["Joint"], m["Multiplier"], m["Offset"])
            grow(joint["Child"], child, pin.SE3.Identity() if parts else origin)

    root = add_parts(model, 0, pin.SE3.Identity(), "root", joint_parts("floating" if mobile else "fixed", np.ones(3)))
    grow(robot["Links"][0]["Name"], root, pin.SE3.Identity())
    return model, mimics


def load(case: Json) -> Peer:
    """Make the model of a case, at the case's position."""
    mobile = case["Mobile"]
    model, mimics = from_file(case["File"], mobile) if case["File"] else from_description(case["Robot"], mobile)
    ours = {joint["Name"]: joint for joint in case["Joints"] or []}
    q, spread = np.zeros(model.nq), np.zeros((model.nv, len(case["V"])))
    for joint, full_name in zip(model.joints[1:], model.names[1:], strict=True):
        name, _, part = full_name.partition("#")
        multiplier, offset = 1.0, 0.0
        while name in mimics:
            name, factor, shift = mimics[name]
            multiplier, offset = multiplier * factor, offset + multiplier * shift
        skip = int(part or 0) * joint.nv
        values, column = case["Q"][ours[name]["Q"] + skip :], ours[name]["V"] + skip
        if joint.nq == 4:
            position = [*values[1:4], values[0]]
        elif joint.nq == 3:
            position = values[:3]
        else:
            x = multiplier * values[0] + offset
            position = [x] if joint.nq == 1 else [np.cos(x), np.sin(x)]
        q[joint.idx_q : joint.idx_q + joint.nq] = position
        spread[joint.idx_v : joint.idx_v + joint.nv, column : column + joint.nv] = multiplier * np.eye(joint.nv)
    model.gravity.linear = np.array(case["Gravity"], float)
    return Peer(model, q, spread)
