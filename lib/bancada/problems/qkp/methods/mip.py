"""The quadratic model, or its classical linearisation, on a general solver."""

from typing import Literal

import numpy as np
from scipy import sparse

from bancada.core.budget import Budget
from bancada.core.errors import Unsupported
from bancada.core.method import Answer
from bancada.core.registry import method
from bancada.problems.qkp.instance import QuadraticKnapsack
from bancada.solvers.backends import Solver
from bancada.solvers.mip import Mip, Rows

# Beyond this the solvers' own set-up, which cannot be interrupted, takes longer than any sensible limit.
MOST_PAIRS = 100_000


@method("qkp", "mip")
def mip(
    knapsack: QuadraticKnapsack,
    budget: Budget,
    *,
    solver: Solver = "scip",
    model: Literal["linear", "quadratic"] = "linear",
) -> Answer:
    """A variable for each pair (Rodrigues, 2010, 3.2.1), or the products as they are. An iteration is a node."""
    if knapsack.pair_profits.size > MOST_PAIRS:
        raise Unsupported(f"{knapsack.pair_profits.size} pairs are too many for a general solver. Use auto.")
    if model == "linear":
        programme = _linearised(knapsack, solver)
    else:
        fits = Rows(knapsack.weights[None], upper=knapsack.capacity)
        programme = Mip(
            knapsack.profits, fits, maximize=True, solver=solver, products=knapsack.upper_triangle()
        )
    found = programme.solve(
        budget,
        node_limit=budget.iterations,
        on_solution=lambda _, objective: budget.record(objective),
        on_bound=lambda bound: budget.record(bound=bound),
    )
    values = np.zeros(0) if found.values is None else found.values
    items = np.flatnonzero(values[: knapsack.item_count] > 0.5)
    return Answer({"items": items}, found.bound, {"nodes": found.nodes})


def _linearised(knapsack: QuadraticKnapsack, solver: Solver) -> Mip:
    """z <= x[i], z <= x[j] and z >= x[i] + x[j] - 1, each only where the pair's sign can make it bind."""
    items, pairs = knapsack.item_count, knapsack.pair_profits.size
    variables = sparse.eye_array(items + pairs, format="csr")
    first, second, both = variables[knapsack.pairs[:, 0]], variables[knapsack.pairs[:, 1]], variables[items:]
    gainful = np.flatnonzero(knapsack.pair_profits > 0)
    harmful = np.flatnonzero(knapsack.pair_profits < 0)
    rows = [
        Rows(np.append(knapsack.weights, np.zeros(pairs))[None], upper=knapsack.capacity),
        Rows((both - first)[gainful], upper=0),
        Rows((both - second)[gainful], upper=0),
        Rows((first + second - both)[harmful], upper=1),
    ]
    objective = np.append(knapsack.profits, knapsack.pair_profits)
    return Mip(
        objective, Rows.stack(rows), maximize=True, integer=np.arange(items + pairs) < items, solver=solver
    )
