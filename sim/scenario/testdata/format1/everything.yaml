# Format version 1, with every key. It must open for good: never edit it.
$schema: scenario.schema.json
version: 1
name: Everything
robot:
  file: arm.xacro
  stationary: true
  args: {length: 0.4}
  packages: {parts: .}
  xyz: [0, 1, 0.5]
  quaternion: [2, 0, 0, 0]
robots:
  car: {file: builtin:rover, xyz: [3, 0], rpy: [0, 0, 90 deg], velocity: [0, 0.1, 0], spin: [0, 0, 0]}
  tool: {file: arm.xacro, parent: forearm, prefix: second_, xyz: [0.4, 0, 0], angles: [0.1, 0.2, 0.3], sequence: zxz}
bodies:
  crate: {box: [0.2, 0.2, 0.1], xyz: [-2, 0], mass: 3, center: [0, 0, 0.01], color: [1, 0, 0], material: {friction: 0.3}}
  marble:
    sphere: {radius: 0.02}
    density: 2500
    xyz: [-3, 0, 0.5]
    copies: {count: [2, 2, 1], spacing: [0.1, 0.1, 0], jitter: 0.001}
  top: {cone: {radius: 0.1, top_radius: 0.01, length: 0.1}, xyz: [0, -2, 1], joint: spherical, spin: [0, 0, 60 rpm]}
  pinion:
    gearwheel: {radius: 0.05, length: 0.01, teeth: 12}
    xyz: [0, -3, 1]
    joint: {type: continuous, name: motor, axis: [0, 0, 1], damping: 0.001, rotor_inertia: 0.0001}
  wheel:
    pipe: {radius: 0.1, inner_radius: 0.08, length: 0.01}
    xyz: [0.15, -3, 1]
    joint: {type: revolute, axis: [0, 0, 1], mimic: {joint: motor, multiplier: -0.5, offset: 0.1}}
  bob:
    xyz: [0, -4, 1]
    mass: 1
    inertia: [0.01, 0.01, 0.01, 0.001, 0, 0]
    shapes:
      - {capsule: {radius: 0.02, length: 0.1}}
      - {mesh: {file: wedge.obj, scale: [0.1, 0.1, 0.1]}, visual_only: true}
  flap:
    beam: {width: 0.05, height: 0.01}
    to: [0.3, 0, 0]
    xyz: [0, -5, 1]
    joint: {type: revolute, axis: [0, 1, 0], stiffness: 5, rest: -10 deg, friction: 0.01, lower: -1, upper: 1}
loops:
  - {kind: distance, a: bob, b: {xyz: [0, -4, 2]}, distance: 1}
links:
  car_chassis: {mass: 20}
joints:
  "*shoulder": {effort: 200, speed: 2, acceleration: 4}
  second_elbow: {locked: 0.5}
start:
  height: 0.2
  pose:
    flap: 0.1
    top: {rpy: [0.1, 0, 0]}
  velocity:
    motor: 1
    bob: {linear: [0.1, 0, 0], angular: [0, 0, 1]}
motion: hold
path:
  rows: [[0, 0.1], [1, 0.3], [2, 0.2]]
  header: [time, elbow]
  interpolation: akima
  extrapolation: hold
  filter: 10
moves:
  - {to: {"*shoulder": 0.2}, wait: 0.05, speed: 1, acceleration: 30}
drives:
  flap: {mode: passive}
  elbow: {stiffness: 300, damping: 20}
  motor:
    torque:
      sum:
        - constant: 0.001
        - step: {start: 0.1, from: 0, to: 0.001}
        - ramp: {start: 0, to: 0.001, duration: 1}
        - sine: {start: 0, amplitude: 0.001, frequency: 2, phase: 30 deg, offset: 0}
      filter: {kind: critically-damped, order: 3, time_constant: 0.01, start: 0, initial: 0}
  "car_*_left":
    velocity: {table: {file: tables.txt, name: speed, column: 2, warn: true}}
  "car_*_right":
    position: {move: {start: 0, from: 0, to: 1, speed: 2, acceleration: 4}, filter: {frequency: 20}}
preset: realistic
limits: stop
contact:
  kind: shapes
  normal: [0, 0, 1]
  impacts: false
  friction: 0.7
  points: {crate: [[0, 0, -0.05]]}
  materials:
    "marble_*": {stiffness: 1e5, exponent: 1.5, damping: 10, restitution: 0.5}
gravity:
  uniform: [0, 0, -9.81]
  field: {center: [0, 0, -100], mu: 1}
  attraction: {links: ["marble_*"], constant: 1e-4}
forces:
  - at: {link: crate, xyz: [0, 0, 0.05]}
    from: world
    axes: crate
    force: [{table2d: {rows: [[0, 0, 1], [0, 0, 1], [1, 2, 3]], inputs: [0.5, {ramp: {to: 1, duration: 1}}]}}, 0, 0]
    torque: [0, 0, 0.1]
springs:
  - {a: bob, b: {xyz: [1, -4, 1]}, stiffness: 2, damping: 0.1, length: 0.9}
time: 0.5
interval: 0.1
step: 0.001
frames: [forearm]
sensors:
  gap: {kind: pose, frame: second_forearm, reference: forearm, axes: world}
  load: {kind: cut, joint: shoulder}
  balance: energy
shapes:
  - {spring: {radius: 0.03, wire_radius: 0.003, windings: 12}, link: bob, to: {xyz: [1, -4, 1]}}
  - {cylinder: {radius: 0.05, length: 0.5}, xyz: [0, 1, 0.25], color: [0.2, 0.2, 0.2, 0.5]}
outputs: [everything.csv]
sweep:
  samples: 2
  seed: 7
  vary:
    bodies.crate.mass: {from: 1, to: 100, count: 3, log: true}
    preset: {values: [realistic]}
    contact.friction: {uniform: [0.2, 0.8]}
    links.car_chassis.mass: {normal: {mean: 20, deviation: 2, min: 15, max: 25}}
    limits: {choice: [stop, warn]}
  measures: [peak(elbow.tau)]
  outputs: [sweep.csv]
