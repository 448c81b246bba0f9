"""Stored results as a tidy DataFrame, one row per run."""

from pathlib import Path
from typing import Any

import pandas as pd

from bancada.core.errors import InputError
from bancada.core.store import Record, Store, without_garbage_collection
from bancada.report.reference import with_best_known

_FIRST = ["problem", "instance", "method", "seed", "status", "objective", "bound", "gap", "seconds"]
_MIDDLE = [
    "variant",
    "block",
    "sense",
    "time_limit",
    "threads",
    "iterations",
    "memory_mb",
    "reason",
    "flagged",
]
_LAST = ["trace", "log", "run", "attempt", "code", "fingerprint", "finished"]
_ORIGIN = ["host", "cpu", "commit", "versions"]
_NUMBERS = ["objective", "bound", "gap", "seconds", "time_limit", "threads", "memory_mb"]
_DERIVED = ["stale", "solution", "best", "best_known", "best_proved", "primal_gap", "charged_seconds"]
# Where a name is taken, the later group's column gets the group's prefix.
_GROUPS = {"settings": "setting", "features": "instance", "metrics": "metric"}

_NOTEBOOK_COLUMNS: dict[str, Any] = {"instance": str, "method": str, "seed": int}
_NOTEBOOK_COLUMNS |= dict.fromkeys(["objective", "bound", "gap"], int | float)


@without_garbage_collection()
def load(folder: str | Path, *, solutions: bool = False) -> pd.DataFrame:
    """Each run's latest attempt, with a column for every setting, option, feature and metric."""
    store = _existing(folder)
    latest = store.latest()
    planned = {run["run"]: run for run in (store.plan() or {"runs": []})["runs"] if run["run"] in latest}
    records = [_as_planned(latest[key], run) for key, run in planned.items()]
    runs = _frame(records + [record for key, record in latest.items() if key not in planned])
    return _with_solutions(runs, store) if solutions else runs


@without_garbage_collection()
def load_planned(folder: str | Path, *, solutions: bool = False) -> pd.DataFrame:
    """What a report works on: the runs of the latest plan, in its order, beside the best known values.

    A planned run that is not stored has the status `missing`.
    """
    store = _existing(folder)
    latest, plan = store.latest(), store.plan()
    wanted = plan["runs"] if plan else latest.values()
    runs = _frame([_as_planned(latest.get(run["run"], run | {"status": "missing"}), run) for run in wanted])
    finished = runs["status"].isin(["optimal", "infeasible"])
    limit = runs["time_limit"].fillna(runs["time_limit"].max())
    runs["charged_seconds"] = runs["seconds"].where(finished, limit)
    runs = with_best_known(runs)
    runs.attrs["variants"] = list(runs["variant"].unique())
    return _with_solutions(runs, store) if solutions else runs


def _with_solutions(runs: pd.DataFrame, store: Store) -> pd.DataFrame:
    stored = store.solutions()
    return runs.assign(solution=[stored.get(attempt) for attempt in runs["attempt"]])


def _existing(folder: str | Path) -> Store:
    if not (store := Store(folder)).exists():
        raise InputError(f"{folder} holds no results. `bancada run` makes them.")
    return store


def _as_planned(record: Record, planned: Record) -> Record:
    """Labels may change without changing the run, so the plan's are the current ones."""
    record.update(instance=planned["instance"], variant=planned["variant"], block=planned["block"])
    record["stale"] = record["code"] != planned["code"]
    return record


def _lift_notebook_values(record: Record) -> None:
    """A notebook's `seed` or `objective` belongs in the column of that name. Nobody has checked it."""
    for group in ("settings", "metrics"):
        values = record.get(group, {})
        for name, kind in _NOTEBOOK_COLUMNS.items():
            if isinstance(values.get(name), kind):
                record[name] = values.pop(name)


def _frame(records: list[Record]) -> pd.DataFrame:
    for record in records:
        if record["problem"] == "notebook":
            _lift_notebook_values(record)
    columns: dict[str, Any] = {name: [record.get(name) for record in records] for name in _FIRST + _MIDDLE}
    taken = {*_FIRST, *_MIDDLE, *_LAST, *_ORIGIN, *_DERIVED}
    groups = {group: [record.get(group) or {} for record in records] for group in _GROUPS}
    groups["features"] = [record.get("features", {}) | record.get("options", {}) for record in records]
    for group, values in groups.items():
        for name in dict.fromkeys(name for one in values for name in one):
            column = f"{_GROUPS[group]}_{name}" if name in taken else name
            taken.add(column)
            columns[column] = [tuple(v) if type(v := one.get(name)) is list else v for one in values]
    columns |= {name: [record.get(name) for record in records] for name in _LAST}
    origins = [record.get("provenance") or {} for record in records]
    columns |= {name: [origin.get(name) for origin in origins] for name in ("host", "cpu", "versions")}
    columns["commit"] = [(origin.get("git") or {}).get("commit") for origin in origins]
    columns["stale"] = [record.get("stale", False) for record in records]
    runs = pd.DataFrame(columns).astype(dict.fromkeys(_NUMBERS, float))
    runs.attrs["own_columns"] = [
        name for name in runs if name not in (*_FIRST, *_MIDDLE, *_LAST, *_ORIGIN, "stale")
    ]
    runs["flagged"] = runs["flagged"].eq(True)
    runs["finished"] = pd.to_datetime(runs["finished"].astype(float), unit="s")
    return runs
