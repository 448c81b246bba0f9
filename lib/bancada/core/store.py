"""The result store: a folder of append-only JSON lines. docs/results.md describes the format."""

import gc
import gzip
import json
import os
import uuid
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic_core import from_json

from bancada.core.errors import InputError
from bancada.core.saving import write_whole

VERSION = 1
_CHUNK_BYTES = 1 << 20
Record = dict[str, Any]


class Store:
    """Each `Store` object appends to files of its own, so writers never share one."""

    def __init__(self, folder: str | Path) -> None:
        self.folder = Path(folder)
        self._writer = uuid.uuid4().hex[:12]

    def exists(self) -> bool:
        return (self.folder / "runs").is_dir()

    def create(self) -> None:
        try:
            for part in ("runs", "solutions", "notebooks"):
                (self.folder / part).mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self.folder}: results cannot be written here: {error.strerror}.") from None

    def append(self, record: Record) -> None:
        """Store one attempt. Its solution goes apart, and first, so that no record lacks its own."""
        record = {"attempt": uuid.uuid4().hex[:12]} | record
        solution, durable = record.pop("solution", None), record["seconds"] > 1
        if solution is not None and record["status"] != "out_of_memory":
            self._append("solutions", {"attempt": record["attempt"], "solution": solution}, durable)
        self._append("runs", record, durable)

    def latest(self, only: Sequence[str] = ()) -> dict[str, Record]:
        """Each run's latest attempt by the run's key: whole, or only some of its fields."""
        latest: dict[str, Record] = {}
        origin = None
        with without_garbage_collection():
            for record in self._lines("runs", needs={"run", "finished", "status", "code"}):
                if record["run"] not in latest or record["finished"] >= latest[record["run"]]["finished"]:
                    if record.get("provenance") == origin:  # neighbours share it, which saves much memory
                        record["provenance"] = origin
                    origin = record.get("provenance")
                    latest[record["run"]] = (
                        {name: record[name] for name in (*only, "finished")} if only else record
                    )
        return latest

    def solutions(self) -> dict[str, Any]:
        """Every stored solution, by attempt."""
        return {
            line["attempt"]: line["solution"] for line in self._lines("solutions", {"attempt", "solution"})
        }

    def plan(self) -> Record | None:
        """What the latest `bancada run` here set out to do: a title and its runs."""
        path = self.folder / "plan.json"
        if not path.exists():
            return None
        try:
            plan = from_json(path.read_bytes())
        except ValueError:
            warnings.warn(f"{path} is damaged and was ignored. The next run writes it again.", stacklevel=2)
            return None
        return _of_known_version(plan, path)

    def write_plan(self, plan: Record) -> None:
        write_whole(self.folder / "plan.json", _line(plan))

    def write_compact(self, records: Iterable[Record]) -> None:
        """Write records as one gzipped file, replacing the previous such file."""
        (self.folder / "runs").mkdir(parents=True, exist_ok=True)
        write_whole(self.folder / "runs" / "all.jsonl.gz", b"".join(map(_line, records)))

    def _append(self, part: str, content: Record, durable: bool) -> None:
        try:
            with (self.folder / part / f"{self._writer}.jsonl").open("ab", buffering=0) as file:
                unwritten = memoryview(_line(content))
                while unwritten:
                    unwritten = unwritten[file.write(unwritten) :]
                if durable:
                    os.fsync(file.fileno())
        except OSError:
            self._writer = uuid.uuid4().hex[:12]  # never continue a line that may be torn
            raise

    def _lines(self, part: str, needs: set[str]) -> Iterator[Record]:
        for path in sorted((self.folder / part).glob("*.jsonl*")):
            with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as file:
                number = 0
                while lines := file.readlines(_CHUNK_BYTES):
                    for line, content in zip(lines, _parsed(lines), strict=True):
                        number += 1
                        if isinstance(content, dict) and needs <= _of_known_version(content, path).keys():
                            yield content
                        elif line.strip():
                            warnings.warn(f"{path}, line {number}: a torn record was skipped.", stacklevel=2)


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Records hold no cycles, and looking for some among millions of new objects is slow."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _parsed(lines: list[bytes]) -> list[Any]:
    """Each line's JSON, or None. Pydantic's parser is fast and shares strings; Python's has the last word."""
    try:
        contents = (from_json if len(lines) > 1 else json.loads)(b"[" + b",".join(lines) + b"]")
    except ValueError:
        contents = []
    if len(contents) == len(lines):
        return list(contents)
    return (
        [None] if len(lines) == 1 else _parsed(lines[: len(lines) // 2]) + _parsed(lines[len(lines) // 2 :])
    )


def _line(content: Record) -> bytes:
    return json.dumps({"format": VERSION} | content, separators=(",", ":")).encode() + b"\n"


def _of_known_version(content: Record, path: Path) -> Record:
    if content.get("format", VERSION) > VERSION:
        raise InputError(f"{path} has format version {content['format']}. Upgrade Bancada to open it.")
    return content
