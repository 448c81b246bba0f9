"""Read tables as spreadsheets save them: any separator, decimal commas, a title row, xlsx."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from bancada.core.errors import InputError
from bancada.core.limits import require_within
from bancada.core.text import MOST_BYTES, is_numeral, read_bytes, read_text, suffix

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
_SEPARATORS = ",;\t|"
_TOTAL_WORDS = ("total", "totals", "grand total", "sum")
_LINES_BEFORE_HEADER = 20
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Table:
    """Named columns of text cells. Names are in lower case, and each row knows its line."""

    origin: str
    columns: list[str]
    rows: list[Row]
    decimal_comma_possible: bool = False

    def error(self, row: int, message: str) -> InputError:
        """An error at a row (from 0) of the table."""
        return InputError(f"{self.origin}, line {self.rows[row][0]}: {message}")

    def find(self, *names: str) -> str | None:
        """The first of these names that is a column."""
        return next((name for name in names if name in self.columns), None)

    def require(self, *names: str) -> str:
        if found := self.find(*names):
            return found
        wanted = " or ".join(f"'{name}'" for name in names)
        raise InputError(f"{self.origin}: needs a column named {wanted}. It has: {', '.join(self.columns)}.")

    def only(self, keep: Iterable[bool]) -> "Table":
        """The table with the rows that are marked true."""
        return replace(self, rows=[row for row, kept in zip(self.rows, keep, strict=True) if kept])

    def texts(self, column: str) -> list[str]:
        position = self.columns.index(column)
        return [cells[position] for _, cells in self.rows]

    def numbers(self, column: str, default: float | None = None) -> np.ndarray:
        """A column of finite numbers. Empty cells are refused, unless there is a default."""
        cells = self.texts(column)
        commas = self.decimal_comma_possible and any("," in cell for cell in cells)
        values = np.empty(len(cells))
        for row, cell in enumerate(cells):
            word = cell.replace("\u2212", "-")
            if commas and "." in word:
                raise self.error(row, f"'{cell}' has a point, and column '{column}' has decimal commas.")
            word = word.replace(",", ".") if commas else word
            if not is_numeral(word) and (cell or default is None):
                raise self.error(row, f"expected a number in column '{column}', found '{cell[:30]}'.")
            values[row] = float(word) if cell else default
        marked = [row for row, cell in enumerate(cells) if "," in cell]
        if commas and all(_GROUPED.fullmatch(cells[row]) for row in marked) and len(marked) < len(cells):
            message = (
                f"'{cells[marked[0]]}' could be thousands or decimals. Save without thousands separators."
            )
            raise self.error(marked[0], message)
        return values


def read_table(path: Path, header_names: Iterable[str] = ()) -> Table:
    """Read a CSV or xlsx file. The header is the first row that has one of `header_names`, else the first."""
    wanted = set(header_names)
    if suffix(path) == ".xlsx":
        return _from_rows(str(path), _sheet_rows(path), wanted, decimal_comma_possible=False)
    text = read_text(path)
    try:
        separator = max(_SEPARATORS, key=lambda separator: _header_width(text, separator, wanted))
        return _from_rows(str(path), _text_rows(text, separator), wanted, separator != ",")
    except csv.Error as error:
        raise InputError(f"{path}: this is not a table: {error}.") from None


def table_from_frame(frame: Any) -> Table:
    """The same view of a pandas DataFrame. A named index becomes a column."""
    if any(frame.index.names):
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    rows = [(line, [str(cell).strip() for cell in row]) for line, row in enumerate([frame.columns, *cells])]
    return _from_rows("the DataFrame", rows, set(), decimal_comma_possible=False)


def _text_rows(text: str, separator: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    return [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]


def _sheet_rows(path: Path) -> list[Row]:
    import openpyxl

    content = io.BytesIO(read_bytes(path))
    try:
        with zipfile.ZipFile(content) as archive:
            require_within(sum(part.file_size for part in archive.infolist()), MOST_BYTES, "bytes", path)
        sheet = openpyxl.load_workbook(content, read_only=True, data_only=True).worksheets[0]
        rows = list(sheet.iter_rows(values_only=True))
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{path}: this is not an xlsx workbook: {error}.") from None
    return [
        (line, ["" if cell is None else str(cell).strip() for cell in row])
        for line, row in enumerate(rows, 1)
    ]


def _header_position(rows: list[Row], wanted: set[str]) -> int | None:
    for position, (_, cells) in enumerate(rows[:_LINES_BEFORE_HEADER]):
        if wanted & {cell.lower() for cell in cells} or (not wanted and sum(map(bool, cells)) > 1):
            return position
    return None


def _header_width(text: str, separator: str, wanted: set[str]) -> int:
    rows = [row for row in _text_rows(text[:100_000], separator) if any(row[1])]
    position = _header_position(rows, wanted)
    return 0 if position is None else len(rows[position][1])


def _from_rows(origin: str, rows: list[Row], wanted: set[str], decimal_comma_possible: bool) -> Table:
    rows = [row for row in rows if any(row[1])]
    if not rows:
        raise InputError(f"{origin}: the table is empty.")
    (header_line, header), *body = rows[_header_position(rows, wanted) or 0 :]
    kept = [position for position, name in enumerate(header) if name]
    columns = [header[position].lower() for position in kept]
    if repeated := next((name for name in columns if columns.count(name) > 1), None):
        raise InputError(f"{origin}, line {header_line}: the column '{repeated}' appears twice.")
    if body and next(filter(None, body[-1][1])).lower().rstrip(":") in _TOTAL_WORDS:
        raise InputError(
            f"{origin}, line {body[-1][0]}: this looks like a row of totals. Delete or rename it."
        )
    for line, cells in body:
        if any(cells[max(kept) + 1 :]):
            raise InputError(f"{origin}, line {line}: there are more cells than the header has names.")
        cells += [""] * (len(header) - len(cells))
    body = [(line, [cells[position] for position in kept]) for line, cells in body]
    return Table(origin, columns, body, decimal_comma_possible)
