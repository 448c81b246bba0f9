"""Solve a linear Pyomo model, for methods whose model a reader should see as mathematics.

Pyomo compiles the model to matrices and `Mip` solves them, which gives every solver the same deadline,
trace and answer to Ctrl-C. Pyomo's own solver interfaces offer no callbacks for SCIP.
"""

import math
from typing import Any

import numpy as np
from pyomo.common.errors import PyomoException
from pyomo.environ import maximize
from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat

from bancada.core.budget import Budget
from bancada.core.errors import InputError
from bancada.solvers.backends import Solver
from bancada.solvers.matrix_form import MatrixForm, solve_form
from bancada.solvers.mip import MipResult


def compile_model(model: Any) -> tuple[MatrixForm, list[Any]]:
    """The model as arrays, and the variable of each column. Variables that it never uses have none."""
    try:
        form = LinearStandardFormCompiler().write(
            model, format=StandardFormFormat.MIXED_STANDARD_FORM, set_sense=None
        )
    except (ValueError, PyomoException) as error:
        raise InputError(f"the Pyomo model cannot be written as a linear programme: {error}") from None
    if len(form.objectives) != 1:
        raise InputError(f"the Pyomo model needs one active objective, and has {len(form.objectives)}.")
    kinds, sides = np.array([row.bound_type for row in form.rows]), np.asarray(form.rhs, float)
    compiled = MatrixForm(
        maximize=bool(form.objectives[0].sense == maximize),
        costs=form.c.toarray()[0],
        offset=float(form.c_offset[0]),
        matrix=form.A,
        row_lower=np.where(kinds <= 0, sides, -np.inf),
        row_upper=np.where(kinds >= 0, sides, np.inf),
        lower=np.array(
            [-math.inf if variable.lb is None else variable.lb for variable in form.columns], float
        ),
        upper=np.array(
            [math.inf if variable.ub is None else variable.ub for variable in form.columns], float
        ),
        integer=np.array([not variable.is_continuous() for variable in form.columns], bool),
        column_names=[variable.name for variable in form.columns],
        row_names=[row.constraint.name for row in form.rows],
    )
    return compiled, form.columns


def solve_model(model: Any, budget: Budget, solver: Solver) -> MipResult:
    """Solve to a gap of zero, record the trace, and leave the best solution in the model's variables."""
    form, variables = compile_model(model)
    found = solve_form(form, budget, solver)
    if found.values is not None:
        for variable, value in zip(variables, found.values.tolist(), strict=True):
            variable.set_value(value, skip_validation=True)
    return found
