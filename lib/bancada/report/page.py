"""What a report notebook works with: the runs, and a folder for its tables and figures."""

import base64
import re
from html import escape
from pathlib import Path
from typing import Any

from bancada.core.store import Store
from bancada.core.style import png, save_figure
from bancada.report.cautions import caveats
from bancada.report.runs import load_planned
from bancada.report.table import Table


class Report:
    """Shows each table and figure in the notebook, and writes it to `output` in every format."""

    def __init__(
        self, results: str | Path, output: str | Path | None = None, *, solutions: bool = False
    ) -> None:
        self.runs = load_planned(results, solutions=solutions)
        self.title = (Store(results).plan() or {}).get("title", Path(results).name)
        self.output = Path(output or Path(results) / "report")
        self.output.mkdir(parents=True, exist_ok=True)

    def opening(self) -> None:
        """Show the title, where the runs come from, and what could mislead."""
        runs = self.runs
        origin = f"{len(runs)} runs on {runs['instance'].nunique()} instances"
        origin += "".join(f", {cpu}" for cpu in runs["cpu"].dropna().unique())
        items = "".join(f"<li>{escape(caveat)}</li>" for caveat in caveats(runs))
        box = "<div style='border-left:4px solid orange;padding-left:1em'><b>Take care</b><ul>{}</ul></div>"
        warning = (
            box.format(items) if items else "<p>Every run is here, checked, and consistent with the rest.</p>"
        )
        _show(f"<h1>{escape(self.title)}</h1><p>{escape(origin)}.</p>{warning}")

    def heading(self, text: str) -> None:
        _show(f"<h2>{escape(text)}</h2>")

    def say(self, text: str) -> None:
        """Show a computed sentence."""
        _show(f"<p>{escape(text)}</p>")

    def table(self, name: str, table: Table) -> None:
        table.save(self.output, _file_name(name))
        _show(table._repr_html_())

    def figure(self, name: str, figure: Any, caption: str = "") -> None:
        for suffix in ("pdf", "png"):
            save_figure(figure, self.output / f"{_file_name(name)}.{suffix}")
        image = base64.b64encode(png(figure)).decode()
        _show(
            f"<figure style='margin:1.2em 0'><img alt=\"{escape(name)}\" src='data:image/png;base64,{image}'>"
            f"<figcaption>{escape(caption)}</figcaption></figure>"
        )


def _file_name(name: str) -> str:
    return re.sub(r"[^\w.=+-]+", "_", name).strip("._-")[:120] or "unnamed"


def _show(html: str) -> None:
    from IPython.display import HTML, display

    display(HTML(f"<div class='tex2jax_ignore mathjax_ignore'>{html}</div>"))
