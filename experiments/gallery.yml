# The README's picture. Its report needs the solutions, so `bancada publish` keeps them.
title: A gallery of solutions
report: gallery
time_limit: 3
blocks:
  - name: pallet loading
    problem: pallet
    instances: [L13]
  - name: milling
    problem: milling
    instances: [{generate: tamanho, side: 10}]
  - name: independent set
    problem: mwis
    instances: [{generate: geometric, vertices: 150, degree: 8, heaviest: 100}]
  - name: map labels
    problem: labeling
    instances: [{generate: random, points: 45, density: 0.3}]
  - name: covering by spheres
    problem: covering
    instances: [{generate: ellipsoid, axes: [12, 10, 6], radii: [2, 4], margin: 20%, coverage: 90%}]
  - name: satellite scheduling
    problem: spot5
    instances: [{generate: orbits, photographs: 120}]
  - name: target search
    problem: search
    instances: [3C]
