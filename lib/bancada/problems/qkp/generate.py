"""Random instances."""

from typing import Annotated

import numpy as np
from pydantic import Field

from bancada.problems.qkp.instance import QuadraticKnapsack, require_size


def ghs(
    *,
    items: Annotated[int, Field(ge=1)] = 100,
    density: Annotated[float, Field(ge=0, le=100)] = 25,
    seed: Annotated[int, Field(ge=0)] = 0,
) -> QuadraticKnapsack:
    """The recipe of Gallo, Hammer and Simeone, as in Rodrigues (2010, 3.5.2).

    `density` per cent of the profits are from 1 to 100, weights are from 1 to 50, and the capacity is anything
    from 50 to the sum of the weights.
    """
    require_size(items, items * (items - 1) / 2 * density / 100)
    rng = np.random.default_rng([seed, items, round(density * 1000)])
    weights = rng.integers(1, 51, items)
    capacity = rng.integers(50, max(50, weights.sum()) + 1)
    profits = rng.integers(1, 101, items) * (rng.random(items) < density / 100)
    later = [item + 1 + np.flatnonzero(rng.random(items - item - 1) < density / 100) for item in range(items)]
    pairs = np.column_stack([np.repeat(np.arange(items), [len(row) for row in later]), np.concatenate(later)])
    return QuadraticKnapsack(profits, pairs, rng.integers(1, 101, len(pairs)), weights, float(capacity))
