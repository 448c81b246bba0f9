"""An experiment as its file states it. docs/experiments.md describes the keys."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bancada.core.errors import InputError, unknown_name
from bancada.core.folders import bundled
from bancada.core.text import stem
from bancada.core.yaml_files import read_yaml

VERSION = 1
BUDGET_KEYS = ("time_limit", "threads", "iterations")
BLOCK_KEYS = ("problem", "instances", "methods", "seeds", "memory_limit", *BUDGET_KEYS)
FILE_KEYS = (*BLOCK_KEYS, "blocks", "title", "report", "version")


@dataclass(frozen=True)
class Block:
    """One grid of instances, methods and budgets. Most experiments have just one."""

    name: str
    place: str
    """Where it is in the file, for messages: '' or 'blocks[1].'."""
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Experiment:
    path: Path
    title: str
    report: str
    blocks: list[Block]

    @property
    def name(self) -> str:
        return stem(self.path)

    @property
    def workspace(self) -> Path:
        """The folder that holds `experiments/`, or else the file's own."""
        folder = self.path.resolve().parent
        return next((up.parent for up in (folder, *folder.parents) if up.name == "experiments"), folder)

    def notebook(self, name: str) -> Path:
        """A notebook of the workspace, or else ours."""
        own = self.workspace / "notebooks" / name
        return own if own.is_file() else bundled() / "notebooks" / name

    def report_notebook(self) -> Path:
        if self.report.lower().endswith(".ipynb"):
            places = [folder / self.report for folder in (self.path.parent, self.workspace, Path())]
            if found := next(filter(Path.is_file, places), None):
                return found
            raise InputError(f"{self.path}: report: there is no notebook {self.report}.")
        if (found := self.notebook(f"reports/{self.report}.ipynb")).is_file():
            return found
        homes = (self.workspace, bundled())
        known = {path.stem for home in homes for path in home.glob("notebooks/reports/*.ipynb")}
        raise InputError(f"{self.path}: {unknown_name('report', self.report, known)}")


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put a place before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def read_experiment(path: str | Path, *, full: bool = False) -> Experiment:
    """Read a file and check its keys. With `full`, what stands under `full:` replaces the rest."""
    path = Path(path)
    content = read_yaml(path)
    with located(path):
        values = _chosen_size(content, FILE_KEYS, full)
        if values.get("version", VERSION) != VERSION:
            raise InputError(f"this is format version {values['version']}. Upgrade Bancada to open it.")
        entries = values.get("blocks", [{}])
        if not isinstance(entries, list) or not entries:
            raise InputError("blocks: expected a list of blocks.")
        shared = {key: value for key, value in values.items() if key in BLOCK_KEYS}
        blocks = [
            _block(entry, at if "blocks" in values else None, shared, full)
            for at, entry in enumerate(entries)
        ]
    return Experiment(
        path, str(values.get("title", stem(path))), str(values.get("report", "compare")), blocks
    )


def _block(entry: Any, position: int | None, shared: dict[str, Any], full: bool) -> Block:
    place = "" if position is None else f"blocks[{position}]"
    try:
        values = shared | _chosen_size(entry, (*BLOCK_KEYS, "name"), full)
        for key in ("problem", "instances"):
            if key not in values:
                raise InputError(f"the key '{key}' is missing.")
    except InputError as error:
        raise InputError(f"{place}: {error}" if place else str(error)) from None
    return Block(str(values.pop("name", "" if position is None else position)), place and f"{place}.", values)


def _chosen_size(content: Any, keys: tuple[str, ...], full: bool) -> dict[str, Any]:
    _require_keys(content, (*keys, "full"))
    with located("full"):
        _require_keys(overrides := content.get("full") or {}, keys)
    return {key: value for key, value in content.items() if key != "full"} | (overrides if full else {})


def _require_keys(content: Any, keys: tuple[str, ...]) -> None:
    if not isinstance(content, dict):
        raise InputError(f"expected keys such as '{keys[1]}:', found {str(content)[:40]!r}.")
    for key in content:
        if key not in keys:
            raise unknown_name("key", key, keys)
