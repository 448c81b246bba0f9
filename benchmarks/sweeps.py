"""What the bench itself costs: a sweep's overhead per run, and loading and resuming a large store.

Run it with nothing else on the machine: python benchmarks/sweeps.py
"""

import contextlib
import io
import json
import multiprocessing
import resource
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import nbformat

import bancada
from bancada.sweep import notebooks
from bancada.sweep.standing import record_plan

TRIVIAL_RUNS = 2000
NOTEBOOK_RUNS = 5
STORE_SIZES = (10_000, 100_000)
TRACE_POINTS = 10


@dataclass(frozen=True)
class Number(bancada.Instance):
    value: int
    sense = "max"


def number(*, value: int = 0) -> Number:
    return Number(value)


def take(instance: Number, _budget: bancada.Budget) -> dict:
    return {"value": instance.value}


def trivial(runs: int, results: Path):
    check = lambda _, solution: bancada.Score(solution["value"])  # noqa: E731
    bancada.register(
        bancada.Problem(name="number", instance_type=Number, check=check, generators={"n": number})
    )
    instances = [{"generate": "n", "value": range(runs // 20)}]
    return bancada.Experiment(
        "trivial", results=results, problem="number", instances=instances, methods=[take], seeds=range(20)
    )


def seconds_of(work) -> float:
    began = time.perf_counter()
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        work()
    return time.perf_counter() - began


def overhead(folder: Path) -> None:
    """Both on one core. The notebook does no more than a run must: import Bancada's solving."""
    experiment = trivial(TRIVIAL_RUNS, folder / "swept")
    ours = seconds_of(lambda: experiment.run(jobs=1)) / TRIVIAL_RUNS
    cells = [nbformat.v4.new_code_cell("from bancada import solve")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "one.ipynb")
    each = [
        seconds_of(lambda: notebooks.execute(folder / "one.ipynb", folder / "out.ipynb", {}))
        for _ in range(NOTEBOOK_RUNS)
    ]
    theirs = sorted(each)[NOTEBOOK_RUNS // 2]
    print(
        f"per run: {ours * 1000:.2f} ms in a sweep, {theirs * 1000:.0f} ms as a notebook ({theirs / ours:.0f}x)"
    )


def fill(folder: Path, runs: int) -> None:
    """A store of so many copies of a real record, each with a trace."""
    template = next(iter(trivial(20, folder / "swept").store.latest().values()))
    template["trace"] = [
        [0.123456789 * point, 1000.0 + point, 2000.0 - point] for point in range(TRACE_POINTS)
    ]
    experiment = trivial(runs, folder / str(runs))
    planned = experiment.status().left
    record_plan("", planned, experiment.store)
    with (experiment.store.folder / "runs" / "copies.jsonl").open("w") as file:
        file.writelines(json.dumps(template | run.order()["record"]) + "\n" for run in planned)


def measure(folder: Path, runs: int) -> None:
    experiment = trivial(runs, folder / str(runs))
    resume, load = seconds_of(experiment.status), seconds_of(lambda: bancada.load(experiment.store.folder))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{runs} runs: load {load:.2f} s, plan a resume {resume:.2f} s, peak {peak:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        overhead(Path(scratch))
        for size in STORE_SIZES:
            for step in (fill, measure):  # each in a process of its own, so that the peak is its own
                process = multiprocessing.get_context("spawn").Process(
                    target=step, args=(Path(scratch), size)
                )
                process.start()
                process.join()
