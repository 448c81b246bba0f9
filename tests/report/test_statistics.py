"""Statistics against cases worked out here, and against SciPy."""

import numpy as np
import pytest
from scipy import stats

from bancada import InputError, report

FAILED = {"status": "crashed", "objective": None, "bound": None}


def timed(runs_of, **times):
    return runs_of(
        *[(name, f"i{at}", {"seconds": s}) for name, row in times.items() for at, s in enumerate(row)]
    )


def test_the_shifted_geometric_mean():
    assert report.shifted_geometric_mean([1, 7], shift=1) == pytest.approx(3)
    assert report.shifted_geometric_mean([2, 5, 9], shift=0) == pytest.approx(stats.gmean([2, 5, 9]))
    assert np.isnan(report.shifted_geometric_mean([1, np.nan]))


def test_seeds_are_folded_first_and_failures_are_charged(runs_of):
    runs = runs_of(
        ("a", "x", {"seconds": 1}), ("a", "x", {"seconds": 3, "seed": 1}), ("a", "y", {"seconds": 4}),
        ("b", "x", FAILED), ("b", "y", {"status": "missing"}),
    )  # fmt: skip
    assert report.per_instance(runs).to_numpy().tolist() == [[2, 100], [4, 100]]
    assert report.speed_up(runs[runs["instance"] == "x"], "a", "b") == pytest.approx(50)
    assert report.virtual_best(runs).tolist() == [2, 4]
    summary = report.summary_table(runs).frame
    assert summary.loc["a", "seconds"] == pytest.approx(15**0.5 - 1)
    assert summary.loc["b", ["runs", "not run", "solved", "gap to best"]].tolist() == [2, 1, 0, 1]
    with pytest.raises(InputError, match="'b' has no value for 'x'"):
        report.wilcoxon_pairs(runs[runs["instance"] == "x"], "objective")


@pytest.mark.parametrize("status", ["missing", "unsupported"])
def test_a_run_that_never_took_place_is_no_defeat(runs_of, status):
    runs = runs_of(("a", "x", {}), ("b", "x", {"status": status}))
    for compare in (
        lambda runs: report.speed_up(runs, "a", "b"),
        report.wilcoxon_pairs,
        report.friedman_ranks,
    ):
        with pytest.raises(InputError, match=f"'b' is {status} on 'x'"):
            compare(runs)


def test_a_missing_run_keeps_its_features_and_its_limit(runs_of):
    short = {"time_limit": 5, "settings": {"depth": 3}}
    runs = runs_of(
        ("a", "x", {"features": {"size": 7}}), ("b", "y", short), ("b", "x", {"status": "missing"})
    )
    assert runs.loc[2, ["size", "depth", "charged_seconds"]].tolist() == [7, 3, 5]


@pytest.mark.parametrize(("sense", "best", "ranks"), [("max", 10, [2, 1]), ("min", 8, [1, 2])])
def test_the_best_objective_follows_the_sense(runs_of, sense, best, ranks):
    runs = runs_of(("a", "x", {"objective": 8, "sense": sense}), ("b", "x", {"sense": sense}))
    assert report.virtual_best(runs, "objective").tolist() == [best]
    assert report.friedman_ranks(runs, "objective")[0].tolist() == ranks
    assert f"**{best}**" in report.instance_table(runs).markdown()
    assert report.instance_table(runs).markdown().count("**") == 2


def test_the_ranking_is_by_the_primal_integral(runs_of):
    found = {"a": [1, 3], "b": [2, 6]}  # the seconds without a solution
    rows = [(name, f"i{at}", {"trace": [[s, 10, 10]]}) for name in found for at, s in enumerate(found[name])]
    assert report.ranking_table(runs_of(*rows)).frame.to_numpy().tolist() == [[2, 1, 3, 1], [4, 2, 6, 2]]


@pytest.mark.parametrize(("sense", "best", "gaps"), [("max", 10, [0.2, 0]), ("min", 8, [0, 0.2])])
def test_the_gap_to_the_best_follows_the_sense(runs_of, sense, best, gaps):
    runs = runs_of(("a", "x", {"objective": 8, "sense": sense}), ("b", "x", {"sense": sense}))
    assert (runs["best"].tolist(), runs["primal_gap"].tolist()) == ([best] * 2, gaps)


def test_the_primal_integral_is_the_area_under_the_gap(runs_of):
    trace = [[2, 5, None], [6, 10, 10]]  # no solution for 2 s, then half the best for 4 s
    runs = runs_of(("a", "x", {"trace": trace}), ("b", "x", FAILED | {"trace": [[1, 10, None]]}))
    assert report.primal_integral(runs).tolist() == [4, 100]


def test_the_bootstrap_agrees_with_scipy():
    values = np.random.default_rng(0).exponential(size=40)
    theirs = stats.bootstrap([values], np.mean, method="percentile", rng=0).confidence_interval
    assert report.bootstrap_interval(values) == pytest.approx(tuple(theirs), rel=0.03)


def test_wilcoxon_with_holms_correction(runs_of):
    first = np.arange(10.0, 16)
    runs = timed(
        runs_of, a=first, b=first + np.arange(1, 7), c=first + np.array([-0.5, 0.6, 0.7, 0.8, 0.9, 1.5])
    )
    pairs = report.wilcoxon_pairs(runs)
    # Of the 64 sign patterns, 2 are as one-sided as six wins, and 4 as five wins and the smallest loss.
    assert pairs["p"].tolist() == pytest.approx([2 / 64, 4 / 64, 2 / 64])
    assert pairs["p (Holm)"].tolist() == pytest.approx([6 / 64, 6 / 64, 6 / 64])
    assert pairs.loc[("a", "c"), ["first lower", "second lower"]].tolist() == [5, 1]


def test_friedman_ranks(runs_of):
    ranks, p_value = report.friedman_ranks(timed(runs_of, a=[1, 1, 1, 1], b=[2, 2, 2, 3], c=[3, 3, 3, 2]))
    assert ranks.tolist() == [1, 2.25, 2.75]
    assert p_value == pytest.approx(np.exp(-6.5 / 2))  # chi-square 4 * (1 + 1/16 + 9/16), on two degrees


@pytest.mark.parametrize(
    ("fields", "caveat"),
    [
        ({}, None),
        ({"objective": 9, "bound": 9}, "a bound that a known solution contradicts"),
        (
            {"status": "infeasible", "objective": None, "bound": None},
            "a bound that a known solution contradicts",
        ),
        ({"flagged": True}, "a bound that a known solution contradicts"),
        (FAILED | {"status": "invalid", "reason": "too heavy."}, "the status invalid (b on x: too heavy)"),
        ({"status": "missing"}, "the status missing"),
        ({"code": "older"}, "has changed since"),
        ({"seconds": 120}, "well past the limit"),
        ({"provenance": {"cpu": "another"}}, "different processors"),
        ({"time_limit": 5}, "different time limits"),
    ],
)
def test_what_could_mislead_is_named(runs_of, fields, caveat):
    found = report.caveats(runs_of(("a", "x", {"provenance": {"cpu": "one"}}), ("b", "x", fields)))
    assert [caveat in sentence for sentence in found] == ([True] if caveat else [])
