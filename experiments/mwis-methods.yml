title: The methods of Ribeiro (2005) on independent sets
problem: mwis
instances:
  - {generate: random, vertices: 120, degree: 8, heaviest: [1, 100]}
  - {generate: geometric, vertices: 400, degree: 14, heaviest: 100}
methods:
  - auto
  - rsf
  - {name: mip, rows: [edge, clique, murray_church]}
  - lagrangean
  - lagclus
  - colgen
  - branch_and_price
time_limit: 5
full:
  time_limit: 300
  seeds: [0, 1, 2]
