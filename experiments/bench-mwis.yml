title: Independent sets and cliques, auto beside its peers
problem: mwis
report: mwis_bench
blocks:
  - name: public
    instances:
      - {files: graphs/dimacs/*.clq, complement: true}
      - {files: graphs/sloane/*}
      - {files: graphs/metis/*.graph}
    methods: [auto, mip]
    time_limit: 10
    full:
      time_limit: 60
  - name: million
    instances:
      - {generate: random, vertices: 1000000, degree: 10, heaviest: [1, 200]}
      - {generate: geometric, vertices: 1000000, degree: 16, heaviest: 200}
      - {generate: delaunay, vertices: 1000000}
    methods: [auto, chils]
    time_limit: 60
    memory_limit: 2 GB
    full:
      instances:
        - {generate: random, vertices: 1000000, degree: [5, 10], heaviest: [1, 200]}
        - {generate: geometric, vertices: 1000000, degree: [8, 16], heaviest: [1, 200]}
        - {generate: power_law, vertices: 1000000, degree: 10, heaviest: [1, 200]}
        - {generate: delaunay, vertices: 1000000, heaviest: [1, 200]}
      methods: [auto, {name: chils, solutions: [1, 4, 16]}]
      seeds: [0, 1, 2]
