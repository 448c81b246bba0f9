"""Solutions are JSON-like dictionaries. These helpers let a checker refuse a malformed one clearly."""

import math
from collections.abc import Mapping
from typing import Any

from bancada.core.budget import Solution
from bancada.core.errors import InvalidSolution


def plain(value: Any) -> Any:
    """The same value in JSON's own types: lists for arrays and tuples, None for what is not finite."""
    if hasattr(value, "tolist"):
        if value.dtype.kind in "iub":
            return value.tolist()
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set | frozenset | range):
        return [item if type(item) is int else plain(item) for item in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if value is None or isinstance(value, int | str) else str(value)


def entries(solution: Solution, key: str, length: int | None = None) -> list[Any]:
    """The list under `key`, of the given length if there is one."""
    values = solution.get(key)
    if not isinstance(values, list):
        raise InvalidSolution(f"the solution needs a list under '{key}'.")
    if length is not None and len(values) != length:
        raise InvalidSolution(f"'{key}' has {len(values)} entries, and the instance needs {length}.")
    return values


def is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e300


def is_whole(value: Any) -> bool:
    return is_number(value) and value == int(value)


def distinct_indices(solution: Solution, key: str, count: int) -> list[int]:
    """The list under `key`, as different whole numbers from 0 to count - 1."""
    seen: dict[int, None] = {}
    for value in entries(solution, key):
        if not is_whole(value) or not 0 <= value < count:
            raise InvalidSolution(f"'{key}' holds {value!r}, which is no index from 0 to {count - 1}.")
        if value in seen:
            raise InvalidSolution(f"'{key}' holds {value} twice.")
        seen[int(value)] = None
    return list(seen)


def number_rows(solution: Solution, key: str, width: int, *, whole: bool = False) -> list[list[Any]]:
    """The list under `key`, as rows of so many finite (or whole) numbers."""
    rows = entries(solution, key)
    for position, row in enumerate(rows):
        if (
            not isinstance(row, list)
            or len(row) != width
            or not all(map(is_whole if whole else is_number, row))
        ):
            kind = "whole numbers" if whole else "numbers"
            raise InvalidSolution(f"'{key}'[{position}] is {row!r}, and should be a list of {width} {kind}.")
    return [[int(value) for value in row] for row in rows] if whole else rows
