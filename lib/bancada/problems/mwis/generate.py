"""Random graphs. Weights are whole numbers from 1 to `heaviest`, and `degree` is the mean one."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from bancada.core.errors import InputError
from bancada.problems.mwis.instance import WeightedGraph, require_size

Count = Annotated[int, Field(ge=1, le=10**15)]
Degree = Annotated[float, Field(ge=0, allow_inf_nan=False)]
Seed = Annotated[int, Field(ge=0)]


def random(
    *, vertices: Count = 100, degree: Degree = 6, heaviest: Count = 1, seed: Seed = 0
) -> WeightedGraph:
    """Edges drawn uniformly from all pairs (Erdős and Rényi)."""
    count, rng = _edge_count(vertices, degree), np.random.default_rng(seed)
    ranks = rng.choice(vertices * (vertices - 1) // 2, count, replace=False, shuffle=False)
    before = np.cumsum(np.arange(vertices)) - np.arange(vertices)  # the pairs among the lower vertices
    high = np.searchsorted(before, ranks, side="right") - 1
    return WeightedGraph(_weights(rng, vertices, heaviest), np.column_stack([ranks - before[high], high]))


def geometric(
    *, vertices: Count = 100, degree: Degree = 6, heaviest: Count = 1, seed: Seed = 0
) -> WeightedGraph:
    """Points in a square, in conflict when they are close. Those at the border have fewer neighbours."""
    from scipy.spatial import KDTree

    _edge_count(vertices, degree)
    rng = np.random.default_rng(seed)
    points = rng.random((vertices, 2))
    edges = KDTree(points).query_pairs(math.sqrt(degree / (math.pi * vertices)), output_type="ndarray")
    return WeightedGraph(_weights(rng, vertices, heaviest), edges, positions=points)


def delaunay(
    *, vertices: Annotated[int, Field(ge=3)] = 100, heaviest: Count = 1, seed: Seed = 0
) -> WeightedGraph:
    """The Delaunay triangulation of points in a square: a planar mesh."""
    from scipy.spatial import Delaunay

    require_size(vertices, 3 * vertices)
    rng = np.random.default_rng(seed)
    points = rng.random((vertices, 2))
    sides = Delaunay(points).simplices[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    return WeightedGraph(_weights(rng, vertices, heaviest), sides, positions=points)


def power_law(
    *, vertices: Count = 100, degree: Degree = 6, heaviest: Count = 1, seed: Seed = 0
) -> WeightedGraph:
    """A network with hubs: the expected degrees follow a power law of exponent 2.5 (Chung and Lu)."""
    count, rng = _edge_count(vertices, degree), np.random.default_rng(seed)
    ends = (vertices * rng.random((count, 2)) ** 3).astype(np.int64)
    return WeightedGraph(_weights(rng, vertices, heaviest), ends)


def _edge_count(vertices: int, degree: float) -> int:
    if degree > vertices - 1:
        raise InputError(f"with {vertices} vertices the degree is at most {vertices - 1}, not {degree:g}.")
    require_size(vertices, vertices * degree / 2)
    return round(vertices * degree / 2)


def _weights(rng: np.random.Generator, vertices: int, heaviest: int) -> np.ndarray:
    return rng.integers(1, heaviest + 1, vertices)
