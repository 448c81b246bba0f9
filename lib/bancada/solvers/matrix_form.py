"""A whole named programme as arrays, wherever it came from, and a solve of it with a trace."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from bancada.core.budget import Budget
from bancada.solvers.backends import Solver
from bancada.solvers.mip import Mip, MipResult, Rows


class MatrixForm(NamedTuple):
    maximize: bool
    costs: np.ndarray
    offset: float
    matrix: Any  # a SciPy sparse matrix
    row_lower: np.ndarray
    row_upper: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    integer: np.ndarray
    column_names: list[str]
    row_names: list[str]


def solve_form(form: MatrixForm, budget: Budget, solver: Solver) -> MipResult:
    """Solve to a gap of zero, with the budget's iterations as a node limit, and record the trace."""
    rows = Rows(form.matrix, form.row_lower, form.row_upper) if form.row_lower.size else None
    columns: dict[str, Any] = {"lower": form.lower, "upper": form.upper, "integer": form.integer}
    found = Mip(form.costs, rows, maximize=form.maximize, solver=solver, **columns).solve(
        budget,
        node_limit=budget.iterations,
        on_solution=lambda _, objective: budget.record(objective + form.offset),
        on_bound=lambda bound: budget.record(bound=bound + form.offset),
    )
    objective = None if found.objective is None else found.objective + form.offset
    return replace(found, objective=objective, bound=found.bound + form.offset)
