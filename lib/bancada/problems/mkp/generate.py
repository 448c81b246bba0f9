"""Random instances."""

from typing import Annotated

import numpy as np
from pydantic import Field

from bancada.problems.mkp.instance import Knapsack, require_size


def chu_beasley(
    *,
    items: Annotated[int, Field(ge=1)] = 100,
    constraints: Annotated[int, Field(ge=1)] = 5,
    tightness: Annotated[float, Field(gt=0, le=1)] = 0.25,
    seed: Annotated[int, Field(ge=0)] = 0,
) -> Knapsack:
    """The recipe of Chu and Beasley (1998): uniform weights, and profits that follow an item's mean weight."""
    require_size(items, constraints)
    rng = np.random.default_rng(seed)
    weights = rng.integers(1, 1001, (constraints, items))
    profits = np.floor(weights.mean(axis=0) + 500 * rng.random(items))
    return Knapsack(profits, weights, np.floor(tightness * weights.sum(axis=1)))
