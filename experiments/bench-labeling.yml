title: Map labels, auto beside SCIP on the clique model
problem: labeling
time_limit: 10
report: labeling_bench
blocks:
  - name: 1,000 points
    instances:
      - files: labels/lorena/d1000/*.dat
      - {files: labels/lorena/d1000/*.dat, objective: [free, placed]}
    methods: [auto]
  - name: 1,000 points with SCIP
    instances:
      - files: labels/lorena/d1000/d1000_0[1-4].dat
    methods: [mip]
    full:
      instances:
        - files: labels/lorena/d1000/*.dat
      time_limit: 60
  - name: 13,206 points
    instances:
      - files: labels/taillard/*.dat
    methods: [auto, mip]
    time_limit: 60
