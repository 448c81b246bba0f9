"""One planned run."""

import hashlib
from dataclasses import dataclass, field
from typing import Any

from bancada.core.problem import Instance

# The "problem" of the runs that execute a user's own notebook.
NOTEBOOK = "notebook"


@dataclass(frozen=True, slots=True)
class Case:
    """An instance, and how a worker can build it again."""

    name: str
    source: str
    position: int
    options: dict[str, Any]
    fingerprint: str
    sense: str
    features: dict[str, Any]
    held: Instance | None = field(default=None, compare=False)
    """The instance itself, where it exists only in the planning process."""


@dataclass(frozen=True, slots=True)
class Variant:
    """A method with all its settings and its budget."""

    label: str
    method: str
    settings: dict[str, Any]
    budget: dict[str, Any]
    code: str


@dataclass(frozen=True, slots=True)
class Run:
    problem: str
    block: str
    case: Case
    variant: Variant
    seed: int | None
    memory_limit: float | None
    key: str
    """Covers the instance's content, the settings and the budget. `variant.code` covers the code."""

    def labels(self) -> dict[str, Any]:
        """What names this run in a table."""
        names = {"run": self.key, "problem": self.problem, "block": self.block, "instance": self.case.name}
        return names | {"method": self.variant.method, "variant": self.variant.label, "seed": self.seed}

    def order(self) -> dict[str, Any]:
        """The run as a worker gets it. With the worker's answer it becomes the stored record."""
        case, variant = self.case, self.variant
        described = {name: getattr(case, name) for name in ("sense", "fingerprint", "options", "features")}
        record = (
            self.labels() | variant.budget | described | {"settings": variant.settings, "code": variant.code}
        )
        return {
            "record": record,
            "source": case.source,
            "position": case.position,
            "memory_limit": self.memory_limit,
        }


def run_key(*parts: object) -> str:
    return hashlib.sha256("|".join(map(str, parts)).encode()).hexdigest()[:16]
