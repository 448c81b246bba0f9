import os
from typing import Annotated

import numpy as np
from pydantic import Field

from bancada.core.budget import Budget, Solution
from bancada.core.clock import untimed
from bancada.core.errors import Unsupported
from bancada.core.registry import method
from bancada.problems.mwis.decomposition import conflict_graph
from bancada.problems.mwis.instance import WeightedGraph

SECONDS_PER_ITERATION = 0.02


@method("mwis", "chils")
def chils(instance: WeightedGraph, budget: Budget, *, solutions: Annotated[int, Field(ge=1)] = 1) -> Solution:
    """A peer for benchmarks: the CHILS package, on so many concurrent `solutions`. With 1, its local search.

    Only its clock stops it, so Ctrl-C does not, and an iteration is a slice of time that may not repeat.
    """
    if not instance.integral or np.any(instance.weights <= 0):
        raise Unsupported("CHILS takes positive whole weights only.")
    os.environ.setdefault("OMP_NUM_THREADS", str(budget.threads))  # read once, when the library loads
    try:
        with untimed():
            from chils import CHILS
    except ImportError:
        raise Unsupported("CHILS is not installed. Run: pip install chils") from None
    solver = CHILS()
    for weight in instance.weights.astype(np.int64).tolist():
        solver.add_vertex(weight)
    edges = conflict_graph(instance).edges() if instance.complement else instance.edges
    for block in np.array_split(edges, len(edges) // 100_000 + 1):
        if budget.expired():
            return {"vertices": []}
        for tail, head in block.tolist():
            solver.add_edge(tail, head)
    if not len(edges):
        return {"vertices": list(range(instance.vertex_count))}
    seconds = min(budget.remaining, SECONDS_PER_ITERATION * (budget.iterations or np.inf))
    if solutions == 1:
        solver.run_local_search_only(seconds, budget.seed)
    else:
        solver.run_full(seconds, solutions, budget.seed)
    return {
        "vertices": [v for v in range(instance.vertex_count) if solver.get_solution_vertex_configuration(v)]
    }
