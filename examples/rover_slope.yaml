# yaml-language-server: $schema=../docs/scenario.schema.json
#
# The rover holds on a slope, climbs it at 0.6 m/s, and stops again.
version: 1
name: Rover on a slope
robot: builtin:rover
contact: {slope: 15 deg, friction: 0.8}

drives:
  "*":
    velocity: {table: [[1, 0], [2, 5], [5, 5], [6, 0]]}

time: 7
sensors:
  ground: contact
  imu: {kind: imu, frame: chassis}
