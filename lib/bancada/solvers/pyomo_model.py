"""Solve a linear Pyomo model, for methods whose model a reader should see as mathematics.

Pyomo compiles the model to matrices and `Mip` solves them, which gives every solver the same deadline,
trace and answer to Ctrl-C. Pyomo's own solver interfaces offer no callbacks for SCIP.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from pyomo.environ import maximize
from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler

from bancada.core.budget import Budget
from bancada.solvers.backends import Solver
from bancada.solvers.mip import Mip, MipResult, Rows


def solve_model(
    model: Any,
    budget: Budget,
    solver: Solver,
    on_solution: Callable[[float], object] | None = None,
    **options: Any,
) -> MipResult:
    """Solve to a gap of zero, record the trace, and leave the best solution in the model's variables.

    `on_solution(objective)` is called with each better solution loaded, in place of recording its objective.
    Variables that the model never uses keep their value. Other options go to `Mip.solve`.
    """
    form = LinearStandardFormCompiler().write(model, mixed_form=True, set_sense=None)
    kinds, sides = np.array([row.bound_type for row in form.rows]), np.asarray(form.rhs, float)
    rows = Rows(form.A, np.where(kinds <= 0, sides, -np.inf), np.where(kinds >= 0, sides, np.inf))
    offset = float(form.c_offset[0])
    programme = Mip(
        form.c.toarray()[0],
        rows if len(sides) else None,
        maximize=form.objectives[0].sense == maximize,
        lower=[-math.inf if variable.lb is None else variable.lb for variable in form.columns],
        upper=[math.inf if variable.ub is None else variable.ub for variable in form.columns],
        integer=[not variable.is_continuous() for variable in form.columns],
        solver=solver,
    )

    def load(values: np.ndarray, objective: float) -> None:
        for variable, value in zip(form.columns, values.tolist(), strict=True):
            variable.set_value(value, skip_validation=True)
        (on_solution or budget.record)(objective + offset)

    found = programme.solve(
        budget,
        node_limit=budget.iterations,
        on_solution=load,
        on_bound=lambda bound: budget.record(bound=bound + offset),
        **options,
    )
    objective = None if found.objective is None else found.objective + offset
    return replace(found, objective=objective, bound=found.bound + offset)
