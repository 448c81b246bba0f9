"""The restricted master problem of the Dantzig-Wolfe decomposition (Ribeiro, 2005, 6.5 to 6.8)."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from bancada.conflict.decomposition import Decomposition
from bancada.conflict.graph import Floats, Integers, Selection
from bancada.conflict.tree import Node
from bancada.core.budget import Budget
from bancada.solvers.backends import Solver
from bancada.solvers.lp import Lp, Rows
from bancada.solvers.mip import Mip

IDLE_SOLVES = 10
REDUCED_COST_TOLERANCE = 1e-7


class MasterSolution(NamedTuple):
    value: float
    multipliers: Floats
    """The duals of the linking rows."""
    cluster_duals: Floats
    x: Floats
    """The solution in the variables of the programme."""


class Master:
    """One column for each known solution of a cluster, in a warm-started LP.

    Before those come the loose variables, which need no columns, and costly artificial ones, which keep the
    LP feasible under any fixings.
    """

    def __init__(self, decomposition: Decomposition, column_limit: int) -> None:
        self._decomposition = decomposition
        self._column_limit = column_limit
        links, count = decomposition.links, len(decomposition.clusters)
        self._scale = float(np.abs(links.weights).max(initial=0)) or 1.0
        self._weights = links.weights / self._scale
        self._lower, self._upper = (
            np.append(links.lower, np.ones(count)),
            np.append(links.upper, np.ones(count)),
        )
        self._loose = sparse.vstack(
            [links.rows[:, decomposition.loose], sparse.csr_array((count, len(decomposition.loose)))]
        )
        identity = sparse.eye_array(len(self._upper), format="csc")
        artificial = sparse.hstack([identity[:, self._lower > -np.inf], -identity[:, self._upper < np.inf]])
        self._artificials = artificial.shape[1]
        self._first = len(decomposition.loose) + self._artificials
        rows = Rows(self._loose, self._lower, self._upper)
        self._lp = Lp(self._weights[decomposition.loose], rows, maximize=True, upper=1.0)
        self._lp.add_columns(-1 - np.abs(self._weights).sum(), artificial)

        self._patterns = sparse.csr_array((0, links.size))
        self._owners: Integers = np.zeros(0, np.int64)
        self._idle: Integers = np.zeros(0, np.int64)
        self._keys: dict[tuple[int, bytes], None] = {}
        self._node = decomposition.root()
        self.removed = 0

    @property
    def columns(self) -> int:
        """The number of cluster solutions in the LP."""
        return len(self._owners)

    def add(self, solutions: Iterable[Selection], clusters: Selection | None = None) -> int:
        """Add the new parts of each solution, in the given clusters or in all. Return how many there were."""
        variables = self._decomposition.clusters
        wanted = range(len(variables)) if clusters is None else np.flatnonzero(clusters).tolist()
        owners, members = [], []
        for x in solutions:
            for cluster in wanted:
                part = x[variables[cluster]]
                if (key := (cluster, np.packbits(part).tobytes())) not in self._keys:
                    self._keys[key] = None
                    owners.append(cluster)
                    members.append(variables[cluster][part])
        if owners:
            starts = np.cumsum([0, *map(len, members)])
            patterns = sparse.csr_array(
                (np.ones(starts[-1]), np.concatenate(members), starts),
                shape=(len(owners), len(self._weights)),
            )
            self._lp.add_columns(patterns @ self._weights, self._coefficients(patterns, np.array(owners)))
            self._patterns = sparse.vstack([self._patterns, patterns], format="csr")
            self._owners = np.append(self._owners, owners)
            self._idle = np.append(self._idle, np.zeros(len(owners), np.int64))
        return len(owners)

    def restrict(self, node: Node) -> None:
        """From now on, switch off the columns that disagree with the fixings of a node."""
        self._node = node

    def solve(self, budget: Budget) -> MasterSolution | None:
        """Solve the LP, then remove idle columns if there are too many. None means out of time."""
        self._apply_fixings()
        found = self._lp.solve(budget)
        if found.status != "optimal":
            return None
        shares, loose = found.values[self._first :], self._decomposition.loose
        x = shares @ self._patterns
        x[loose] = found.values[: len(loose)]
        multipliers, cluster_duals = np.split(found.duals * self._scale, [len(self._decomposition.linking)])
        solution = MasterSolution(found.objective * self._scale, multipliers, cluster_duals, x)
        self._idle = np.where(shares > 0, 0, self._idle + 1)
        if self.columns > self._column_limit:
            self._remove_idle(solution)
        return solution

    def improving(self, x: Selection, solution: MasterSolution) -> Selection:
        """For each cluster, whether its part of `x` has a positive reduced cost (6.9)."""
        cluster_of = self._decomposition.cluster_of
        weights = self._priced_weights(solution)
        chosen = x & (cluster_of >= 0)
        worth = np.bincount(cluster_of[chosen], weights[chosen], len(solution.cluster_duals))
        return worth - solution.cluster_duals > REDUCED_COST_TOLERANCE * self._scale

    def solve_integer(self, budget: Budget, cutoff: float | None, solver: Solver) -> Selection | None:
        """Return the best solution above `cutoff` that takes one whole column from each cluster."""
        loose, weights = self._decomposition.loose, self._decomposition.program.weights
        matrix = sparse.hstack([self._loose, self._coefficients(self._patterns, self._owners)])
        objective = np.append(weights[loose], self._patterns @ weights)
        model = Mip(objective, Rows(matrix, self._lower, self._upper), maximize=True, solver=solver)
        values = model.solve(budget, cutoff=cutoff).values
        if values is None:
            return None
        x = values[len(loose) :] @ self._patterns
        x[loose] = values[: len(loose)]
        return np.asarray(x > 0.5)

    def _priced_weights(self, solution: MasterSolution) -> Floats:
        links = self._decomposition.links
        return np.asarray(links.weights - links.columns @ solution.multipliers)

    def _coefficients(self, patterns: sparse.csr_array, owners: Integers) -> sparse.sparray:
        shape = (len(owners), len(self._decomposition.clusters))
        convexity = sparse.csr_array((np.ones(len(owners)), owners, np.arange(len(owners) + 1)), shape=shape)
        return sparse.hstack([patterns @ self._decomposition.links.columns, convexity], format="csr").T

    def _apply_fixings(self) -> None:
        node, loose, cluster_of = self._node, self._decomposition.loose, self._decomposition.cluster_of
        required = np.bincount(cluster_of[node.lower] + 1, minlength=len(self._decomposition.clusters) + 1)[
            1:
        ]
        agreement = self._patterns @ (node.lower.astype(np.float64) - ~node.upper)
        usable = np.append(np.ones(self._artificials, np.bool_), agreement == required[self._owners])
        self._lp.set_bounds(
            np.append(node.lower[loose], np.zeros(len(usable))),
            np.append(node.upper[loose], np.where(usable, np.inf, 0.0)),
        )

    def _remove_idle(self, solution: MasterSolution) -> None:
        """Drop the long unused columns whose reduced cost is below their own cluster's mean (7.2)."""
        reduced = self._patterns @ self._priced_weights(solution) - solution.cluster_duals[self._owners]
        reduced = np.minimum(reduced, 0)
        mean = np.bincount(self._owners, reduced) / np.maximum(np.bincount(self._owners), 1)
        poor = reduced < mean[self._owners] - REDUCED_COST_TOLERANCE * self._scale
        keep = ~poor | (self._idle < IDLE_SOLVES)
        self._lp.remove_columns(self._first + np.flatnonzero(~keep))
        self._keys = {key: None for key, kept in zip(self._keys, keep, strict=True) if kept}
        self._patterns, self._owners, self._idle = self._patterns[keep], self._owners[keep], self._idle[keep]
        self.removed += int(np.count_nonzero(~keep))
        # Where most columns are in use, let the master grow instead of sifting it at every solve.
        self._column_limit = max(self._column_limit, self.columns * 5 // 4)
