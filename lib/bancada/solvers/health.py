"""Try a solver out, for `bancada doctor`."""

import numpy as np
from scipy import sparse

from bancada.core.budget import Budget
from bancada.core.errors import Unsupported
from bancada.solvers.backends import Solver
from bancada.solvers.mip import Mip, Rows

_PAST_TRIAL_LICENCE = 2001


def describe(solver: Solver) -> str:
    """Say whether a solver works, and on what sizes. Raises Unsupported if it does not at all."""
    if not _picks_one_of(2, solver):
        return "gives a wrong answer on a model of two variables"
    try:
        _picks_one_of(_PAST_TRIAL_LICENCE, solver)
    except Unsupported:
        return "works, with a licence limited to 2,000 variables and constraints"
    return "works"


def _picks_one_of(count: int, solver: Solver) -> bool:
    at_most_one = Rows(sparse.csr_array(np.ones((1, count))), upper=1)
    return Mip(np.ones(count), at_most_one, maximize=True, solver=solver).solve(Budget(20)).objective == 1
