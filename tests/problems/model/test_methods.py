"""The methods against brute force."""

import itertools

import numpy as np
import pyomo.environ as pyo

import bancada


def test_pyomo_models_agree_with_brute_force():
    statuses = set()
    for seed in range(25):
        rng = np.random.default_rng(seed)
        matrix, costs, sides = (
            rng.integers(1, 6, (3, 4)) * rng.choice([-1, 1], (3, 4)),
            rng.integers(1, 9, 4),
            rng.integers(-4, 5, 3),
        )
        model = pyo.ConcreteModel()
        model.x = pyo.Var(range(4), domain=pyo.Integers, bounds=(-1, 1))
        rows = [sum(int(a) * model.x[j] for j, a in enumerate(row)) for row in [*matrix, costs]]
        model.rows = pyo.ConstraintList()
        for row in (
            rows[0] == sides[0],
            rows[1] >= sides[1],
            pyo.inequality(sides[2], rows[2], sides[2] + 2),
        ):
            model.rows.add(row)
        model.goal = pyo.Objective(expr=rows[3] + 7, sense=pyo.maximize if seed % 2 else pyo.minimize)
        points = np.array(list(itertools.product((-1, 0, 1), repeat=4)))
        excess = points @ matrix.T - sides
        values = (
            points[(excess[:, 0] == 0) & (excess[:, 1:] >= 0).all(axis=1) & (excess[:, 2] <= 2)] @ costs + 7
        )
        result = bancada.solve(bancada.instance("model", model))
        best = (values.max() if seed % 2 else values.min()) if values.size else None
        assert (result.status, result.objective) == ("optimal" if values.size else "infeasible", best)
        statuses.add(result.status)
    assert len(statuses) == 2
