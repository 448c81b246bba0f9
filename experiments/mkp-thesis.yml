# Tables 2.1-2.7 and Figure 2.1 of Rodrigues (2010). Get the files with: bancada data fetch mkp
title: "Multidimensional knapsack: Rodrigues (2010), chapter 2"
problem: mkp
report: mkp_thesis
methods:
  - {name: rmc, label: RMC}
  - {name: rmc, label: RMC+COMBO, combo: true}
  - auto
blocks:
  - name: CB1-CB4
    instances:
      - files: mkp/mknapcb1.txt
      - {files: "mkp/mknapcb[24].txt", pick: [0, 5, 10, 15, 20, 25]}
      - {files: mkp/mknapcb3.txt, pick: [20, 22, 23]}
    time_limit: 60
    full: {instances: [{files: "mkp/mknapcb[1-4].txt"}], time_limit: 86400}
  - name: CB5-CB6
    instances:
      - {files: "mkp/mknapcb[56].txt", pick: [10, 26]}
    time_limit: 10
    full: {instances: [{files: "mkp/mknapcb[56].txt"}], time_limit: 86400}
