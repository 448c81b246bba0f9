problem: mkp
instances:
  - generate: chu_beasley
    items: [8, 12]
methods:
  - greedy
  - name: mip
    solver: highs
time_limit: 10
