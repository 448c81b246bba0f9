"""A grid as CSV or xlsx: numbers at full precision, names as text, and no time of writing."""

import csv as csv_module
import io
import math
import zipfile
from datetime import datetime
from numbers import Real

import pandas as pd

from bancada.report.table_formats import Cell, Grid

_EPOCH = (1980, 1, 1, 0, 0, 0)  # the earliest time that a zip file can hold
_WIDEST_COLUMN = 60


def csv(grid: Grid) -> str:
    """With a decimal comma the separator is a semicolon. A last column names the cells that have a mark."""

    def field(value: float | str) -> str:
        if isinstance(value, str):  # a spreadsheet would run text that starts like a formula
            return f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
        return f"{value:.15g}".replace(".", "," if grid.decimal_comma else ".")

    headers, cells = grid.flat_headers(), grid.body + grid.footer
    marks = [", ".join(h + c.mark for h, c in zip(headers, row, strict=True) if c.mark) for row in cells]
    rows: list[list[float | str]] = [[*headers], *(list(map(_value, row)) for row in cells)]
    if any(marks):
        rows = [[*row, mark] for row, mark in zip(rows, ["marked", *marks], strict=True)]
    buffer = io.StringIO()
    writer = csv_module.writer(buffer, delimiter=";" if grid.decimal_comma else ",", lineterminator="\n")
    writer.writerows(map(field, row) for row in rows)
    return buffer.getvalue()


def xlsx(grid: Grid) -> bytes:
    """A mark is part of its cell's number format, so the value stays a number."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book, headers = Workbook(), grid.flat_headers()
    rows = [[Cell(header, header, True) for header in headers], *grid.body, *grid.footer]
    rows += [[], [Cell(grid.note, grid.note)]] * bool(grid.note)
    for row, cells in enumerate(rows, 1):
        for column, cell in enumerate(cells, 1):
            target = book.active.cell(row, column)
            if isinstance(value := _value(cell), str):
                target.value, target.data_type = ILLEGAL_CHARACTERS_RE.sub("", value), "s"
            else:
                target.value = value
                target.number_format = f'General"{cell.mark}"' if cell.mark else "General"
            target.font = Font(bold=cell.bold)
    for column, (header, width) in enumerate(zip(headers, grid.widths(), strict=True), 1):
        letter = get_column_letter(column)
        book.active.column_dimensions[letter].width = min(max(len(header), width, 10) + 2, _WIDEST_COLUMN)
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    dated = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()  # `book.save` would stamp the time
    return _undated(dated)


def _undated(archive: io.BytesIO) -> bytes:
    copy = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name, _EPOCH), source.read(name), zipfile.ZIP_DEFLATED)
    return copy.getvalue()


def _value(cell: Cell) -> float | str:
    if pd.api.types.is_scalar(cell.value) and pd.isna(cell.value):
        return ""
    is_number = isinstance(cell.value, Real) and not isinstance(cell.value, bool)
    return float(cell.value) if is_number and math.isfinite(cell.value) else cell.text
