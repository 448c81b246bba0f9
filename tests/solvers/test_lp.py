import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from bancada.core.budget import Budget
from bancada.solvers.lp import Lp, Rows


def small():
    return Lp([3, 2], Rows([[1, 1], [1, 0]], upper=[4, 3]), maximize=True)


def test_duals_are_the_gain_from_raising_a_side():
    found = small().solve(Budget())
    assert (found.objective, list(found.values), list(found.duals)) == (11, [3, 1], [2, 1])
    found = Lp([3, 2], Rows([[1, 1]], lower=4)).solve(Budget())
    assert (found.objective, list(found.duals)) == (8, [2])


def test_columns_come_and_go():
    lp = small()
    lp.solve(Budget())
    lp.add_columns([5], sparse.csc_array([[1], [0]]))
    assert lp.solve(Budget()).objective == 20
    lp.remove_columns([0, 2])
    assert lp.solve(Budget()).objective == 8


def test_each_ending_has_its_status():
    lp = small()
    assert lp.solve(Budget(0)).status == "stopped"
    lp.set_bounds([3, 3], np.inf)
    assert lp.solve(Budget()).status == "infeasible"
    assert Lp([1, 1], Rows([[1, 0]], upper=1), maximize=True).solve(Budget()).status == "unbounded"
    assert Lp([], Rows(np.zeros((1, 0)), lower=1)).solve(Budget()).status == "infeasible"
    assert Lp([], Rows(np.zeros((1, 0)), upper=1)).solve(Budget()).objective == 0


def test_warm_solves_agree_with_fresh_ones():
    random = np.random.default_rng(0)
    matrix = random.integers(0, 4, (8, 12))
    lp = Lp(np.zeros(12), Rows(matrix, upper=6), upper=1)
    upper = np.ones(12)
    for step in range(20):
        costs = random.normal(size=12)
        upper = random.integers(0, 3, 12) if step % 2 else upper
        lp.set_objective(costs)
        lp.set_bounds(0, upper)
        fresh = linprog(costs, matrix, np.full(8, 6), bounds=[(0, most) for most in upper])
        assert lp.solve(Budget()).objective == pytest.approx(fresh.fun)


def test_a_column_of_the_wrong_height_is_refused():
    with pytest.raises(ValueError, match="expected 2 rows"):
        small().add_columns([1], sparse.csc_array([[1]]))


def test_an_added_row_cuts_off_the_last_optimum():
    programme = small()
    programme.solve(Budget())
    programme.add_rows(Rows([[1, 0]], upper=1))
    found = programme.solve(Budget())
    assert (found.objective, list(found.values), list(found.duals)) == (9, [1, 3], [2, 0, 1])
