title: SPOT5, auto beside the MIP solvers
problem: spot5
memory_limit: 1 GB
report: spot5_bench
blocks:
  - name: solved in 2005
    instances:
      - files: [spot5/spot/54.spot, spot5/spot/29.spot, spot5/spot/42.spot, spot5/spot/28.spot,
                spot5/spot/5.spot, spot5/spot/404.spot, spot5/spot/408.spot, spot5/spot/412.spot,
                spot5/spot/11.spot, spot5/spot/503.spot, spot5/spot/505.spot, spot5/spot/507.spot,
                spot5/spot/509.spot, spot5/spot/1502.spot]
    methods:
      - auto
      - {name: mip, model: clique, solver: [scip, highs]}
      - {name: mip, model: lifted}
    seeds: [0, 1]
    time_limit: 60
  - name: open in 2005
    instances:
      - files: [spot5/spot/1401.spot, spot5/spot/1403.spot, spot5/spot/1405.spot, spot5/spot/1021.spot,
                spot5/spot/1504.spot, spot5/spot/1506.spot]
    methods:
      - {name: auto, time_limit: 120}
      - {name: mip, model: clique, solver: scip}
      - {name: mip, model: lifted}
      - {name: tabu, time_limit: 5}
    time_limit: 20
    full:
      methods: [auto, {name: mip, model: [clique, lifted], solver: [scip, highs]}, tabu]
      time_limit: 120
