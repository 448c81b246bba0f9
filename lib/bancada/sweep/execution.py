"""Decide which runs are still to do, and do them in parallel notebooks."""

import random
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path

from bancada.core.result import FAULTS
from bancada.core.store import Store
from bancada.sweep import notebooks
from bancada.sweep.batch import Batch
from bancada.sweep.experiment import Experiment
from bancada.sweep.planning import Run
from bancada.sweep.provenance import provenance, usable_cores


@dataclass(frozen=True)
class Standing:
    """The planned runs, by what the store knows of them."""

    done: list[Run]
    failed: list[Run]
    stale: list[Run]
    """Stored, but by other code or another solver version."""
    left: list[Run]

    def to_do(self, *, keep_stale: bool = False, retry_failed: bool = False) -> list[Run]:
        return self.left + ([] if keep_stale else self.stale) + (self.failed if retry_failed else [])

    def __str__(self) -> str:
        return ", ".join(f"{len(getattr(self, kind))} {kind}" for kind in ("done", "failed", "stale", "left"))


def standing(runs: list[Run], store: Store) -> Standing:
    latest, found = store.latest(), Standing([], [], [], [])
    for run in runs:
        if run.key not in latest:
            found.left.append(run)
        elif latest[run.key]["code"] != run.variant.code:
            found.stale.append(run)
        else:
            (found.failed if latest[run.key]["status"] in FAULTS else found.done).append(run)
    return found


def record_plan(experiment: Experiment, runs: list[Run], store: Store) -> None:
    """Tell the store what is wanted, so that a report can name what is missing or stale."""
    store.create()
    planned = [run.labels() | {"sense": run.case.sense, "code": run.variant.code} for run in runs]
    store.write_plan({"title": experiment.title, "runs": planned})


def execute(
    experiment: Experiment,
    runs: list[Run],
    store: Store,
    jobs: int | None = None,
    on_progress: Callable[[int], object] = lambda _finished: None,
) -> None:
    """Do these runs in a shuffled order, never with more threads at work than there are cores."""
    notebook = experiment.notebook("run.ipynb")
    notebooks.check_parameters(notebook, ["batch"])
    origin = provenance(experiment.workspace)
    finished = 0
    for threads in sorted({run.variant.budget["threads"] for run in runs}):
        waiting = [run for run in runs if run.variant.budget["threads"] == threads]
        random.Random(len(waiting)).shuffle(waiting)
        room = max(1, usable_cores() // threads)
        while waiting:
            before = {key: record["attempt"] for key, record in store.latest().items()}
            with tempfile.TemporaryDirectory(prefix="bancada-") as scratch:
                batch = Batch(scratch)
                batch.write(waiting, store, origin)
                count = min(jobs or room, room, len(waiting))
                failure = _work_on(batch, notebook, store, count, finished, on_progress)
            stored = {key for key, record in store.latest().items() if record["attempt"] != before.get(key)}
            left = [run for run in waiting if run.key not in stored]
            if len(left) == len(waiting):  # a dead kernel is replaced for as long as that gets anything done
                raise failure or notebooks.NotebookFailed(f"{notebook} stored no run.")
            finished += len(waiting) - len(left)
            waiting = left


def _work_on(
    batch: Batch, notebook: Path, store: Store, count: int, earlier: int, on_progress: Callable[[int], object]
) -> BaseException | None:
    stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{batch.folder.name[-4:]}"
    copies = [store.folder / "notebooks" / f"{stamp}-{number}.ipynb" for number in range(count)]
    with ThreadPoolExecutor(count) as pool:
        going = [
            pool.submit(notebooks.execute, notebook, copy, {"batch": str(batch.folder)}) for copy in copies
        ]
        try:
            while wait(going, timeout=0.25).not_done:
                on_progress(earlier + batch.finished_count())
        except BaseException:
            batch.cancel()
            raise
    on_progress(earlier + batch.finished_count())
    return next(filter(None, (future.exception() for future in going)), None)
