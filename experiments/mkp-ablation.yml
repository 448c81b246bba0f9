# What each ingredient of Rodrigues's method adds.
title: "Multidimensional knapsack: the ingredients of RMC"
problem: mkp
report: mkp_ablation
instances:
  - {files: mkp/mknapcb1.txt, pick: [0, 1, 2, 10, 11, 12, 20, 21, 22]}
methods:
  - {name: rmc, label: plain}
  - {name: rmc, label: combined rows, combo: true}
  - {name: rmc, label: cover cuts, cover_cuts: true}
  - {name: rmc, label: type 1 cuts, type1_cuts: true}
  - {name: rmc, label: type 2 cuts, type2_cuts: true}
  - {name: rmc, label: no enumeration, small_node: 1}
full:
  instances: [{files: "mkp/mknapcb[124].txt"}]
  time_limit: 600
