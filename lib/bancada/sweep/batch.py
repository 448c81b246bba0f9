"""What notebooks/run.ipynb calls: take runs from a batch, solve each, and store its record."""

import json
import os
import time
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from bancada.core.store import Record, Store
from bancada.sweep.planning import Run
from bancada.sweep.supervisor import Cancelled, Supervisor

_UNANSWERED = {"reason": "", "flagged": False, "objective": None, "bound": None, "gap": None}


class Batch:
    """Runs in a scratch folder. Several notebooks may share it: each run goes to the first to ask."""

    def __init__(self, folder: str | Path) -> None:
        self.folder = Path(folder)

    def write(self, runs: list[Run], store: Store, provenance: dict[str, Any]) -> None:
        (self.folder / "claims").mkdir(parents=True)
        (self.folder / "finished").touch()
        heading = {"results": str(store.folder.resolve()), "threads": runs[0].variant.budget["threads"]}
        with (self.folder / "runs.jsonl").open("w") as file:
            print(json.dumps(heading | {"provenance": provenance}), file=file)
            for run in runs:
                print(json.dumps(asdict(run) | {"labels": run.labels()}), file=file)

    def cancel(self) -> None:
        (self.folder / "claims").rename(self.folder / "cancelled")  # a rename also works on a full disk

    def is_cancelled(self) -> bool:
        return not (self.folder / "claims").exists()

    def finished_count(self) -> int:
        return (self.folder / "finished").stat().st_size

    def work(self) -> Iterator[Record]:
        """Solve runs until none is left, giving each record once it is stored."""
        with (self.folder / "runs.jsonl").open() as lines:
            heading = json.loads(next(lines))
            store = Store(heading["results"])
            supervisor = Supervisor(self.folder, heading["threads"], self.is_cancelled)
            try:
                for position, line in enumerate(lines):
                    if self._claim(position):
                        run = json.loads(line)
                        answer = supervisor.solve(run)
                        solution = answer.pop("solution", None)
                        record = _record(run, answer, heading["provenance"])
                        store.append(record, solution)
                        with (self.folder / "finished").open("ab") as tally:
                            tally.write(b".")
                        yield record
            except Cancelled:
                return
            finally:
                supervisor.close()

    def _claim(self, position: int) -> bool:
        try:
            os.close(os.open(self.folder / "claims" / str(position), os.O_CREAT | os.O_EXCL))
        except FileExistsError:
            return False
        except FileNotFoundError:
            raise Cancelled from None
        return True


def _record(run: dict[str, Any], answer: dict[str, Any], provenance: dict[str, Any]) -> Record:
    case, variant = run["case"], run["variant"]
    return {
        **run["labels"],
        **variant["budget"],
        **{name: case[name] for name in ("sense", "fingerprint", "options", "features")},
        "settings": variant["settings"],
        "code": variant["code"],
        **(_UNANSWERED | {"metrics": {}, "trace": []} | answer),
        "finished": time.time(),
        "provenance": provenance,
    }
