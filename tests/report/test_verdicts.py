"""The scoreboard's rules, on runs made up here."""

import pandas as pd
import pytest

from bancada.report.published import Published, Selection
from bancada.report.verdicts import Claim, Rule, judge, tally, verdict_table

STOPPED = {"status": "feasible", "seconds": 100}
EACH = Rule(0.005, each=True)


@pytest.fixture
def measured(runs_of):
    def measure(*values, **last):
        rows = [("a", f"i{at}", {"objective": value, "bound": None}) for at, value in enumerate(values)]
        rows[-1][2].update(last)
        return Selection("x", runs_of(*rows)).measure("objective")

    return measure


def verdict(printed, ours, **options):
    found = judge(Claim("Table 1", "profit", printed, ours, **{"better": "max"} | options)).rerun
    return found.word, "; ".join(found.reasons)


@pytest.mark.parametrize(
    ("ours", "better", "word"),
    [
        (109, "max", "reproduced"),
        (91, "max", "reproduced"),
        (111, "max", "improved"),
        (111, "min", "differs"),
        (89, "min", "improved"),
        (89, "max", "differs"),
        (111, None, "differs"),
    ],
)
def test_a_verdict_follows_the_tolerance_and_the_sense(measured, ours, better, word):
    assert verdict(100, measured(ours), rule=Rule(relative=0.1), better=better)[0] == word


def test_differences_between_instances_do_not_cancel(measured):
    printed = pd.Series({"i0": 10, "i1": 20, "never run": 900})
    assert verdict(printed, measured(11, 19), rule=EACH) == ("differs", "better on i0; worse on i1")
    assert verdict(printed, measured(11, 20), rule=EACH) == ("improved", "better on i0")
    judged = judge(Claim("", "", printed, measured(10, 20), measured(10, 20, 5), rule=EACH))
    assert (judged.printed, judged.instances, judged.rerun.word, judged.auto.value) == (
        15,
        2,
        "reproduced",
        15,
    )


def test_a_cause_is_shown_only_with_its_verdict(measured):
    causes = {"cause": "ties", "cause_of_gain": "a misprint"}
    assert [verdict(10, measured(value), **causes)[1] for value in (9, 10, 11)] == ["ties", "", "a misprint"]
    assert verdict(10, measured(9)) == ("differs", "cause unknown")
    assert verdict(10, measured(9, 9, **STOPPED)) == ("differs", "1 of 2 runs stopped at 100 s")


def test_failed_missing_and_stopped_runs_earn_no_praise(measured):
    assert verdict(10, measured(12, status="invalid")) == ("differs", "invalid")
    assert verdict(10, measured(12, None, status="crashed")) == ("differs", "1 of 2 runs crashed")
    assert verdict(10, measured(12, 12, status="missing")) == ("not run", "x lacks 1 of these 2 runs")
    assert verdict(10, measured(1, **STOPPED), rule=Rule(finished=True), better="min")[0] == "not comparable"
    assert verdict(10, measured(99), context="other hardware") == ("not comparable", "other hardware")


def test_a_sample_must_be_large_enough_to_tell(measured):
    rule = Rule(absolute=0.1, sample=True)
    ours = measured(9, 11, 9, 11)  # the interval is 10 ± 3.182 * 0.577, or ± 1.837
    words = [verdict(printed, ours, rule=rule)[0] for printed in (10, 8.2, 8.1, 11.9)]
    assert words == ["reproduced", "not comparable", "improved", "differs"]
    assert verdict(10, measured(10, 10, 10), rule=rule)[0] == "not comparable"


def test_a_printed_limit_is_reproduced_by_keeping_it(measured):
    words = [verdict(10, measured(value), rule=Rule(limit=True), better="min")[0] for value in (5, 11)]
    assert words == ["reproduced", "differs"]


def test_the_table_keeps_numbers_and_counts_verdicts(measured, tmp_path):
    absent = Published(tmp_path)["y"].where(method="auto").measure(lambda runs: runs["bound"] / 2)
    judgements = [judge(Claim("Table 1", "gap", 0.25, measured(0.25), absent, form=".0%"))]
    assert "| Table 1 | gap | 1 | 25% | 0% | 25% | reproduced | – | not run | auto: y lacks these runs |" in (
        verdict_table(judgements).markdown()
    )
    assert tally(judgements).loc[lambda counts: counts > 0].to_dict() == {
        ("same method", "reproduced"): 1,
        ("auto", "not run"): 1,
    }
