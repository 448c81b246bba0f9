"""Write a finished grid of cells as text, Markdown, HTML, LaTeX, CSV or xlsx. Names always stay text."""

import csv as csv_module
import io
import math
import re
from dataclasses import dataclass
from html import escape
from itertools import groupby
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple


class Cell(NamedTuple):
    text: str
    value: Any
    bold: bool = False


@dataclass(frozen=True)
class Grid:
    caption: str
    headers: list[list[str]]
    """For each column, its header's levels from the top."""
    body: list[list[Cell]]
    footer: list[list[Cell]]
    key_columns: int
    numeric: list[bool]
    note: str
    decimal_comma: bool

    def header_rows(self) -> list[list[tuple[str, int]]]:
        """Each row of the header as (text, columns spanned). The lowest row never spans."""
        depth = len(self.headers[0])
        upper = [
            [
                (path[-1], len(list(run)))
                for path, run in groupby(header[: level + 1] for header in self.headers)
            ]
            for level in range(depth - 1)
        ]
        return [*upper, [(header[-1], 1) for header in self.headers]]

    def flat_headers(self) -> list[str]:
        return [": ".join(filter(None, header)) for header in self.headers]

    def groups(self) -> list[list[list[Cell]]]:
        """The body in groups that share their first key, shown in the first row only; then the footer."""
        if self.key_columns < 2:
            return [rows for rows in (self.body, self.footer) if rows]
        groups = [list(rows) for _, rows in groupby(self.body, key=lambda row: row[0].text)]
        groups = [[first, *([Cell("", None), *row[1:]] for row in rest)] for first, *rest in groups]
        return groups + [self.footer] * bool(self.footer)


def text(grid: Grid) -> str:
    rows = [grid.flat_headers(), *([cell.text for cell in row] for group in grid.groups() for row in group)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    sides = [str.rjust if numeric else str.ljust for numeric in grid.numeric]
    lines = [
        "  ".join(pad(t, w) for pad, t, w in zip(sides, row, widths, strict=True)).rstrip() for row in rows
    ]
    return "\n".join(filter(None, [grid.caption, *lines, grid.note]))


def markdown_text(words: str) -> str:
    return re.sub(r"([\\`*_\[\]|$~])", r"\\\1", escape(words, quote=False)).replace("\n", " ")


def markdown(grid: Grid) -> str:
    def shown(cell: Cell) -> str:
        return f"**{markdown_text(cell.text)}**" if cell.bold else markdown_text(cell.text)

    rows = [
        list(map(markdown_text, grid.flat_headers())),
        ["--:" if numeric else ":--" for numeric in grid.numeric],
    ]
    rows += [list(map(shown, row)) for group in grid.groups() for row in group]
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return "\n\n".join(filter(None, [markdown_text(grid.caption), table, markdown_text(grid.note)])) + "\n"


_STYLE = """<style>
.bancada { overflow-x: auto; margin: 1.2em 0; }
.bancada table { border-collapse: collapse; border-block: 1.5px solid; margin: 0.3em 0; table-layout: auto;
  font-size: 0.85em; font-variant-numeric: tabular-nums; }
.bancada th, .bancada td { padding: 0.15em 0.55em; text-align: left; vertical-align: bottom; }
.bancada tbody { border-top: 1px solid #999; }
.bancada th { font-weight: 600; }
.bancada .number { text-align: right; }
.bancada td.number { white-space: nowrap; }
.bancada .span { text-align: center; }
.bancada .span div { border-bottom: 1px solid #999; }
</style>"""


def html(grid: Grid) -> str:
    def tag(name: str, words: str, numeric: bool, bold: bool = False) -> str:
        content = f"<b>{escape(words)}</b>" if bold else escape(words)
        return f"<{name}{' class=number' * numeric}>{content}</{name}>"

    def spanning(words: str, width: int) -> str:
        return f"<th class=span colspan={width}>{f'<div>{escape(words)}</div>' if words else ''}</th>"

    *upper, lowest = grid.header_rows()
    head = ["".join(spanning(*span) for span in row) for row in upper]
    head.append(
        "".join(tag("th", words, numeric) for (words, _), numeric in zip(lowest, grid.numeric, strict=True))
    )
    parts = [f"<thead>{''.join(f'<tr>{row}</tr>' for row in head)}</thead>"]
    for group in grid.groups():
        rows = [
            "".join(tag("td", c.text, n, c.bold) for c, n in zip(row, grid.numeric, strict=True))
            for row in group
        ]
        parts.append(f"<tbody>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody>")
    return (
        f"{_STYLE}<div class='bancada tex2jax_ignore mathjax_ignore'><div>{escape(grid.caption)}</div>"
        f"<table>{''.join(parts)}</table><small>{escape(grid.note)}</small></div>"
    )


_LATEX = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "\n": " ",
    "–": "--",
    "−": "$-$",
    "†": r"\dag{}",
    "×": r"$\times$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "ε": r"$\varepsilon$",
    **{
        letter: f"$\\{name}$"
        for letter, name in zip("αβγλρ", ["alpha", "beta", "gamma", "lambda", "rho"], strict=True)
    },
}


