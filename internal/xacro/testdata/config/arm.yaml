---
# Scalars as YAML 1.1 reads them.
scalars: [1, -2.5, 1., .5, 1e-3, 1.0e-3, 1.0e3, 010, 0x1F, 09, 1_000, .inf, -.INF, yes, Off, ~, null, "1", '2.0', a b, !!str 3, !!float 4]
nothing:
1: one
units:
  a: !degrees 90
  b: !degrees  -360.0 # a comment
  c: !radians pi / 2
  d: !millimeters 25
  e: !inches 2
  f: !foot 1
  g: !meters 2*3
base: &base {mass: 1, length: 2}
other: &other
  length: 3
  width: 4
merged:
  mass: 5
  <<: [*base, *other]
twice: 1
twice: 2
joints:
- name: shoulder
  range: [-1, 1]
- {name: elbow, range: [0, 2]}
text: |
  two
  lines
folded: one
  line
