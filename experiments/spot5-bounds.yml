# The comparison that Ribeiro (2005, 5.7 and 7.3) proposes. The thesis has no figures for it.
title: SPOT5, bounds from clusters
problem: spot5
report: spot5_bounds
instances:
  - files: spot5/spot/*.spot
methods: [partition_bound, lagclus, branch_and_price, auto]
time_limit: 10
full:
  time_limit: 600
