"""The checker: bounds, integrality and rows, to the tolerance that solvers work to."""

import numpy as np

from bancada.core.budget import Solution
from bancada.core.errors import InvalidSolution
from bancada.core.problem import Score
from bancada.core.solutions import is_number
from bancada.problems.model.instance import NO_BOUND, Programme

TOLERANCE = 1e-5


def check(programme: Programme, solution: Solution) -> Score:
    """A solution names its variables' values. Those that it leaves out are zero."""
    values = _vector(programme, solution.get("values"))
    if (loose := np.flatnonzero(programme.integer & (np.abs(values - values.round()) > TOLERANCE))).size:
        raise InvalidSolution(
            f"{programme.column_names[loose[0]]} is {values[loose[0]]:.10g}, not a whole number."
        )
    values = np.where(programme.integer, values.round(), values)
    terms = programme.coefficients * values[programme.columns]
    activity = np.bincount(programme.rows, terms, programme.row_lower.size)
    worst = max(
        _worst_violation(values, programme.lower, programme.upper, programme.column_names),
        _worst_violation(activity, programme.row_lower, programme.row_upper, programme.row_names),
    )
    return Score(float(programme.costs @ values + programme.offset), {"violation": worst})


def _vector(programme: Programme, named: object) -> np.ndarray:
    if not isinstance(named, dict) or not all(map(is_number, named.values())):
        raise InvalidSolution("the solution needs 'values', with a number for each variable's name.")
    if unknown := named.keys() - set(programme.column_names):
        raise InvalidSolution(f"the model has no variable '{min(unknown)}'.")
    return np.array([named.get(name, 0) for name in programme.column_names], float)


def _worst_violation(values: np.ndarray, lower: np.ndarray, upper: np.ndarray, names: list[str]) -> float:
    """The largest distance outside a range, relative to that side where it exceeds 1."""
    below = np.where(lower > -NO_BOUND, (lower - values) / np.maximum(1, np.abs(lower)), 0)
    above = np.where(upper < NO_BOUND, (values - upper) / np.maximum(1, np.abs(upper)), 0)
    violations = np.maximum(below, above)
    worst = float(violations.max(initial=0))
    if not worst <= TOLERANCE:
        at = violations.argmax()
        side = f"below {lower[at]:.10g}" if below[at] > 0 else f"above {upper[at]:.10g}"
        raise InvalidSolution(f"{names[at]} is {values[at]:.10g}, {side}.")
    return worst
