# `auto` beside the general solvers on the files of Billionnet and Soutif. Get them with: bancada data fetch qkp
title: "Quadratic knapsack: auto beside the general solvers"
problem: qkp
report: qkp_bench
blocks:
  - name: two seconds
    instances: [{files: qkp/billionnet_soutif/jeu_*.txt}]
    methods: [auto, greedy]
    time_limit: 2
  - name: proofs
    instances: [{files: qkp/billionnet_soutif/jeu_*.txt}]
    time_limit: 60
  - name: peers
    instances: [{files: "qkp/billionnet_soutif/jeu_100_*_[12].txt"}]
    methods:
      - auto
      - {name: mip, solver: gurobi, model: quadratic}
    time_limit: 15
    # The linear model is too large for the licence that comes with gurobipy.
    full:
      instances: [{files: qkp/billionnet_soutif/jeu_100_*.txt}]
      methods: [auto, {name: mip, solver: [gurobi, scip], model: [quadratic, linear]}]
      time_limit: 300
  - name: free peer
    instances: [{files: "qkp/billionnet_soutif/jeu_100_*_1.txt"}]
    methods: [auto, {name: mip, solver: scip}]
    time_limit: 5
  - name: large
    instances: [{files: qkp/large/*.txt}]
    methods: [auto, greedy]
    time_limit: 10
