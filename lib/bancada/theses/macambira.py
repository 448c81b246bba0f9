"""Macambira (2012), chapter 6: two summary tables, and a table and a figure for each of 14 solutions."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from bancada.report.published import Published, Selection
from bancada.report.reference import printed
from bancada.report.verdicts import Claim
from bancada.theses.rules import NEAR, PERCENT

# The method, its summary table, the numbers of its first solution's table and figure, and what sets ours apart.
_APPROACHES = [
    (
        "signomial",
        1,
        2,
        2,
        "ours keeps the gamma that six of her seven solutions break, and starts at random",
    ),
    ("facility", 9, 10, 9, "her text and her tables place the candidates differently"),
]


def claims(published: Published) -> Iterator[Claim]:
    """`auto` must reach her IP, at a margin that truly holds her spheres, with as few spheres as it can."""
    for method, summary, first_table, first_figure, cause in _APPROACHES:
        hers = printed("covering", f"table_6_{summary}").set_index("case")
        axes = {f"axes={row.rx},{row.ry},{row.rz} ": row.Index for row in hers.itertuples()}
        coverages = {f"coverage={ip:.7f}%": case for case, ip in hers["ip"].items()}
        rerun = _by_case(published["covering-macambira"].where(method=method), axes)
        auto = _by_case(published["bench-covering"].where(block="needed margins"), coverages)
        yield from _solutions(f"Table 6.{summary}", hers, rerun, auto, cause)
        for offset, case in enumerate(hers.index):
            source = f"Table 6.{first_table + offset}, Figure 6.{first_figure + offset}"
            for claim in _solutions(source, hers.loc[[case]], rerun, auto, cause):
                yield replace(claim, cause=f"as in Table 6.{summary}")


def _solutions(source: str, hers: pd.DataFrame, rerun: Selection, auto: Selection, cause: str) -> list[Claim]:
    spheres, ip = ([runs.measure(value) for runs in (rerun, auto)] for value in ("spheres", "ip"))
    # Fewer spheres are no gain for a rerun, which need not reach her IP.
    return [
        Claim(
            source,
            "spheres",
            hers["spheres"],
            *spheres,
            rule=NEAR,
            auto_better="min",
            form=".1f",
            cause=cause,
        ),
        Claim(source, "IP %", hers["ip"], *ip, rule=PERCENT, better="max", cause=cause),
    ]


def _by_case(runs: Selection, cases: dict[str, int]) -> Selection:
    return runs.renamed(lambda name: next((case for part, case in cases.items() if part in name), name))
