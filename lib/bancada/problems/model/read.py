"""Programmes from MPS and LP files, and from Pyomo."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bancada.core.errors import InputError
from bancada.core.text import error_at, is_numeral, read_text, suffix
from bancada.problems.model.instance import Programme

if TYPE_CHECKING:
    from bancada.solvers.matrix_form import MatrixForm

_SECTIONS_WITH_A_NAME = ("NAME", "OBJSENSE", "QSECTION", "QCMATRIX")
_LAST_WORDS = {".mps": "ENDATA", ".lp": "End"}


def read(path: Path) -> Programme:
    from bancada.solvers.model_files import parse

    if (last_word := _LAST_WORDS.get(suffix(path))) is None:
        raise InputError(f"{path}: expected an .mps or .lp file.")
    text = read_text(path)
    if not (end := re.search(rf"^[ \t]*{last_word}[ \t]*$", text, re.IGNORECASE | re.MULTILINE)):
        raise InputError(
            f"{path}, line {text.count(chr(10)) + 1}: '{last_word}' is missing. Is the file cut short?"
        )
    if suffix(path) == ".mps":
        _check_values(path, text[: end.start()])
    return _programme(parse(text[: end.end()] + "\n", suffix(path)))


def _check_values(path: Path, text: str) -> None:
    """HiGHS reads a word where a number should be as zero, so look at each (row, value) pair of an MPS file."""
    section, rows = "", set()
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if not words or line.startswith("*") or "'MARKER'" in words:
            continue
        if len(words) == 1 or (not line[0].isspace() and words[0].upper() in _SECTIONS_WITH_A_NAME):
            section = words[0].upper()
        elif section == "ROWS":
            rows.add(words[1])
        elif section in ("COLUMNS", "RHS", "RANGES"):
            pairs = words[len(words) % 2 :]
            for row, value in zip(pairs[::2], pairs[1::2], strict=True):
                if row not in rows:
                    raise error_at(path, number, f"there is no row '{row[:30]}'.")
                if not is_numeral(value) and value.lstrip("+-").lower() not in ("inf", "infinity"):
                    raise error_at(path, number, f"expected a number, found '{value[:30]}'.")


def convert(model: Any) -> Programme:
    """A linear Pyomo model with one objective."""
    if not hasattr(model, "component_data_objects"):
        raise InputError(f"model takes a Pyomo model, not a {type(model).__name__}.")
    from bancada.solvers.pyomo_model import compile_model

    return _programme(
        compile_model(model)[0], "unnamed" if model.name == "unknown" else model.name.strip("'")
    )


def _programme(form: "MatrixForm", name: str = "unnamed") -> Programme:
    parts = form._asdict()
    entries = parts.pop("matrix").tocoo()
    return Programme(rows=entries.row, columns=entries.col, coefficients=entries.data, **parts, name=name)
