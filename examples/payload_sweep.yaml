# yaml-language-server: $schema=../docs/scenario.schema.json
#
# How much can the UR10e carry along the path, and how far out?
#   urdf2sim sweep --scenario examples/payload_sweep.yaml
version: 1
name: UR10e payloads
robot: {file: builtin:ur10e, stationary: true}
bodies:
  payload: {parent: tool0, xyz: [0, 0, 0.075], box: [0.2, 0.2, 0.15], mass: 8, color: [0.85, 0.55, 0.2]}
path: {file: pick_path.csv, interpolation: steffen}
limits: warn
time: 5

sweep:
  vary:
    bodies.payload.xyz.1: [0, -0.1, -0.2]  # the offset along the tool's y
    bodies.payload.mass: {from: 1, to: 20, count: 20}
  measures:
    - peak(shoulder_lift_joint.tau)
    - rms(shoulder_lift_joint.tau)
    - peak(elbow_joint.tau)
    - peak(wrist_1_joint.tau)
