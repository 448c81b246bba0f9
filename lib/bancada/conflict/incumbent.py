"""The best solution and bound of a search."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from bancada.conflict.graph import Floats, Selection
from bancada.conflict.program import BinaryProgram

Repair = Callable[[Selection], Selection | None]
"""Turn any selection into a feasible one, or give up with None."""


class Incumbent:
    """What the methods improve. It takes only feasible solutions, and tells `on_change` of each gain."""

    def __init__(
        self, program: BinaryProgram, on_change: Callable[[Incumbent], object] | None = None
    ) -> None:
        self.program = program
        self.on_change = on_change
        self.x: Selection | None = None
        self.value = -math.inf
        self.bound = float(np.maximum(program.weights, 0).sum())
        """Not rounded. It is minus infinity once the programme is proved infeasible."""

    def offer(self, x: Selection | None, repair: Repair | None = None) -> Selection | None:
        """Keep `x`, or what `repair` makes of it, if feasible and better. Return the one tried last."""
        if x is None:
            return None
        x = np.array(x, dtype=np.bool_)
        value = self.program.value(x)
        if value > self.value and self.program.is_feasible(x):
            self.x, self.value = x, value
            self._changed()
        return x if repair is None else self.offer(repair(x.copy()))

    def tighten(self, bound: float) -> None:
        """Keep a valid upper bound if it is lower."""
        if bound < self.bound:
            self.bound = bound
            self._changed()

    @property
    def threshold(self) -> float:
        """What a bound has to exceed to leave room for a better solution."""
        if self.x is None:
            return -math.inf
        if unit := self.program.unit:
            return self.value + unit - self._doubt(self.value)
        return self.value + 1e-10 * abs(self.value)

    @property
    def closed(self) -> bool:
        """Whether the bound proves the solution optimal, or the programme infeasible."""
        return self.bound <= self.threshold

    def rounded(self, bound: float) -> float:
        """Lower a bound to the next value that the objective can take."""
        unit = self.program.unit
        if not unit or not math.isfinite(bound):
            return bound
        return unit * math.floor((bound + self._doubt(bound)) / unit)

    @property
    def final_bound(self) -> float:
        """The bound to report. It is rounded only where that takes more than knowing it to be whole."""
        return max(self.rounded(self.bound) if self.program.unit > 1 else self.bound, self.value)

    def _doubt(self, value: float) -> float:
        return min(0.25, 1e-5 + 1e-9 * abs(value))

    def _changed(self) -> None:
        if self.on_change is not None:
            self.on_change(self)


def best_in_box(weights: Floats, lower: Selection, upper: Selection) -> Selection:
    """Return the best selection when only the variables' own bounds count."""
    return lower | (upper & (weights > 0))
