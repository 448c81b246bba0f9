title: "Pallet loading: auto beside Beasley's model"
problem: pallet
report: pallet_bench
time_limit: 10
blocks:
  - name: thesis
    instances:
      - name: [L1, L2, L3, L4, L5, L6, L7, L8, L9, L10]
      - name: [L11, L12, L13, L14, L15, L16, L17, L18, L19, L20]
      - name: [L21, L22, L23, L24, L25, L26, L27, L28, L29, L30]
    methods:
      - auto
      - {name: mip, solver: scip}
    full:
      methods:
        - auto
        - {name: mip, solver: [scip, highs]}
  - name: random
    instances:
      - generate: random
        boxes: [25, 50, 100, 150, 300]
        seed: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]
    methods: [auto]
full:
  time_limit: 600
