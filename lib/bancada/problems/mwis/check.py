"""The checker: look at every edge."""

from math import fsum

import numpy as np

from bancada.core.budget import Solution
from bancada.core.errors import InvalidSolution
from bancada.core.problem import Score
from bancada.core.solutions import distinct_indices
from bancada.problems.mwis.instance import WeightedGraph


def check(graph: WeightedGraph, solution: Solution) -> Score:
    vertices = distinct_indices(solution, "vertices", graph.vertex_count)
    chosen = np.zeros(graph.vertex_count, bool)
    chosen[vertices] = True
    inside = graph.edges[chosen[graph.edges].all(axis=1)]
    if not graph.complement and len(inside):
        raise InvalidSolution(f"vertices {inside[0, 0]} and {inside[0, 1]} share an edge.")
    if graph.complement and len(inside) < len(vertices) * (len(vertices) - 1) // 2:
        friends = np.bincount(inside.ravel(), minlength=graph.vertex_count)
        lonely = vertices[np.argmin(friends[vertices])]
        stranger = min(set(vertices) - {lonely, *inside[(inside == lonely).any(axis=1)].ravel().tolist()})
        raise InvalidSolution(f"vertices {lonely} and {stranger} share no edge, so this is no clique.")
    return Score(fsum(graph.weights[vertices].tolist()), {"chosen": len(vertices)})
