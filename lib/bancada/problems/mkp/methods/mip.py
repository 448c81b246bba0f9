"""The 0-1 model on a general solver."""

import numpy as np
import pyomo.environ as pyo

from bancada.core.budget import Budget
from bancada.core.errors import Unsupported
from bancada.core.method import Answer
from bancada.core.registry import method
from bancada.problems.mkp.instance import Knapsack
from bancada.solvers.backends import Solver
from bancada.solvers.pyomo_model import solve_model

# About what Pyomo takes to build and compile the model, which cannot be interrupted.
SECONDS_PER_WEIGHT = 7e-6


@method("mkp", "mip")
def mip(knapsack: Knapsack, budget: Budget, *, solver: Solver = "scip") -> Answer:
    """The textbook model, solved to a gap of zero. An iteration is a node."""
    if knapsack.weights.size * SECONDS_PER_WEIGHT > budget.remaining + 0.5:
        raise Unsupported(f"a model of {knapsack.weights.size} weights cannot be built in time. Use auto.")
    model = build_model(knapsack)
    found = solve_model(model, budget, solver)
    items = [j for j in model.x if (model.x[j].value or 0) > 0.5]
    return Answer({"items": items}, found.bound, {"nodes": found.nodes})


def build_model(knapsack: Knapsack) -> pyo.ConcreteModel:
    profits, weights = knapsack.profits.tolist(), knapsack.weights.tolist()
    items, constraints = range(knapsack.item_count), np.flatnonzero(knapsack.weights.any(axis=1)).tolist()
    model = pyo.ConcreteModel()
    model.x = pyo.Var(items, domain=pyo.Binary)
    model.profit = pyo.Objective(
        expr=pyo.quicksum(profits[j] * model.x[j] for j in items), sense=pyo.maximize
    )
    model.fits = pyo.Constraint(
        constraints,
        rule=lambda _, i: pyo.quicksum(weights[i][j] * model.x[j] for j in items) <= knapsack.capacities[i],
    )
    return model
