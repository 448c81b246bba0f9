"""Bancada: a Jupyter-first workbench for combinatorial optimisation experiments.

Names are imported on first use, so that `import bancada` and `bancada --help` stay quick.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "Answer": "core.method",
    "BancadaError": "core.errors",
    "Budget": "core.budget",
    "Experiment": "experiments",
    "InputError": "core.errors",
    "Instance": "core.problem",
    "InvalidSolution": "core.errors",
    "Problem": "core.problem",
    "Result": "core.result",
    "Score": "core.problem",
    "Unsupported": "core.errors",
    "check": "core.solving",
    "check_method": "conformance",
    "generator": "core.registry",
    "instance": "core.sources",
    "instances": "core.sources",
    "label_points": "problems.labeling.annotate",
    "load": "report.runs",
    "method": "core.registry",
    "program": "core.programs",
    "record": "sweep.own_notebook",
    "register": "core.registry",
    "save": "core.saving",
    "solve": "core.solving",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'bancada' has no attribute '{name}'")
    return getattr(import_module(f"bancada.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
