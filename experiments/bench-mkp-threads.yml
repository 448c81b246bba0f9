# What a second thread gains. Run it with --jobs 1, so that the one-thread runs have the machine to themselves too.
title: "Multidimensional knapsack: one thread and two"
problem: mkp
report: mkp_threads
instances:
  - files: mkp/mknapcb3.txt
  - {files: mkp/mknapcb4.txt, pick: [0, 1, 2, 10, 11, 12, 20, 21, 22]}
threads: [1, 2]
seeds: [0, 1]
