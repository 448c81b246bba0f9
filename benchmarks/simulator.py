"""How long the target search's simulator takes on scenario 3C, drawing the targets included."""

import time

import psutil

import bancada

plan = bancada.solve(bancada.instance("search", "3C"), time_limit=2).solution
for sample in (100_000, 1_000_000):
    scenario = bancada.instance("search", "3C", sample=sample)
    began = time.perf_counter()
    score = bancada.check(scenario, plan)
    seconds, megabytes = time.perf_counter() - began, psutil.Process().memory_info().rss / 1e6
    interval = f"{score.metrics['ci_low']:.4f} to {score.metrics['ci_high']:.4f}"
    print(f"{sample:>9,} targets: {seconds:.2f} s, {megabytes:.0f} MB, probability {interval}")
