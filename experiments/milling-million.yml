title: Milling, a million cells
problem: milling
instances: [{generate: hall, side: 1080}]
memory_limit: 2 GB
time_limit: 120
full:
  time_limit: 600
