"""The arrays that describe a mixed-integer programme, and what a backend does with them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

Vector = NDArray[np.float64]
TOLERANCE = 1e-6


def broadcast(values: ArrayLike, size: int, what: str) -> Vector:
    """Return a fresh vector of `size` floats from a number or an array."""
    array = np.asarray(values, dtype=np.float64)
    if array.shape not in ((), (size,)):
        raise ValueError(f"{what}: expected one number or {size}, got shape {array.shape}")
    if np.isnan(array).any():
        raise ValueError(f"{what}: contains NaN")
    return np.broadcast_to(array, (size,)).copy()


class Rows:
    """The constraints ``lower <= matrix @ x <= upper``; a side may be one number for all rows."""

    def __init__(self, matrix: Any, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf) -> None:
        self.matrix = sparse.csr_array(matrix, dtype=np.float64, copy=True)
        self.matrix.sum_duplicates()
        if self.matrix.ndim != 2 or not np.isfinite(self.matrix.data).all():
            raise ValueError("rows: expected a two-dimensional matrix of finite numbers")
        self.lower = broadcast(lower, len(self), "lower sides")
        self.upper = broadcast(upper, len(self), "upper sides")

    @classmethod
    def of_sets(
        cls,
        sets: Sequence[ArrayLike],
        columns: int,
        lower: ArrayLike = -np.inf,
        upper: ArrayLike = np.inf,
    ) -> Rows:
        """One row for each set of column indices, with coefficient 1 on its members."""
        members = [np.asarray(one, dtype=np.int64) for one in sets]
        starts = np.cumsum([0, *map(len, members)])
        indices = np.concatenate([np.empty(0, np.int64), *members])
        if len(indices) and not 0 <= indices.min() <= indices.max() < columns:
            raise ValueError(f"rows: a column index is outside 0..{columns - 1}")
        matrix = (np.ones(len(indices)), indices, starts)
        return cls(sparse.csr_array(matrix, shape=(len(members), columns)), lower, upper)

    @classmethod
    def stack(cls, blocks: Sequence[Rows]) -> Rows:
        """Join one or more blocks of rows."""
        return cls(
            sparse.vstack([block.matrix for block in blocks], format="csr"),
            np.concatenate([block.lower for block in blocks]),
            np.concatenate([block.upper for block in blocks]),
        )

    def __len__(self) -> int:
        return int(self.matrix.shape[0])

    def __getitem__(self, chosen: Any) -> Rows:
        return Rows(self.matrix[chosen], self.lower[chosen], self.upper[chosen])

    def entries(self, row: int) -> tuple[list[int], list[float]]:
        """The columns and coefficients of one row."""
        span = slice(self.matrix.indptr[row], self.matrix.indptr[row + 1])
        return self.matrix.indices[span].tolist(), self.matrix.data[span].tolist()

    def violated_by(self, values: Vector) -> NDArray[np.bool_]:
        """Mark the rows that `values` break by more than a solver's own tolerance."""
        activity = self.matrix @ values
        slack = 2 * TOLERANCE * np.maximum(1.0, np.abs(activity))
        return np.asarray((activity < self.lower - slack) | (activity > self.upper + slack))


@dataclass
class Model:
    """A programme as a backend sees it: always a minimisation, its rows only ever appended."""

    cost: Vector
    lower: Vector
    upper: Vector
    integer: NDArray[np.bool_]
    blocks: list[Rows] = field(default_factory=list)
    products: sparse.coo_array | None = None
    """The objective's quadratic part, ``x @ products @ x``, over binary columns."""

    def cost_of(self, values: Vector) -> float:
        quadratic = 0.0 if self.products is None else values @ (self.products @ values)
        return float(self.cost @ values + quadratic)

    def rounded(self, values: ArrayLike) -> Vector:
        """Remove the solver's noise from the integer columns."""
        array = np.asarray(values, dtype=np.float64)
        return np.where(self.integer, np.rint(array) + 0.0, array)

    def admits(self, values: Vector) -> bool:
        """Whether `values` meet every bound, integrality and stated row."""
        return bool(
            (values >= self.lower - TOLERANCE).all()
            and (values <= self.upper + TOLERANCE).all()
            and (np.abs(values - self.rounded(values)) <= TOLERANCE).all()
            and not any(block.violated_by(values).any() for block in self.blocks)
        )

    def trusted(self, bound: float) -> float:
        """A solver's lower bound, less what its tolerances could hide.

        Solvers compare costs to about nine digits and to 1e-6. That cannot tell apart whole numbers past 10^8,
        nor any two solutions when all costs are tiny.
        """
        if not np.isfinite(bound) or 1 <= abs(bound) <= 1e8:
            return bound
        costs = np.abs(self.cost if self.products is None else np.append(self.cost, self.products.data))
        if abs(bound) > 1e8:
            return bound if (costs % 1).any() else bound - 1e-8 * abs(bound)
        return bound - TOLERANCE - 1e-9 * costs.size if 0 < costs.max(initial=0) < 1e-2 else bound

    def box_bound(self) -> float:
        """The least cost that the column bounds alone allow."""
        priced = self.cost != 0
        cheapest = np.where(self.cost > 0, self.lower, self.upper)
        quadratic = 0.0 if self.products is None else self.products.data.clip(max=0).sum()
        return float(self.cost[priced] @ cheapest[priced] + quadratic)


@dataclass
class Request:
    """One solve. A backend calls every callback through `guard`."""

    remaining: Callable[[], float]
    threads: int
    seed: int
    start: Vector | None
    cutoff: float
    node_limit: int | None
    options: Mapping[str, Any]
    violated: Callable[[Vector, bool], Rows | None] | None
    fractional: bool
    heuristics: bool
    on_solution: Callable[[Vector], None]
    on_bound: Callable[[float], None]
    error: BaseException | None = None

    def should_stop(self) -> bool:
        """Whether time is up, Ctrl-C was pressed, or a callback has failed."""
        return self.error is not None or self.remaining() <= 0

    def guard(self, callback: Callable[..., Any], *arguments: Any) -> Any:
        """Call back from inside a solver, which would swallow an exception: keep it for later."""
        if self.error is None:
            try:
                return callback(*arguments)
            except BaseException as error:
                self.error = error
        return None


class Outcome(NamedTuple):
    """How a backend ended. `exhausted` means that no node is left, with or without a solution."""

    end: Literal["exhausted", "stopped", "unbounded"]
    values: Vector | None = None
    bound: float = -np.inf
    nodes: int = 0


class Backend(Protocol):
    """A solver's own copy of a model, brought up to date at the start of each solve."""

    def solve(self, request: Request) -> Outcome:
        """Copy what has changed in the model, then search."""
        ...
