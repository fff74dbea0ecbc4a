# yaml-language-server: $schema=../docs/scenario.schema.json
#
# A crank and rocker. The chain of three bars is written open and straight;
# the loop ties its end to the world, and the start is assembled from a rough pose.
version: 1
name: Four-bar linkage
bodies:
  crank:
    xyz: [0, 0, 0.5]
    joint: &hinge {type: revolute, axis: [0, -1, 0]}
    shapes: [{beam: &bar {width: 0.05, height: 0.015}, xyz: [0, -0.016, 0], to: [0.2, -0.016, 0]}]
    color: [0.96, 0.5, 0.12]
  coupler: {parent: crank, xyz: [0.2, 0, 0], joint: *hinge, beam: *bar, to: [0.7, 0, 0], color: [0.8, 0.82, 0.85]}
  rocker:
    parent: coupler
    xyz: [0.7, 0, 0]
    joint: *hinge
    shapes: [{beam: *bar, xyz: [0, -0.016, 0], to: [0.5, -0.016, 0]}]
    color: [0.12, 0.44, 0.77]
loops:
  - {kind: revolute, a: {link: rocker, xyz: [0.5, 0, 0]}, b: {xyz: [0.7, 0, 0.5]}, axis: [0, 1, 0]}

start:
  pose: {crank: 0, coupler: 45.573 deg, rocker: -134.427 deg}
  velocity: {crank: 30 rpm}
drives:
  crank: {position: {ramp: {to: 720 deg, duration: 4}}}

time: 4
sensors:
  pen: {kind: pose, frame: {link: coupler, xyz: [0.35, 0, 0]}}
shapes:
  - {beam: {width: 0.08, height: 0.015}, xyz: [0, 0.016, 0.5], to: {xyz: [0.7, 0.016, 0.5]}, color: [0.2, 0.22, 0.25]}
