# The files beside this one are a sweep's output and journal in format version 1.
# They must open for good: never make them anew.
version: 1
gravity: [0, 0, 0]
bodies: {s: {sphere: 0.1, joint: prismatic}}
drives: {s: {torque: {table: force.csv}}}
time: 1
sweep:
  seed: 3
  samples: 2
  vary:
    bodies.s.mass: [2, -1]
    preset: {choice: [realistic, classic]}
    bodies.s.rpy.1: {uniform: [0, 30 deg]}
  measures: [final(s.q), peak(s.tau)]
  outputs: [push.csv, push.parquet]
