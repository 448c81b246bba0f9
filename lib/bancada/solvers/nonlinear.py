"""Solve a Pyomo model with non-convex quadratic rows, by the spatial branch-and-bound of SCIP or Gurobi.

The rows are added to the backends of `Mip`, which brings its deadline and its answer to Ctrl-C.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np
import pyomo.environ as pyo
from pyomo.repn import generate_standard_repn
from scipy import sparse

from bancada.core.budget import Budget
from bancada.solvers.mip import Mip, MipResult, Rows
from bancada.solvers.mip_model import Backend, Model

GlobalSolver = Literal["scip", "gurobi"]


class QuadraticRow(NamedTuple):
    """The sum of `factor * x[j]` and of `factor * x[j] * x[k]` is at most `upper`."""

    linear: list[tuple[float, int]]
    products: list[tuple[float, int, int]]
    upper: float

    def stated(self, total: Callable[..., Any], variables: list[Any]) -> Any:
        """As a constraint on a solver's variables, given its function for sums."""
        terms = [factor * variables[j] for factor, j in self.linear]
        terms += [factor * variables[j] * variables[k] for factor, j, k in self.products]
        return total(terms) <= self.upper


def solve_quadratic(
    model: Any, budget: Budget, solver: GlobalSolver, on_solution: Callable[[], object] = lambda: None
) -> MipResult:
    """Optimise a linear objective, and leave the best solution in the model's variables.

    If every variable has a value, that is the start, and it must meet the quadratic rows. `on_solution()` is
    called with each better solution loaded. An iteration is a node.
    """
    variables = list(model.component_data_objects(pyo.Var))
    column = {id(variable): position for position, variable in enumerate(variables)}
    (objective,) = model.component_data_objects(pyo.Objective)
    goal = generate_standard_repn(objective.expr)
    if not goal.is_linear() or goal.constant:
        raise ValueError("the objective must be linear, with no constant")
    costs = np.zeros(len(variables))
    costs[[column[id(variable)] for variable in goal.linear_vars]] = goal.linear_coefs
    maximize = objective.sense == pyo.maximize
    rows = _rows(model, column, budget)
    if rows is None:
        return MipResult("stopped", None, None, math.inf if maximize else -math.inf, 0)

    programme = Mip(
        costs,
        _as_matrix([row for row in rows if not row.products], len(variables)),
        maximize=maximize,
        lower=[-math.inf if variable.lb is None else variable.lb for variable in variables],
        upper=[math.inf if variable.ub is None else variable.ub for variable in variables],
        integer=[not variable.is_continuous() for variable in variables],
        solver=solver,
        backend=partial(
            _on_scip if solver == "scip" else _on_gurobi, rows=[row for row in rows if row.products]
        ),
    )

    def load(values: np.ndarray, _objective: float) -> None:
        for variable, value in zip(variables, values.tolist(), strict=True):
            variable.set_value(value, skip_validation=True)
        on_solution()

    start = [variable.value for variable in variables]
    return programme.solve(
        budget, node_limit=budget.iterations, start=None if None in start else start, on_solution=load
    )


def _rows(model: Any, column: dict[int, int], budget: Budget) -> list[QuadraticRow] | None:
    """Each finite side of each constraint as a row of its own; None if the time runs out."""
    rows = []
    for constraint in model.component_data_objects(pyo.Constraint, active=True):
        if budget.expired():
            return None
        body = generate_standard_repn(constraint.body, quadratic=True)
        if body.nonlinear_expr is not None:
            raise ValueError(f"the constraint {constraint.name} is neither linear nor quadratic")
        linear = list(zip(body.linear_coefs, body.linear_vars, strict=True))
        products = list(zip(body.quadratic_coefs, body.quadratic_vars, strict=True))
        rows += [
            QuadraticRow(
                [(sign * float(factor), column[id(x)]) for factor, x in linear],
                [(sign * float(factor), column[id(x)], column[id(y)]) for factor, (x, y) in products],
                sign * float(side - body.constant),
            )
            for sign, side in ((1, constraint.ub), (-1, constraint.lb))
            if side is not None
        ]
    return rows


def _as_matrix(rows: list[QuadraticRow], columns: int) -> Rows:
    entries = np.reshape(
        [(factor, at, j) for at, row in enumerate(rows) for factor, j in row.linear], (-1, 3)
    )
    places = tuple(entries[:, 1:].T.astype(int))
    return Rows(
        sparse.coo_array((entries[:, 0], places), (len(rows), columns)), upper=[r.upper for r in rows]
    )


def _on_scip(model: Model, rows: list[QuadraticRow]) -> Backend:
    from pyscipopt import quicksum

    from bancada.solvers.mip_scip import ScipBackend

    class WithQuadraticRows(ScipBackend):
        def _copy_rows(self) -> bool:
            for row in rows:
                if self.request.should_stop():
                    return False
                self.scip.addCons(row.stated(quicksum, self.variables))
            return super()._copy_rows()

    return WithQuadraticRows(model)


def _on_gurobi(model: Model, rows: list[QuadraticRow]) -> Backend:
    from gurobipy import quicksum

    from bancada.solvers.mip_gurobi import GurobiBackend

    backend = GurobiBackend(model)
    for row in rows:
        backend.gurobi.addQConstr(row.stated(quicksum, backend.variables))
    return backend
