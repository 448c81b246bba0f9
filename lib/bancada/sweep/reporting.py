"""Run an experiment's report notebook on stored results, and publish results for others to do the same."""

from pathlib import Path

from bancada.core.errors import InputError
from bancada.core.folders import bundled
from bancada.core.solving import thinned
from bancada.core.store import Record, Store
from bancada.sweep import notebooks
from bancada.sweep.experiment import Design

PARAMETERS = ["results", "output"]
PUBLISHED_TRACE_POINTS = 30


def check_report(design: Design) -> None:
    notebooks.check_parameters(design.report_notebook(), PARAMETERS)


def build_report(design: Design, store: Store, output: Path) -> Path:
    """Write the tables, the figures and the web page to `output`, and return the page."""
    _require_results(design, store)
    check_report(design)
    try:
        output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{output}: the report cannot be written here: {error.strerror}.") from None
    folders = {"results": str(store.folder.resolve()), "output": str(output.resolve())}
    notebooks.execute(design.report_notebook(), output / "report.ipynb", folders, design.workspace)
    notebooks.export_page(output / "report.ipynb", output / "index.html", design.title)
    return output / "index.html"


def published_store(design: Design) -> Store:
    """The workspace's published results of this experiment, or else ours."""
    for home in (design.workspace, bundled()):
        if (store := Store(home / "results" / "published" / design.name)).exists():
            return store
    raise InputError(f"{design.name} has no published results.")


def publish(design: Design, store: Store) -> Path:
    """Copy the planned runs to results/published/, without solutions, logs or the host's name."""
    _require_results(design, store)
    latest, plan = store.latest(), store.plan()
    keys = [run["run"] for run in plan["runs"]] if plan else sorted(latest)
    target = Store(design.workspace / "results" / "published" / design.name)
    target.write_compact([_compact(latest[key]) for key in keys if key in latest])
    if plan:
        target.write_plan(plan)
    return target.folder


def _compact(record: Record) -> Record:
    trace = [
        [round(seconds, 5), *values] for seconds, *values in thinned(record["trace"], PUBLISHED_TRACE_POINTS)
    ]
    return record | {"trace": trace, "log": "", "provenance": record["provenance"] | {"host": ""}}


def _require_results(design: Design, store: Store) -> None:
    if not store.exists() or not store.latest():
        raise InputError(f"{store.folder} holds no results. First run: bancada run {design.origin}")
