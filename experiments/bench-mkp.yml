# `auto` beside the general solvers on OR-Library's files. Get them with: bancada data fetch mkp
title: "Multidimensional knapsack: auto beside the general solvers"
problem: mkp
report: mkp_bench
blocks:
  - name: proofs
    instances:
      - files: [mkp/mknap1.txt, mkp/mknap2.txt, "mkp/mknapcb[1-4].txt"]
    time_limit: 60
  - name: against Gurobi
    instances:
      - files: mkp/mknapcb[124].txt
        pick: [0, 1, 2, 10, 11, 12, 20, 21, 22]
    methods: [auto, {name: mip, solver: gurobi}]
    time_limit: 30
    full: {instances: [{files: "mkp/mknapcb[124].txt"}], time_limit: 600}
  - name: against free solvers
    instances:
      - {files: "mkp/mknapcb[124].txt", pick: [0, 20]}
    methods: [auto, {name: mip, solver: [scip, highs]}]
    time_limit: 10
    full: {instances: [{files: "mkp/mknapcb[124].txt"}], time_limit: 300}
  - name: hard proofs
    instances:
      - {files: mkp/mknapcb5.txt, pick: [0, 10, 20]}
    time_limit: 60
    full: {instances: [{files: mkp/mknapcb5.txt}], time_limit: 7200}
  - name: ten seconds
    instances:
      - {files: "mkp/mknapcb[6-9].txt", pick: [0, 5, 10, 15, 20, 25]}
    methods: [auto, greedy]
    time_limit: 10
    full: {instances: [{files: "mkp/mknapcb[6-9].txt"}]}
