title: "Pallet loading by column generation and branch-and-price: Table 6.4 of Ribeiro (2005)"
problem: pallet
report: pallet_colgen
instances: [{name: [L1, L2, L3, L4, L5, L6, L7, L8, L9, L10]}]
methods:
  - {name: [colgen, branch_and_price], clusters: 2}
time_limit: 60
full:
  methods:
    - {name: [colgen, branch_and_price], clusters: 2}
    - {name: colgen, clusters: 2, smoothing: 0, repair: false, label: colgen as printed}
  time_limit: 3600
