# yaml-language-server: $schema=../docs/scenario.schema.json
#
# Five steel balls on wires. One is lifted, and the blow passes to the last.
version: 1
name: Newton's cradle
bodies:
  ball:
    copies: {count: [5, 1, 1], spacing: [0.05, 0, 0]}
    xyz: [-0.1, 0, 0.3]
    joint: {type: revolute, axis: [0, 1, 0]}
    density: 7850
    color: [0.8, 0.82, 0.85]
    shapes:
      - {sphere: 0.025, xyz: [0, 0, -0.22]}
      - {cylinder: 0.001, xyz: [0, -0.07, 0], to: [0, 0, -0.22], visual_only: true, color: &dark [0.2, 0.22, 0.25]}
      - {cylinder: 0.001, xyz: [0, 0.07, 0], to: [0, 0, -0.22], visual_only: true, color: *dark}

contact: {impacts: true, restitution: 1, friction: 0}
start:
  pose: {ball_1: 35 deg}

time: 3
interval: 0.01
shapes:
  - {cylinder: {radius: 0.005, length: 0.3}, xyz: [0, -0.07, 0.3], rpy: [0, 90 deg, 0], color: *dark}
  - {cylinder: {radius: 0.005, length: 0.3}, xyz: [0, 0.07, 0.3], rpy: [0, 90 deg, 0], color: *dark}
