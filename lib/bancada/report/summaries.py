"""The tables that nearly every comparison needs."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from bancada.core.result import SOLVED
from bancada.report.statistics import per_instance, shifted_geometric_mean
from bancada.report.table import MARK, Table


def summary_table(runs: pd.DataFrame, caption: str = "", shift: float = 1.0) -> Table:
    """A row per variant: what it solved and proved, how fast, and how near to the best known values."""
    keys = ["block", "variant"] if runs["block"].nunique() > 1 else ["variant"]
    rows = {
        key if len(keys) > 1 else key[0]: {
            "runs": len(group),
            "solved": group["status"].isin(SOLVED).sum(),
            "best": group["primal_gap"].eq(0).sum(),
            "proved": group["status"].eq("optimal").sum(),
            "seconds": shifted_geometric_mean(per_instance(group).squeeze(axis=1), shift),
            "gap to best": per_instance(group, "primal_gap").squeeze(axis=1).mean(),
            "peak MB": group["memory_mb"].max(),
        }
        for key, group in runs.groupby(keys, sort=False)
    }
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis([*keys[:-1], "method"])
    note = (
        f"Seconds: geometric mean shifted by {shift:g} s, a run without a proof counting as its limit. "
        "Gap: the mean, a run without a solution counting as 100%."
    )
    return Table(
        frame, caption, formats={"seconds": ".3f", "gap to best": ".3%", "peak MB": ".0f"}, note=note
    )


def recorded_table(runs: pd.DataFrame, caption: str = "") -> Table:
    """A row per run of a user's notebook: its parameters, and what it recorded."""
    named = [name for name in ("instance", "method") if runs[name].nunique() > 1]
    named += [name for name in ("seed", "objective", "bound", "gap") if runs[name].notna().any()]
    frame = runs[[*named, *runs.attrs["own_columns"], "status", "seconds"]]
    return Table(frame.reset_index(drop=True).rename_axis("run"), caption)


def side_by_side(runs: pd.DataFrame, values: Sequence[str] = ("objective", "seconds")) -> pd.DataFrame:
    """A row per instance, and these values under each variant's name. Seeds are averaged."""
    parts = {value: per_instance(runs, value) for value in values}
    columns = {
        (variant, value): parts[value][variant] for variant in runs["variant"].unique() for value in values
    }
    return pd.DataFrame(columns).rename_axis("instance")


def instance_table(
    runs: pd.DataFrame, values: Sequence[str] = ("objective", "seconds"), caption: str = ""
) -> Table:
    """`side_by_side` with the best known value, the best objectives in bold, and unproved runs marked."""
    frame = side_by_side(runs, values)
    known = runs.groupby("instance")["best_known"].first().reindex(frame.index)
    if known.notna().any():
        frame.insert(0, ("best known", ""), known)
    unproved = per_instance(runs.assign(unproved=runs["status"] != "optimal"), "unproved") > 0
    marks = pd.DataFrame({(variant, "seconds"): unproved[variant] for variant in unproved})
    senses = runs["sense"].unique()
    best: Any = [(senses[0], ["objective"])] if len(senses) == 1 and len(unproved.columns) > 1 else []
    timed = "seconds" in values
    note = f"{MARK} Not proved optimal." if timed and unproved.any(axis=None) else ""
    return Table(
        frame, caption, best=best, footer={"Mean": ["seconds"]} if timed else {}, marks=marks, note=note
    )
