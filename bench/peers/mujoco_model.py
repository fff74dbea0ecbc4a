"""Has MuJoCo read a URDF file, and saves the model that mujoco.cpp steps.

Usage: mujoco_model.py SETUP OUTPUT.mjb, where SETUP is the JSON form of mujocoSetup in mujoco.go.
"""

import json
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import mujoco


def read_urdf(path: Path, packages: Path, keep_shapes: bool) -> Any:
    robot = ElementTree.parse(path).getroot()
    for link in robot.findall("link"):
        collisions = [] if keep_shapes else link.findall("collision")
        for shape in link.findall("visual") + collisions:
            link.remove(shape)
    for inertia in robot.iter("inertia"):
        # Six equal entries are a placeholder, which MuJoCo refuses.
        if len({float(value) for value in inertia.attrib.values()}) == 1:
            inertia.attrib.update(ixy="0", ixz="0", iyz="0")
    for mesh in robot.iter("mesh"):
        mesh.set(
            "filename", mesh.attrib["filename"].replace("package:/", str(packages))
        )
    options = {"strippath": "false", "fusestatic": "true", "balanceinertia": "true"}
    ElementTree.SubElement(ElementTree.SubElement(robot, "mujoco"), "compiler", options)
    return mujoco.MjSpec.from_string(ElementTree.tostring(robot, encoding="unicode"))


def put_on_ground(spec: Any) -> None:
    spec.worldbody.first_body().add_freejoint()
    for geom in spec.geoms:  # they touch the ground, but not each other
        geom.contype, geom.conaffinity = 1, 0
    spec.worldbody.add_geom(
        type=mujoco.mjtGeom.mjGEOM_PLANE, size=[0, 0, 1], contype=0, conaffinity=1
    )


def add_servo(spec: Any, name: str, stiffness: float, damping: float) -> None:
    servo = spec.add_actuator(name=name, target=name, trntype=mujoco.mjtTrn.mjTRN_JOINT)
    servo.set_to_position(kp=stiffness)
    # The Euler integrator, MuJoCo's fastest, is implicit in joint damping but not in a servo's.
    # Overcoming that damping must then not count against the effort limit.
    spec.joint(name).damping[0] += damping
    spec.joint(name).actfrclimited = mujoco.mjtLimited.mjLIMITED_FALSE


def main() -> None:
    setup = json.loads(sys.argv[1])
    spec = read_urdf(
        Path(setup["URDF"]), Path(setup["Packages"]), keep_shapes=setup["Mobile"]
    )
    spec.option.timestep = 0.001
    spec.option.gravity = [0, 0, -9.80665]
    if setup["Mobile"]:
        put_on_ground(spec)
    else:
        spec.option.disableflags |= mujoco.mjtDisableBit.mjDSBL_CONTACT
    for name, gains in setup["Servos"].items():
        add_servo(spec, name, gains["Stiffness"], gains["Damping"])
    spec.add_key()
    model = spec.compile()
    if setup["Mobile"]:
        model.key_qpos[0, 2] = setup["Height"]
    for name, position in setup["Pose"].items():
        model.key_qpos[0, model.joint(name).qposadr[0]] = position
        if name in setup["Servos"]:
            model.key_ctrl[0, model.actuator(name).id] = position
    mujoco.mj_saveModel(model, sys.argv[2])


if __name__ == "__main__":
    main()
