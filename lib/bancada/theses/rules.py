"""The scoreboard's tolerances. Each kind of quantity has one, whatever the thesis."""

from dataclasses import replace

import pandas as pd

from bancada.report.published import Measured
from bancada.report.verdicts import Claim, Rule

# A value that the instance settles, such as an optimum: equal on every instance, to the printed digits.
EXACT = Rule(0.005, each=True)
# A value that also depends on ties, partitions and random numbers: the means agree to a tenth.
NEAR = Rule(0.005, 0.1)
EFFORT = replace(NEAR, finished=True)
SMALL_GAP = Rule(0.0, 0.1)
# A percentage of a whole, and a share of one: within one point, or a tenth for a share if that is more.
PERCENT = Rule(1.0)
SHARE = Rule(0.01, 0.1)


def sampled(rule: Rule) -> Rule:
    return replace(rule, each=False, sample=True)


def timing(
    source: str, measure: str, printed: pd.Series | float, rerun: Measured, auto: Measured | None = None
) -> Claim:
    """Times stand side by side, and are never judged."""
    return Claim(source, measure, printed, rerun, auto, context="other hardware")
