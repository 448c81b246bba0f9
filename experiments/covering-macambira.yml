# Her printed margins, and the 90% that she calls satisfactory. Most rows are `invalid`, because her rule of
# containment does not keep a sphere inside. They keep their measures, and say by how much.
title: Covering ellipsoids, Tables 6.1 and 6.9 of Macambira (2012)
problem: covering
report: covering_macambira
time_limit: 8
full:
  time_limit: 300
blocks:
  - name: signomial
    methods: [signomial]
    instances:
      - {generate: ellipsoid, axes: [10, 8, 6], radii: [2, 4], margin: 30%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 8, 6], radii: [2, 4], margin: 20%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 10, 6], radii: [2, 4], margin: 20%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 10, 8], radii: [2, 4, 7], margin: 20%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 8, 8], radii: [2, 4, 7], margin: 30%, coverage: 90%}
      - {generate: ellipsoid, axes: [10, 10, 10], radii: [2, 4, 7, 9], margin: 30%, coverage: 90%}
      - {generate: ellipsoid, axes: [14, 12, 10], radii: [2, 4, 7, 9], margin: 30%, coverage: 90%}
  - name: facility
    methods: [facility]
    instances:
      - {generate: ellipsoid, axes: [10, 8, 6], radii: [2, 4], margin: 10%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 8, 6], radii: [2, 4], margin: 25%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 10, 6], radii: [2, 4, 7], margin: 17%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 10, 8], radii: [2, 4, 7], margin: 0.5%, coverage: 90%}
      - {generate: ellipsoid, axes: [12, 8, 8], radii: [2, 4, 7], margin: 10%, coverage: 90%}
      - {generate: ellipsoid, axes: [10, 10, 10], radii: [2, 4, 7, 9], margin: 10%, coverage: 90%}
      - {generate: ellipsoid, axes: [14, 12, 10], radii: [2, 4, 7, 9], margin: 10%, coverage: 90%}
