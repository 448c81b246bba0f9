"""Statistics over instances. Seeds are folded within an instance first, and no run drops out unnoticed."""

from collections.abc import Callable
from itertools import combinations

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bancada.core.errors import InputError
from bancada.report.reference import primal_gap


def per_instance(runs: pd.DataFrame, value: str = "charged_seconds") -> pd.DataFrame:
    """A row per instance and a column per variant, holding the mean over seeds.

    A cell is NaN if any of its runs lacks the value. `charged_seconds` and `primal_gap` are never lacking:
    a run without a proof is charged its time limit, and one without a solution a gap of 1.
    """
    cells = runs[value].astype(float).groupby([runs["instance"], runs["variant"]], sort=False)
    means = cells.mean().where(cells.count() == cells.size()).unstack()
    return means.reindex(index=runs["instance"].unique(), columns=runs["variant"].unique())


def shifted_geometric_mean(values: ArrayLike, shift: float = 1.0) -> float:
    """exp(mean(log(value + shift))) - shift. It is NaN if any value is."""
    return float(np.exp(np.log(np.asarray(values, float) + shift).mean()) - shift)


def speed_up(runs: pd.DataFrame, ours: str, theirs: str) -> float:
    """The geometric mean of their time over ours. A run without a proof counts as its limit."""
    times = _complete(
        per_instance(runs[runs["variant"].isin([ours, theirs])]).reindex(columns=[ours, theirs])
    )
    return shifted_geometric_mean(times[theirs] / times[ours], shift=0)


def virtual_best(runs: pd.DataFrame, value: str = "charged_seconds") -> pd.Series:
    """For each instance, the lowest value of any variant: what an oracle that picks the method would get."""
    return per_instance(runs, value).min(axis=1).rename("virtual best")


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

    values = _complete(per_instance(runs, value))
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
    """Each variant's mean rank (1 is lowest), and Friedman's p-value, which needs three variants."""
    from scipy.stats import friedmanchisquare

    values = _complete(per_instance(runs, value))
    ranks = values.rank(axis=1).mean().rename("mean rank")
    if values.shape[1] < 3:
        return ranks, float("nan")
    all_tied = values.nunique(axis=1).eq(1).all()
    return ranks, 1.0 if all_tied else float(friedmanchisquare(*values.to_numpy().T).pvalue)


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
