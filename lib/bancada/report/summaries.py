"""The tables that nearly every comparison needs."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from bancada.core.result import SOLVED
from bancada.report.reference import primal_gap, signs
from bancada.report.statistics import (
    NEVER_RAN,
    bootstrap_interval,
    friedman_ranks,
    per_instance,
    primal_integral,
    shifted_geometric_mean,
)
from bancada.report.table import MARK, Table

_MOST_COLUMNS = 10


def summary_table(runs: pd.DataFrame, caption: str = "", shift: float = 1.0) -> Table:
    """A row per variant: what it solved and proved, how fast, and how near to the best known values."""
    keys = ["block", "variant"] if runs["block"].nunique() > 1 else ["variant"]
    rows = {
        key if len(keys) > 1 else key[0]: {
            "runs": len(group),
            "not run": group["status"].isin(NEVER_RAN).sum(),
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
    frame = frame if frame["not run"].any() else frame.drop(columns="not run")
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
    """`side_by_side` with the best known value, the best objectives in bold, and unproved runs marked.

    Variants that are too many to stand side by side get a row each.
    """
    frame = side_by_side(runs, values)
    unproved = per_instance(runs.assign(unproved=runs["status"] != "optimal"), "unproved") > 0
    signed = per_instance(runs.assign(signed=runs["objective"] * signs(runs)), "signed")
    is_best = signed.apply(lambda one: (primal_gap(one, signed.max(axis=1)) == 0) & (len(signed.columns) > 1))
    marks = pd.DataFrame({(variant, "seconds"): unproved[variant] for variant in unproved})
    bold = pd.DataFrame({(variant, "objective"): is_best[variant] for variant in unproved})
    timed = "seconds" in values
    footer: Any = {"Mean": ["seconds"]} if timed else {}
    known = runs.groupby("instance")["best_known"].first().reindex(frame.index)
    if frame.shape[1] > _MOST_COLUMNS and len(unproved.columns) > 1:
        frame, marks, bold = (one.stack(0, future_stack=True) for one in (frame, marks, bold))
        frame, footer = frame.rename_axis(["instance", "method"]), {}
        if known.notna().any():
            frame.insert(0, "best known", known.reindex(frame.index, level=0))
    elif known.notna().any():
        frame.insert(0, ("best known", ""), known)
    note = f"{MARK} Not proved optimal." if timed and unproved.any(axis=None) else ""
    return Table(frame, caption, footer=footer, marks=marks, bold=bold, note=note)


def ranking_table(runs: pd.DataFrame, caption: str = "") -> Table:
    """A row per variant: its primal integral with a 95% interval, and its mean rank by that."""
    runs = runs.assign(integral=primal_integral(runs))
    ranks, p_value = friedman_ranks(runs, "integral")
    integrals = per_instance(runs, "integral")
    frame = integrals.apply(lambda values: [values.mean(), *bootstrap_interval(values)]).T
    frame.columns = pd.MultiIndex.from_product([["primal integral, seconds"], ["mean", "95% from", "to"]])
    frame["mean rank", ""] = ranks
    note = "The integral is the area under the gap to the best known value, up to the time limit."
    note += f" Friedman's test of the ranks: p = {p_value:.2g}." * (len(ranks) > 2)
    return Table(frame.rename_axis("method"), caption, formats={"primal integral, seconds": ".3f"}, note=note)
