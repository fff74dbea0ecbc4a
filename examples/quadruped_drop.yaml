# yaml-language-server: $schema=../docs/scenario.schema.json
#
# The quadruped is dropped a little askew, and its soft legs catch it.
version: 1
name: Quadruped dropped
robot: {file: builtin:quadruped, xyz: [0, 0, 0.8], rpy: [6 deg, -5 deg, 0]}

drives:
  "*": {stiffness: 80, damping: 4}

time: 2.5
interval: 0.01
sensors:
  feet: contact
  balance: energy
