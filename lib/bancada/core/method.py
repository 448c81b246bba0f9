"""A method: a plain function of an instance and a budget, and what it hands back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from bancada.core.budget import Solution
from bancada.core.settings import Setting, settings_of, validate


@dataclass(frozen=True)
class Answer:
    """What a method claims. The checker, not the method, decides the objective and the status.

    A method without a bound or metrics may return the bare solution, or None, instead.
    """

    solution: Solution | None
    bound: float | None = None
    metrics: Mapping[str, Any] = field(default_factory=dict)
    infeasible: bool = False
    """The method proved that there is no solution."""


@dataclass(frozen=True)
class Method:
    problem: str
    name: str
    function: Callable[..., Answer | Solution | None]

    @property
    def settings(self) -> dict[str, Setting]:
        return settings_of(self.function)

    def with_defaults(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Every setting: the given ones validated, the others at their defaults."""
        defaults = {name: setting.default for name, setting in self.settings.items()}
        return defaults | validate(self.settings, values, self.name)