def latex(grid: Grid) -> str:
    """A `table` environment. It needs the package booktabs."""
    escapes = str.maketrans(_LATEX)

    def line(cells: list[str]) -> str:
        return " & ".join(cells) + r" \\"

    def shown(cell: Cell) -> str:
        return rf"\textbf{{{cell.text.translate(escapes)}}}" if cell.bold else cell.text.translate(escapes)

    lines = [r"\begin{table}", r"\centering\small"]
    lines += [rf"\caption{{{grid.caption.translate(escapes)}}}"] * bool(grid.caption)
    lines += [rf"\begin{{tabular}}{{{''.join('lr'[numeric] for numeric in grid.numeric)}}}", r"\toprule"]
    *upper, lowest = grid.header_rows()
    for row in upper:
        lines.append(
            line([rf"\multicolumn{{{width}}}{{c}}{{{words.translate(escapes)}}}" for words, width in row])
        )
        start = 1
        for words, width in row:
            lines += [rf"\cmidrule(lr){{{start}-{start + width - 1}}}"] * bool(words)
            start += width
    lines.append(line([words.translate(escapes) for words, _ in lowest]))
    for group in grid.groups():
        lines += [r"\midrule", *(line(list(map(shown, row))) for row in group)]
    lines += [r"\bottomrule", r"\end{tabular}"]
    lines += [rf"\par\smallskip{{\footnotesize {grid.note.translate(escapes)}}}"] * bool(grid.note)
    return "\n".join([*lines, r"\end{table}", ""])


def _value(cell: Cell) -> float | str:
    """The number at full precision, or else the text."""
    if isinstance(cell.value, Real) and not isinstance(cell.value, bool):
        return float(cell.value) if math.isfinite(cell.value) else ""
    return cell.text if cell.value is not None else ""


def csv(grid: Grid) -> str:
    """The plain numbers. With a decimal comma the separator is a semicolon."""

    def field(value: float | str) -> str:
        if isinstance(value, str):  # a spreadsheet would run text that starts like a formula
            return f"'{value}" if value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
        return f"{value:.15g}".replace(".", "," if grid.decimal_comma else ".")

    buffer = io.StringIO()
    writer = csv_module.writer(buffer, delimiter=";" if grid.decimal_comma else ",", lineterminator="\n")
    writer.writerow(map(field, grid.flat_headers()))
    writer.writerows([field(_value(cell)) for cell in row] for row in grid.body + grid.footer)
    return buffer.getvalue()


def write_xlsx(grid: Grid, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    book = Workbook()
    rows = [[Cell(header, header, True) for header in grid.flat_headers()], *grid.body, *grid.footer]
    for row, cells in enumerate(rows, 1):
        for column, cell in enumerate(cells, 1):
            target = book.active.cell(row, column)
            if isinstance(value := _value(cell), str):
                target.value, target.data_type = ILLEGAL_CHARACTERS_RE.sub("", value), "s"
            else:
                target.value = value
            target.font = Font(bold=cell.bold)
    book.save(path)
