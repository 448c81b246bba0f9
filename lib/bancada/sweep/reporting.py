"""Run an experiment's report notebook on stored results, and publish results for others to do the same."""

from pathlib import Path

from bancada.core.errors import InputError
from bancada.core.folders import bundled
from bancada.core.solving import thinned
from bancada.core.store import Record, Store
from bancada.sweep import notebooks
from bancada.sweep.experiment import Experiment

PARAMETERS = ["results", "output"]
PUBLISHED_TRACE_POINTS = 30


def check_report(experiment: Experiment) -> None:
    notebooks.check_parameters(experiment.report_notebook(), PARAMETERS)


def build_report(experiment: Experiment, store: Store, output: Path) -> Path:
    """Write the tables, the figures and the web page to `output`, and return the page."""
    _require_results(experiment, store)
    check_report(experiment)
    try:
        output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{output}: the report cannot be written here: {error.strerror}.") from None
    folders = {"results": str(store.folder.resolve()), "output": str(output.resolve())}
    notebooks.execute(experiment.report_notebook(), output / "report.ipynb", folders, experiment.workspace)
    notebooks.export_page(output / "report.ipynb", output / "index.html", experiment.title)
    return output / "index.html"


def published_store(experiment: Experiment) -> Store:
    """The workspace's published results of this experiment, or else ours."""
    for home in (experiment.workspace, bundled()):
        if (store := Store(home / "results" / "published" / experiment.name)).exists():
            return store
    raise InputError(f"{experiment.name} has no published results.")


def publish(experiment: Experiment, store: Store) -> Path:
    """Copy the planned runs to results/published/, without solutions, logs or the host's name."""
    _require_results(experiment, store)
    latest, plan = store.latest(), store.plan()
    keys = [run["run"] for run in plan["runs"]] if plan else sorted(latest)
    target = Store(experiment.workspace / "results" / "published" / experiment.name)
    target.write_compact([_compact(latest[key]) for key in keys if key in latest])
    if plan:
        target.write_plan(plan)
    return target.folder


def _compact(record: Record) -> Record:
    trace = [
        [round(seconds, 5), *values] for seconds, *values in thinned(record["trace"], PUBLISHED_TRACE_POINTS)
    ]
    return record | {"trace": trace, "log": "", "provenance": record["provenance"] | {"host": ""}}


def _require_results(experiment: Experiment, store: Store) -> None:
    if not store.exists() or not store.latest():
        raise InputError(f"{store.folder} holds no results. First run: bancada run {experiment.path}")
