"""The options that hold for every target."""

from dataclasses import replace
from typing import Any

from bancada.core.errors import InputError
from bancada.core.text import is_numeral
from bancada.problems.covering.instance import Covering, Measure, Objective


def configure(
    covering: Covering,
    *,
    radii: list[float] | None = None,
    max_spheres: int | None = None,
    margin: float | str | None = None,
    rho: float | None = None,
    gamma: float | None = None,
    coverage: float | str | None = None,
    mesh: float | None = None,
    objective: Objective | None = None,
    measure: Measure | None = None,
) -> Covering:
    given = {
        "radii": radii,
        "max_spheres": max_spheres,
        "step": mesh,
        "objective": objective,
        "measure": measure,
    }
    changes: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    if rho is not None or gamma is not None:
        changes |= {"rho": rho, "gamma": gamma}
    if margin is not None:
        changes["margin"], changes["relative_margin"] = _amount(margin, "margin", "2 (millimetres) or 30%")
    if coverage is not None:
        amount, in_per_cent = _amount(coverage, "coverage", "95% or 0.95")
        changes["coverage"] = amount if in_per_cent or amount > 1 else 100 * amount
    configured = replace(covering, **changes)
    _ = configured.mesh  # a mesh that is too fine or too coarse is refused now, and not in the first run
    return configured


def _amount(value: float | str, name: str, example: str) -> tuple[float, bool]:
    """A number, and whether it came with a per cent sign."""
    text = str(value).strip()
    number = text.removesuffix("%").strip()
    if not is_numeral(number):
        raise InputError(f"{name}={text} is not allowed: it should be like {example}.")
    return float(number), text.endswith("%")
