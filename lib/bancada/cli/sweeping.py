"""`bancada run`, `report`, `status` and `publish`."""

import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bancada.core.errors import InputError

if TYPE_CHECKING:
    from bancada.core.store import Store
    from bancada.sweep.experiment import Experiment
    from bancada.sweep.planning import Run

ExperimentFile = Annotated[Path, typer.Argument(metavar="EXPERIMENT.yml")]
Results = Annotated[Path | None, typer.Option(metavar="DIR", help="[default: results/<the file's stem>]")]
Full = Annotated[bool, typer.Option("--full", help="The study at its published size.")]


def run(
    file: ExperimentFile,
    results: Results = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="Runs at a time. [default: all cores]")] = None,
    full: Full = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would run, and stop.")] = False,
    no_report: Annotated[bool, typer.Option("--no-report", help="Only solve.")] = False,
    keep_stale: Annotated[bool, typer.Option("--keep-stale", help="Accept runs by older code.")] = False,
    retry_failed: Annotated[bool, typer.Option("--retry-failed", help="Rerun what failed.")] = False,
) -> None:
    """Do an experiment's missing runs, then build its report."""
    from tqdm import tqdm

    from bancada.sweep import execution, planning, reporting

    experiment, store = _opened(file, results, full)
    runs = planning.plan(experiment)
    reporting.check_report(experiment)
    standing = execution.standing(runs, store)
    to_do = standing.to_do(keep_stale=keep_stale, retry_failed=retry_failed)
    print(f"{experiment.name}: {len(runs)} runs: {standing}")
    if standing.stale:
        fate = "kept" if keep_stale else "to run again (--keep-stale accepts them)"
        print(f"Stale, since their code or solver changed, and {fate}: {_by_variant(standing.stale)}")
    if dry_run:
        seconds = sum(run.variant.budget["time_limit"] for run in to_do)
        print(
            f"Would do {len(to_do)} runs, of at most {seconds / 60:.1f} minutes in all: {_by_variant(to_do)}"
        )
        return
    execution.record_plan(experiment, runs, store)
    if to_do:
        try:
            with tqdm(total=len(to_do), unit="run", mininterval=0.2 if sys.stderr.isatty() else 30) as bar:
                execution.execute(experiment, to_do, store, jobs, lambda done: bar.update(done - bar.n))
        except KeyboardInterrupt:
            print(
                "Stopped. The finished runs are stored, and the same command does the rest.", file=sys.stderr
            )
            raise typer.Exit(130) from None
    failed = _print_summary(store)
    if not no_report:
        print(f"Report: {reporting.build_report(experiment, store, store.folder / 'report').resolve()}")
    raise typer.Exit(1 if failed else 0)


def report(
    file: ExperimentFile,
    results: Results = None,
    published: Annotated[bool, typer.Option("--published", help="From results/published/.")] = False,
) -> None:
    """Build an experiment's report from stored results, without solving."""
    from bancada.sweep import reporting

    experiment, store = _opened(file, results)
    output = store.folder / ("published-report" if published else "report")
    store = reporting.published_store(experiment) if published else store
    page = reporting.build_report(experiment, store, output)
    _print_summary(store)
    print(f"Report: {page.resolve()}")


def status(
    files: Annotated[list[Path] | None, typer.Argument(metavar="[EXPERIMENT.yml]...")] = None,
    results: Results = None,
    full: Full = False,
) -> None:
    """Count the runs that are done, failed, stale and left. By default, of every experiment begun here."""
    from bancada.sweep import execution, planning

    begun = [
        path for path in sorted(Path("experiments").glob("*.yml")) if Path("results", path.stem).is_dir()
    ]
    if not files and not begun:
        print("No experiment has results here. Try: bancada run experiments/quickstart.yml")
    for file in files or begun:
        try:
            experiment, store = _opened(file, results, full)
            print(f"{experiment.name}: {execution.standing(planning.plan(experiment), store)}")
        except InputError as error:
            if files:
                raise
            print(error)


def publish(file: ExperimentFile, results: Results = None) -> None:
    """Copy an experiment's results, made compact, to results/published/ for version control."""
    from bancada.sweep import reporting

    print(f"Published: {reporting.publish(*_opened(file, results))}")


def _opened(file: Path, results: Path | None, full: bool = False) -> "tuple[Experiment, Store]":
    from bancada.core.store import Store
    from bancada.sweep.experiment import read_experiment

    experiment = read_experiment(file, full=full)
    return experiment, Store(results or Path("results", experiment.name))


def _by_variant(runs: "list[Run]") -> str:
    return ", ".join(
        f"{label} ({count})" for label, count in Counter(run.variant.label for run in runs).items()
    )


def _print_summary(store: "Store") -> bool:
    """Print the comparison and what could mislead in it. Returns whether any run failed."""
    from bancada.core.result import FAULTS
    from bancada.report import caveats, load_planned, summary_table

    runs = load_planned(store.folder)
    print(f"\n{summary_table(runs).text()}\n")
    for caveat in caveats(runs):
        print(f"Note: {caveat}")
    return bool(runs["status"].isin(FAULTS).any() or runs["flagged"].any())
