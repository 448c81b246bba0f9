"""Mixed-integer programmes in matrix form, on SCIP, HiGHS or Gurobi.

    knapsack = Mip(profits, Rows(weights, upper=capacities), maximize=True)
    found = knapsack.solve(budget)
    knapsack.set_objective(other_profits)
    found = knapsack.solve(budget, start=found.values, time_limit=2)

Every solve is silent and runs to a gap of zero. The solver's copy of the model is built during the
first solve, inside its time, and later solves pass on only what has changed.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from bancada.core import clock
from bancada.core.budget import Budget
from bancada.core.errors import Unsupported
from bancada.solvers.backends import Solver, load
from bancada.solvers.mip_model import (
    TOLERANCE,
    Backend,
    Model,
    Outcome,
    Request,
    Rows,
    Vector,
    broadcast,
)

__all__ = ["Mip", "MipResult", "Rows", "Separator"]

Separator = Callable[[Vector, bool], Rows | None]
"""Given a point and whether it is integral, return globally valid rows that may cut it off."""


@dataclass(frozen=True)
class MipResult:
    """The end of one solve.

    `bound` holds whatever the status; it stays short of an optimal `objective` where the solver's
    tolerances are too coarse for the costs. `cutoff` means that nothing beats the cutoff, which is then
    the bound; `stopped` means that a limit or Ctrl-C came first, with or without a solution.
    """

    status: Literal["optimal", "infeasible", "cutoff", "stopped"]
    values: Vector | None
    objective: float | None
    bound: float
    nodes: int

    @property
    def finished(self) -> bool:
        """Whether the search ran to its end."""
        return self.status != "stopped"

    @property
    def infeasible(self) -> bool:
        """Whether the model is proved to have no solution at all."""
        return self.status == "infeasible"


class Mip:
    """Optimise ``objective @ x`` subject to `rows`. Columns are binary unless told otherwise."""

    def __init__(
        self,
        objective: ArrayLike,
        rows: Rows | None = None,
        *,
        maximize: bool = False,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = 1.0,
        integer: ArrayLike = True,
        solver: Solver = "scip",
        products: Any = None,
        backend: Callable[[Model], Backend] | None = None,
    ) -> None:
        """`products`, a sparse matrix over binary columns, adds ``x @ products @ x`` to the objective.

        `backend` builds the solver's copy of the model, for one that adds constraints of other kinds.
        """
        load(solver)
        if products is not None and solver == "highs":
            raise Unsupported("HiGHS takes no quadratic objective on integers. Use solver=scip or gurobi.")
        self.solver = solver
        self.columns = size = int(np.size(objective))
        self._sign = -1.0 if maximize else 1.0
        self._model = Model(
            np.zeros(size), np.zeros(size), np.ones(size), broadcast(integer, size, "integer") != 0
        )
        if products is not None and products.nnz:
            self._model.products = sparse.coo_array(self._sign * products)
        self._new_backend = backend or partial(_backend, solver)
        self._backend: Backend | None = None
        self.set_objective(objective)
        self.set_bounds(lower, upper)
        if rows is not None:
            self.add_rows(rows)

    def set_objective(self, objective: ArrayLike) -> None:
        """Replace the objective; the sense stays."""
        cost = self._sign * broadcast(objective, self.columns, "objective")
        if not np.isfinite(cost).all():
            raise ValueError("objective: contains an infinite coefficient")
        self._model.cost = cost

    def set_bounds(self, lower: ArrayLike | None = None, upper: ArrayLike | None = None) -> None:
        """Replace the lower bounds of all columns, the upper bounds, or both."""
        model = self._model
        if lower is not None:
            least = broadcast(lower, self.columns, "lower bounds")
            model.lower = np.where(model.integer, np.ceil(least - TOLERANCE) + 0.0, least)
        if upper is not None:
            most = broadcast(upper, self.columns, "upper bounds")
            model.upper = np.where(model.integer, np.floor(most + TOLERANCE), most)

    def add_rows(self, rows: Rows) -> None:
        """Add constraints for all later solves."""
        if rows.matrix.shape[1] != self.columns:
            raise ValueError(f"rows: expected {self.columns} columns, got {rows.matrix.shape[1]}")
        binding = np.isfinite(rows.lower) | np.isfinite(rows.upper)
        if binding.any():
            self._model.blocks.append(rows if binding.all() else rows[binding])

    def solve(
        self,
        budget: Budget,
        *,
        time_limit: float = math.inf,
        node_limit: int | None = None,
        start: ArrayLike | None = None,
        cutoff: float | None = None,
        separate: Separator | None = None,
        fractional: bool = True,
        heuristics: bool = True,
        on_solution: Callable[[Vector, float], object] | None = None,
        on_bound: Callable[[float], object] | None = None,
        options: Mapping[str, Any] | None = None,
    ) -> MipResult:
        """Search until done, or until the budget, `time_limit` seconds or `node_limit` runs out.

        `start` gives a value to every column. If it is feasible the result is no worse, even with
        no time left; if not, it is ignored. With `cutoff`, only strictly better solutions count.
        Where only a proof is missing, `heuristics=False` saves the solver's own search for solutions.

        `separate` (SCIP and Gurobi) must return a violated row for every integral point that is
        not a solution. It also sees the fractional points, unless `fractional` is false. Its rows
        last for this solve only.

        `on_solution(values, objective)` and `on_bound(bound)` hear of each improvement. An
        exception in any callback stops the search and is raised from here. `options` are the
        solver's own parameters, for this solve only.
        """
        if separate is not None and self.solver == "highs":
            raise Unsupported("HiGHS cannot add cuts during its search. Use solver=scip or gurobi.")
        deadline = clock.now() + time_limit

        def remaining() -> float:
            return max(0.0, min(budget.remaining, deadline - clock.now()))

        best = _Best(self._model, self._sign, cutoff, on_solution, on_bound)
        request = Request(
            remaining=remaining,
            threads=budget.threads,
            seed=budget.seed % 2_000_000_000,
            start=None,
            cutoff=best.cutoff,
            node_limit=node_limit,
            options=options or {},
            violated=None if separate is None else self._only_violated(separate),
            fractional=fractional,
            heuristics=heuristics,
            on_solution=best.offer,
            on_bound=best.raise_bound,
        )
        if start is not None:
            values = broadcast(start, self.columns, "start")
            if self._is_solution(values, request):
                request.start = self._model.rounded(values)
                best.offer(request.start)
        outcome = self._search(request)
        if request.error is not None:
            raise request.error
        return best.conclude(outcome)

    def _only_violated(self, separate: Separator) -> Separator:
        def violated(values: Vector, integral: bool) -> Rows | None:
            point = self._model.rounded(values) if integral else values
            cuts = separate(point, integral)
            if cuts is None or not (broken := cuts.violated_by(point)).any():
                return None
            return cuts if broken.all() else cuts[broken]

        return violated

    def _is_solution(self, values: Vector, request: Request) -> bool:
        if not self._model.admits(values):
            return False
        return request.violated is None or request.violated(values, True) is None

    def _search(self, request: Request) -> Outcome:
        model = self._model
        if (model.lower > model.upper).any() or any((b.lower > b.upper).any() for b in model.blocks):
            return Outcome("exhausted")
        if self.columns == 0:
            nothing = np.zeros(0)
            return Outcome("exhausted", nothing if self._is_solution(nothing, request) else None)
        if request.should_stop():
            return Outcome("stopped")
        if self._backend is None:
            self._backend = self._new_backend(model)
        return self._backend.solve(request)


def _backend(solver: Solver, model: Model) -> Backend:
    if solver == "scip":
        from bancada.solvers.mip_scip import ScipBackend

        return ScipBackend(model)
    if solver == "highs":
        from bancada.solvers.mip_highs import HighsBackend

        return HighsBackend(model)
    from bancada.solvers.mip_gurobi import GurobiBackend

    return GurobiBackend(model)


class _Best:
    """The best solution and bound of one solve: kept as a minimisation, told in the user's sense."""

    def __init__(
        self,
        model: Model,
        sign: float,
        cutoff: float | None,
        on_solution: Callable[[Vector, float], object] | None,
        on_bound: Callable[[float], object] | None,
    ) -> None:
        self.model, self.sign = model, sign
        self.on_solution, self.on_bound = on_solution, on_bound
        self.cutoff = math.inf if cutoff is None else sign * cutoff
        self.values: Vector | None = None
        self.cost = self.cutoff
        self.bound = -math.inf

    def offer(self, values: Vector) -> None:
        values = self.model.rounded(values)
        cost = self.model.cost_of(values)
        if cost < self.cost - 1e-12 * max(1.0, abs(cost)):
            self.values, self.cost = values, cost
            if self.on_solution is not None:
                self.on_solution(values.copy(), self.sign * cost + 0.0)

    def raise_bound(self, bound: float) -> None:
        # A solver's bound says nothing about what it pruned against the cutoff or the incumbent.
        bound = self.model.trusted(min(bound, self.cost))
        if self.bound < bound < 1e19 and bound > -1e19:
            self.bound = bound
            if self.on_bound is not None:
                self.on_bound(self.sign * bound + 0.0)

    def conclude(self, outcome: Outcome) -> MipResult:
        if outcome.values is not None:
            self.offer(outcome.values)
        if outcome.end == "unbounded":
            raise ValueError("the programme's relaxation is unbounded; give its columns bounds")
        status: Literal["optimal", "infeasible", "cutoff", "stopped"] = "stopped"
        if outcome.end == "stopped":
            self.raise_bound(max(outcome.bound, self.model.box_bound()))
            bound = min(self.bound, self.cost)
        else:
            bound = self.model.trusted(self.cost)
            self.raise_bound(self.cost)
            status = "infeasible" if self.cutoff == math.inf else "cutoff"
            if self.values is not None:
                status = "optimal"
        objective = None if self.values is None else self.sign * self.cost + 0.0
        return MipResult(status, self.values, objective, self.sign * bound + 0.0, outcome.nodes)
