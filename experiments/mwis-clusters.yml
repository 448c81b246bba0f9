title: LagClus, bound against time as the number of clusters varies
problem: mwis
report: mwis_clusters
instances:
  - {generate: random, vertices: 400, degree: [6, 60], heaviest: 100}
  - {generate: geometric, vertices: 1600, degree: 12, heaviest: 100}
  - {generate: delaunay, vertices: 1600}
methods:
  - {name: lagclus, clusters: [2, 4, 8, 16, 32, 64, auto]}
  - lagrangean
  - auto
time_limit: 5
full:
  time_limit: 120
  seeds: [0, 1, 2]
