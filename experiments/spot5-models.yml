# Ribeiro (2005), Tables 5.1-5.3. The thesis gave CPLEX ten hours on each open instance.
title: SPOT5, the model of Vasquez and Hao and the reduced one
problem: spot5
report: spot5_models
methods:
  - {name: mip, model: [vasquez_hao, reduced]}
blocks:
  - name: solved in 2005
    instances:
      - files: [spot5/spot/54.spot, spot5/spot/29.spot, spot5/spot/42.spot, spot5/spot/28.spot,
                spot5/spot/5.spot, spot5/spot/404.spot, spot5/spot/408.spot, spot5/spot/412.spot,
                spot5/spot/11.spot, spot5/spot/503.spot, spot5/spot/505.spot, spot5/spot/507.spot,
                spot5/spot/509.spot, spot5/spot/1502.spot]
    time_limit: 60
  - name: open in 2005
    instances:
      - files: [spot5/spot/1401.spot, spot5/spot/1403.spot, spot5/spot/1405.spot, spot5/spot/1021.spot,
                spot5/spot/1504.spot, spot5/spot/1506.spot]
    time_limit: 5
    full:
      time_limit: 36000
