"""The linear relaxation of one part of a day, which grows by the lifted rows that it breaks."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bancada.core.budget import Budget
from bancada.problems.spot5.models import lifted_cover
from bancada.problems.spot5.packing import Packing
from bancada.solvers.lp import Lp, Rows

NOISE = 1e-6
LARGEST_COST = 1e5


class Point(NamedTuple):
    """A solved relaxation. An infeasible one has only its bound, minus infinity."""

    bound: float
    values: np.ndarray
    reduced_costs: np.ndarray


class Relaxation:
    """The bounds are recomputed from the duals, so they hold whatever the tolerances of the simplex method.

    The first row is the memory, less one more column, whose upper bound is the room that a solve may use.
    """

    def __init__(self, packing: Packing, budget: Budget) -> None:
        count = len(packing)
        self.blocks: list[Rows] = []
        """Every row but the memory."""
        self._largest_size = max(packing.sizes.max(initial=0), 1.0)
        self._sizes = packing.sizes / self._largest_size
        self._most_room = float(self._sizes.sum())
        self._entry_rows = self._entry_columns = np.zeros(0, np.int64)
        self._entries = self._limits = np.zeros(0)
        self._weights, self._scale = np.zeros(count), 1.0
        memory = Rows(np.append(self._sizes, -1.0)[None, :], upper=0)
        self._lp = Lp(np.zeros(count + 1), memory, maximize=True, upper=1.0)

        # Cliques around one pair at each end of every shot are start enough: the cuts find the rest.
        firsts = [np.unique(ends, return_index=True)[1] for ends in packing.pairs.T]
        self.add(lifted_cover(packing, packing.pairs[np.union1d(*firsts)], budget))
        if len(packing.triples):
            self.add(lifted_cover(packing, packing.triples, budget))

    def add(self, rows: Rows) -> None:
        matrix = rows.matrix
        numbers = np.repeat(np.arange(len(rows)), np.diff(matrix.indptr)) + len(self._limits)
        self._entry_rows = np.concatenate([self._entry_rows, numbers])
        self._entry_columns = np.concatenate([self._entry_columns, matrix.indices])
        self._entries = np.concatenate([self._entries, matrix.data])
        self._limits = np.concatenate([self._limits, rows.upper])
        self.blocks.append(rows)
        self._lp.add_rows(rows)

    def set_weights(self, weights: np.ndarray) -> None:
        self._weights = weights
        self._scale = max(1.0, weights.max() / LARGEST_COST)
        self._lp.set_objective(np.append(weights / self._scale, 0))

    def solve(self, lower: np.ndarray, upper: np.ndarray, room: float, budget: Budget) -> Point | None:
        """Solve with `lower <= x <= upper` in so much memory. None means that the budget ended first."""
        room = min(room / self._largest_size, self._most_room)
        self._lp.set_bounds(np.append(lower, 0), np.append(upper, room))
        found = self._lp.solve(budget)
        if found.status == "infeasible":
            return Point(-math.inf, found.values, found.values)
        if found.status != "optimal":
            return None
        duals = np.maximum(found.duals, 0) * self._scale
        price, duals = duals[0], duals[1:]
        charged = np.bincount(self._entry_columns, self._entries * duals[self._entry_rows], len(lower))
        reduced_costs = self._weights - charged - price * self._sizes
        gains = reduced_costs[lower | (upper & (reduced_costs > 0))].sum()
        values = found.values[:-1]
        values[values < NOISE] = 0
        return Point(duals @ self._limits + price * room + gains, values, reduced_costs)


def single_row(coefficients: np.ndarray, limit: float) -> Rows:
    return Rows(sparse.csr_array(coefficients[None, :]), upper=limit)
