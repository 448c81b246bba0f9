"""The bookkeeping of a search that maximises: its best value, its bound, and the nodes that it has spent."""

import math
from abc import ABC, abstractmethod

import numpy as np

from bancada.core.budget import Budget


class Standing(ABC):
    """Starts from the empty solution, worth 0. With `whole`, every solution's value is a whole number."""

    def __init__(self, budget: Budget, bound: float, whole: bool) -> None:
        self.budget, self.bound, self.whole = budget, bound, whole
        self.value, self.nodes = 0.0, 0

    @property
    @abstractmethod
    def step(self) -> float:
        """The least that a better solution gains."""

    @property
    def target(self) -> float:
        return self.value + self.step

    @property
    def proved(self) -> bool:
        return self.bound < self.target

    @property
    def reported_bound(self) -> float:
        """The bound in the instance's own terms."""
        return max(self.bound, self.value)

    def nodes_left(self) -> float:
        return math.inf if self.budget.iterations is None else self.budget.iterations - self.nodes

    def is_over(self) -> bool:
        return self.proved or self.nodes_left() <= 0 or self.budget.expired()

    def tighten(self, bound: float) -> None:
        """Learn that no solution of at least the target is worth more than this."""
        bound = max(np.floor(bound) if self.whole else bound, self.value)
        if bound < self.bound:
            self.bound = float(bound)
            self.budget.record(bound=self.reported_bound)
