"""Our own experiments, published results, notebooks and docs."""

import re
from pathlib import Path

import nbformat
import pytest

from bancada.report import load_planned
from bancada.sweep.experiment import read_experiment
from bancada.sweep.planning import plan
from bancada.sweep.reporting import build_report, check_report, published_store

CHECKOUT = Path(__file__).resolve().parents[1]
EXPERIMENTS = sorted(path.stem for path in CHECKOUT.glob("experiments/*.yml"))
PUBLISHED = sorted(path.parent.name for path in CHECKOUT.glob("results/published/*/plan.json"))
PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]


def experiment(name, **options):
    return read_experiment(CHECKOUT / "experiments" / f"{name}.yml", **options)


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_an_experiment_plans_the_runs_that_are_published(name, public_data):
    planned = {run.key for run in plan(experiment(name))}
    check_report(experiment(name, full=True))
    if name in PUBLISHED:
        published = {run["run"] for run in published_store(experiment(name)).plan()["runs"]}
        assert published <= planned or published <= {run.key for run in plan(experiment(name, full=True))}


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_published_report_builds_without_outside_data(name, tmp_path, monkeypatch):
    monkeypatch.delenv("BANCADA_DATA", raising=False)
    store = published_store(experiment(name))
    page = build_report(experiment(name), store, tmp_path).read_text()
    assert "<table" in page
    assert "a bound that a known solution contradicts" not in page
    assert not load_planned(store.folder)["status"].isin(["missing", "crashed", "killed"]).any()


def test_notebooks_are_stored_without_output():
    for path in CHECKOUT.glob("notebooks/**/[!.]*.ipynb"):
        if ".ipynb_checkpoints" not in path.parts:
            assert not any(cell.get("outputs") for cell in nbformat.read(path, as_version=4).cells), path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_links_of_a_page_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```python" in p.read_text()], ids=lambda page: page.stem
)
def test_the_python_of_a_page_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("BANCADA_DATA", raising=False)
    (tmp_path / "results").mkdir()
    (tmp_path / "results" / "quickstart").mkdir()
    for part in ("runs", "plan.json"):
        (tmp_path / "results" / "quickstart" / part).symlink_to(
            CHECKOUT / "results/published/quickstart" / part
        )
    names = {"__name__": "__main__"}
    for snippet in re.findall(r"```python\n(.*?)```", page.read_text(), re.DOTALL):
        exec(compile(snippet, page.name, "exec"), names)
    assert len(names) > 2


def test_the_experiments_in_the_manual_plan(tmp_path):
    snippets = re.findall(r"```yaml\n(.*?)```", (CHECKOUT / "docs" / "experiments.md").read_text(), re.DOTALL)
    counts = []
    for snippet in snippets:
        (tmp_path / "x.yml").write_text(snippet)
        counts.append(len(plan(read_experiment(tmp_path / "x.yml"))))
    assert counts[:2] == [12, 4]
