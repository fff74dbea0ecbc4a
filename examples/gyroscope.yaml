# yaml-language-server: $schema=../docs/scenario.schema.json
#
# A spinning wheel on a level axle, held at one end by a ball joint. It does not
# fall but precesses, at m·g·l / (I·ω) = 2·9.81·0.12 / (0.01·200) = 1.18 rad/s.
version: 1
name: Gyroscope
bodies:
  wheel:
    xyz: [0, 0, 0.25]
    joint: spherical
    mass: 2
    shapes:
      - {cylinder: {radius: 0.1, length: 0.02}, xyz: [0, 0, 0.12], color: [0.85, 0.65, 0.2]}
      - {cylinder: 0.005, to: [0, 0, 0.17], visual_only: true}

start:
  pose:
    wheel: {angles: [0, 90 deg, 0], sequence: zyz}
  velocity:
    wheel: [-1.1768, 0, 200]  # the precession and the spin, about its own axes

tolerance: 1e-7
time: 5.34
sensors:
  hub: {kind: pose, frame: {link: wheel, xyz: [0, 0, 0.12]}}
shapes:
  - {cone: {radius: 0.025, top_radius: 0.004}, to: {xyz: [0, 0, 0.25]}, color: [0.2, 0.22, 0.25]}
  - {sphere: 0.01, xyz: [0, 0, 0.25]}
