# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Are the UR10e's motors strong enough to move 8 kg along this path?
# The summary sets each joint's peak and RMS torque against its limit.
version: 1
name: UR10e with a payload
robot: {file: builtin:ur10e, stationary: true}
bodies:
  payload: {parent: tool0, xyz: [0, 0, 0.075], box: [0.2, 0.2, 0.15], mass: 8, color: [0.85, 0.55, 0.2]}

path: {file: pick_path.csv, interpolation: steffen}
limits: warn  # drives do not saturate, so the torques are those that the path needs

time: 5
frames: [payload]
sensors:
  wrist: {kind: cut, joint: payload}
