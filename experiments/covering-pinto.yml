title: Covering a box and an ellipsoid, chapter 5 of Pinto (2011)
problem: covering
report: covering_pinto
time_limit: 4
full:
  time_limit: 18000
blocks:
  - name: box
    instances:
      - {generate: box, radii: [2, 4], max_spheres: 20, rho: 0.5, objective: coverage}
    methods:
      - minlp
      - {name: minlp, ordering: false, label: minlp unordered}
      - {name: minlp, solver: gurobi, label: minlp gurobi}
      - discretised
      - {name: discretised, solver: highs, label: discretised highs}
      - packing
      - set_cover
      - auto
  - name: margin 1.5
    instances:
      - {generate: box, radii: [2, 4], max_spheres: 20, rho: 0.5, objective: coverage, margin: 1.5}
    methods: [minlp, auto]
  - name: radius 2
    instances:
      - {generate: box, radii: [2], max_spheres: 20, rho: 0.5, objective: coverage}
    methods: [minlp, auto]
  - name: box to 90%
    instances:
      - {generate: box, radii: [2, 4], max_spheres: 20, rho: 0.5, coverage: 90%}
    methods: [enumeration, auto]
  # The text gives no margin or rule for the ellipsoid. His sphere of 7 needs a margin of 1.8, so 2 is kept.
  - name: ellipsoid 2
    instances:
      - {generate: ellipsoid, axes: [10, 5.2, 5.2], max_spheres: 2, rho: 0.5, objective: coverage}
    methods: [enumeration, auto]
  - name: ellipsoid 3
    instances:
      - {generate: ellipsoid, axes: [10, 5.2, 5.2], max_spheres: 3, rho: 0.5, objective: coverage}
    methods: [enumeration, auto]
