# A first comparison, with no outside data and no licence: `make demo` runs it.
title: Multidimensional knapsacks, five ways
problem: mkp
instances:
  - generate: chu_beasley
    items: [40, 80]
    constraints: 5
    seed: [0, 1, 2]
methods:
  - auto
  - rmc
  - greedy
  - name: mip
    solver: [scip, highs]
time_limit: 5
report: compare
