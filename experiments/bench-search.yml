title: "Target search: auto beside sliding windows and two baselines"
problem: search
report: search_bench
memory_limit: 2 GB
blocks:
  - name: nine scenarios
    instances: [{name: [1A, 1B, 1C, 2A, 2B, 2C, 3A, 3B, 3C]}]
    methods:
      - {name: auto, time_limit: 30, label: auto}
      - {name: auto, time_limit: 3, label: auto in 3 s}
      - {name: sliding_window, targets: 50, time_limit: 300, label: sliding_window}
      - {name: greedy, time_limit: 30}
      - {name: pattern, time_limit: 30}
    full: {seeds: [0, 1, 2]}
  - name: drift
    instances:
      - eagle
      - {generate: castaway, side: 7, steps: 8}
      - {generate: castaway, side: 9, steps: 10}
      - {generate: castaway, side: 25, steps: 40}
    methods: [auto, mip, greedy, pattern]
    time_limit: 10
