"""Geometric programmes on Clarabel, and signomial ones by condensation.

Everything is stated in the logarithms y of the positive variables, where a monomial is `exp(a @ y + b)`.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from bancada.core.budget import Budget
from bancada.core.clock import untimed
from bancada.core.errors import Unsupported

Monomial = tuple[float, Mapping[int, float]]
"""A positive coefficient, and the exponent of each variable that occurs."""


@dataclass(frozen=True)
class Posynomials:
    """Several sums of monomials. `owners` says which sum each monomial is in."""

    exponents: sparse.csr_array
    log_coefficients: np.ndarray
    owners: np.ndarray

    @classmethod
    def of(cls, sums: Iterable[Iterable[Monomial]], variables: int) -> "Posynomials":
        terms = [(owner, *term) for owner, monomials in enumerate(sums) for term in monomials]
        columns = [column for _, _, powers in terms for column in powers]
        values = [float(power) for _, _, powers in terms for power in powers.values()]
        starts = np.cumsum([0, *(len(powers) for _, _, powers in terms)])
        exponents = sparse.csr_array((values, columns, starts), shape=(len(terms), variables))
        return cls(exponents, np.log([term[1] for term in terms]), np.array([term[0] for term in terms]))

    def __len__(self) -> int:
        return int(self.owners[-1]) + 1

    def summing(self, weights: np.ndarray) -> sparse.csr_array:
        """The matrix that adds up the weighted monomials of each sum."""
        return sparse.csr_array((weights, (self.owners, np.arange(len(self.owners)))))

    def log_values(self, logs: np.ndarray) -> np.ndarray:
        return np.log(np.bincount(self.owners, np.exp(self.exponents @ logs + self.log_coefficients)))

    def condensed(self, logs: np.ndarray) -> "Posynomials":
        """For each sum, the monomial that equals it at this point and is nowhere larger, by the AM-GM inequality."""
        totals = self.log_values(logs)
        shares = np.exp(self.exponents @ logs + self.log_coefficients - totals[self.owners])
        exponents = self.summing(shares) @ self.exponents
        return Posynomials(exponents, totals - exponents @ logs, np.arange(len(self)))

    def over(self, monomials: "Posynomials") -> "Posynomials":
        """Each sum divided by its own monomial."""
        return Posynomials(
            self.exponents - monomials.exponents[self.owners],
            self.log_coefficients - monomials.log_coefficients[self.owners],
            self.owners,
        )


def solve_geometric(
    costs: np.ndarray,
    rows: Posynomials,
    lower: np.ndarray,
    upper: np.ndarray,
    penalty: ArrayLike,
    budget: Budget,
) -> np.ndarray | None:
    """Minimise `costs @ y` for y within finite bounds, with each row at most 1. None if that did not end well.

    A row may reach s > 1 at a cost of its `penalty * log s`, so that a sequence can start from an infeasible point.
    """
    clarabel = _clarabel()
    size, terms, count = len(costs), len(rows.owners), len(rows)
    adding, identity = rows.summing(np.ones(terms)), sparse.eye_array
    # The columns are y, each row's log s, and a ceiling on each monomial. Clarabel takes `sides - matrix @ x`.
    matrix = sparse.block_array(
        [
            [identity(size), None, None],
            [-identity(size), None, None],
            [None, -identity(count), None],
            [None, None, adding],
            [-rows.exponents, adding.T, None],
            [sparse.csr_array((terms, size)), None, None],
            [None, None, -identity(terms)],
        ],
        format="csr",
    )
    linear = 2 * size + 2 * count
    sides = np.r_[
        upper, -lower, np.zeros(count), np.ones(count), rows.log_coefficients, np.ones(terms), np.zeros(terms)
    ]
    by_cone = np.r_[np.arange(linear), linear + np.arange(3 * terms).reshape(3, -1).T.ravel()]
    cones = [clarabel.NonnegativeConeT(linear)] + [clarabel.ExponentialConeT()] * terms
    objective = np.r_[costs, np.broadcast_to(penalty, count), np.zeros(terms)]

    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads = False, budget.threads
    no_squares = sparse.csc_matrix((len(objective),) * 2)
    matrix, sides = sparse.csc_matrix(matrix[by_cone]), sides[by_cone]
    # Exponential cones can stall the solver at a point that is feasible but poor. Shorter steps usually get past.
    for step_fraction in (0.95, 0.7):
        settings.max_step_fraction = step_fraction
        solver = clarabel.DefaultSolver(no_squares, objective, matrix, sides, cones, settings)
        solver.set_termination_callback(lambda _: budget.expired())
        found = solver.solve()
        if budget.expired():
            break
        if found.r_prim < 1e-6 and abs(found.obj_val - found.obj_val_dual) < 1e-3 * (1 + abs(found.obj_val)):
            return np.clip(found.x[:size], lower, upper)
    return None


def _clarabel() -> Any:
    try:
        with untimed():
            return import_module("clarabel")
    except ImportError:
        raise Unsupported("clarabel is not installed. Run: pip install 'bancada[covering]'") from None
