"""Statistics over instances. Seeds are folded within an instance first, and no run drops out unnoticed."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bancada.core.errors import InputError
from bancada.report.reference import primal_gap, signs

NEVER_RAN = ("missing", "unsupported")


def whole_means(values: pd.Series, by: Any) -> pd.Series:
    """Each group's mean, or NaN if any of its members lacks a value."""
    groups = values.astype(float).groupby(by)
    return groups.mean().where(groups.count() == groups.size())


def per_instance(runs: pd.DataFrame, value: str = "charged_seconds") -> pd.DataFrame:
    """A row per instance and a column per variant, holding the mean over seeds.

    A cell is NaN if any of its runs lacks the value. `charged_seconds` and `primal_gap` are never lacking:
    a run without a proof is charged its time limit, and one without a solution a gap of 1.
    """
    means = whole_means(runs[value], [runs["instance"], runs["variant"]]).unstack()
    return means.reindex(index=runs["instance"].unique(), columns=runs["variant"].unique())


def shifted_geometric_mean(values: ArrayLike, shift: float = 1.0) -> float:
    """exp(mean(log(value + shift))) - shift. It is NaN if any value is."""
    return float(np.exp(np.log(np.asarray(values, float) + shift).mean()) - shift)


def speed_up(runs: pd.DataFrame, ours: str, theirs: str) -> float:
    """The geometric mean of their time over ours. A run without a proof counts as its limit."""
    both = _attempted(runs[runs["variant"].isin([ours, theirs])])
    times = _complete(per_instance(both).reindex(columns=[ours, theirs]))
    return shifted_geometric_mean(times[theirs] / times[ours], shift=0)


def virtual_best(runs: pd.DataFrame, value: str = "charged_seconds") -> pd.Series:
    """For each instance, the best value of any variant: what an oracle that picks the method would get."""
    sign = _lower_is_better(runs, value)
    return (per_instance(runs, value).mul(sign, axis=0).min(axis=1) * sign).rename("virtual best")


def primal_integral(runs: pd.DataFrame) -> pd.Series:
    """For each run, the area under its primal gap up to its time limit, in seconds (Berthold, 2013)."""
    limits = runs["time_limit"].fillna(runs["time_limit"].max())

    def area(trace: list | None, best: float, limit: float, final_gap: float) -> float:
        times, gaps = gap_steps(trace, best, final_gap)
        return float(np.diff(np.minimum([*times, limit], limit)) @ gaps)

    rows = zip(runs["trace"], runs["best"], limits, runs["primal_gap"], strict=True)
    return pd.Series([area(*row) for row in rows], runs.index, float, "primal_integral")


def gap_steps(trace: list | None, best: float, final_gap: float) -> tuple[np.ndarray, np.ndarray]:
    """When a run's primal gap changes, from time 0, and to what. It never goes below the checked one."""
    points = np.array([(0.0, None, None), *(trace if isinstance(trace, list) else [])], dtype=float)
    return points[:, 0], np.maximum(primal_gap(points[:, 1], best), final_gap)


def bootstrap_interval(
    values: ArrayLike, statistic: Callable[[np.ndarray], float] = np.mean, level: float = 0.95, seed: int = 0
) -> tuple[float, float]:
    """A percentile interval for a statistic of one value per instance, from 2,000 seeded resamples."""
    sample = _complete(pd.DataFrame({"values": values}))["values"].to_numpy(float)
    resamples = np.random.default_rng(seed).choice(sample, (2000, sample.size))
    low, high = np.quantile(
        [statistic(resample) for resample in resamples], [(1 - level) / 2, (1 + level) / 2]
    )
    return float(low), float(high)


def wilcoxon_pairs(runs: pd.DataFrame, value: str = "charged_seconds") -> pd.DataFrame:
    """The signed-rank test for each pair of variants, with p-values corrected by Holm's method."""
    from scipy.stats import wilcoxon

    values = _complete(per_instance(_attempted(runs), value))
    rows = []
    for first, second in combinations(values.columns, 2):
        difference = (values[first] - values[second]).to_numpy()
        p_value = float(wilcoxon(difference).pvalue) if difference.any() else 1.0
        rows.append((first, second, (difference < 0).sum(), (difference > 0).sum(), p_value))
    pairs = pd.DataFrame(rows, columns=["first", "second", "first lower", "second lower", "p"])
    rising = pairs["p"].sort_values(kind="stable")
    pairs["p (Holm)"] = (rising * np.arange(len(rising), 0, -1)).cummax().clip(upper=1)
    return pairs.set_index(["first", "second"])


def friedman_ranks(runs: pd.DataFrame, value: str = "charged_seconds") -> tuple[pd.Series, float]:
    """Each variant's mean rank (1 is best), and Friedman's p-value, which needs three variants."""
    from scipy.stats import friedmanchisquare

    values = _complete(per_instance(_attempted(runs), value)).mul(_lower_is_better(runs, value), axis=0)
    ranks = values.rank(axis=1).mean().rename("mean rank")
    if values.shape[1] < 3:
        return ranks, float("nan")
    all_tied = values.nunique(axis=1).eq(1).all()
    return ranks, 1.0 if all_tied else float(friedmanchisquare(*values.to_numpy().T).pvalue)


def _lower_is_better(runs: pd.DataFrame, value: str) -> pd.Series:
    """By instance, the sign that makes the best value the lowest. Objectives and bounds follow the sense."""
    more_is_better = signs(runs).groupby(runs["instance"], sort=False).first()
    return {"objective": -more_is_better, "bound": more_is_better}.get(value, more_is_better.abs())


def _attempted(runs: pd.DataFrame) -> pd.DataFrame:
    """To charge a run that never took place would flatter its rivals."""
    for run in runs[runs["status"].isin(NEVER_RAN)].head(1).itertuples():
        raise InputError(f"'{run.variant}' is {run.status} on '{run.instance}'. Run it, or filter the runs.")
    return runs


def _complete(values: pd.DataFrame) -> pd.DataFrame:
    if values.empty:
        raise InputError("there are no runs to compare.")
    if values.isna().any(axis=None):
        row, column = np.argwhere(values.isna().to_numpy())[0]
        raise InputError(
            f"'{values.columns[column]}' has no value for '{values.index[row]}'. Filter the runs yourself, "
            "or compare charged_seconds or primal_gap, which count failures."
        )
    return values
