"""Pinto (2011), chapter 5. It has no tables: each of Figures 5.2-5.11 is a solution, with its measures."""

from collections.abc import Iterator

from bancada.report.published import Published
from bancada.report.reference import printed
from bancada.report.verdicts import Claim
from bancada.theses.rules import PERCENT

_BLIND_MODEL = "the model adds up volumes and does not see coverage, so solvers end far apart"
_CAUSES = {
    "minlp": _BLIND_MODEL,
    "discretised": "he allowed 5 to 20 hours",
    "enumeration": "the line search is ours",
}


def claims(published: Published) -> Iterator[Claim]:
    runs, figures = published["covering-pinto"], printed("covering", "pinto")
    for figure in figures.itertuples():
        case = runs.where(block=figure.block)
        yield Claim(
            figure.figure,
            f"cov %: {figure.variant}, {figure.block}",
            figure.cov,
            case.where(variant=figure.variant).measure("cov"),
            case.where(variant="auto").measure("cov"),
            rule=PERCENT,
            better="max",
            cause=_CAUSES[figure.variant.split()[0]],
            context="he gives no margin or overlap rule for it" * figure.block.startswith("ellipsoid"),
            auto_context="it seeks the fewest spheres for 90%" * (figure.block == "box to 90%"),
        )
    last = figures.iloc[-1]
    case = runs.where(block=last["block"])
    rerun, auto = (case.where(variant=name).measure("miscov") for name in (last["variant"], "auto"))
    context = "his miscov does not follow his definition, in any figure"
    yield Claim(last["figure"], "miscov %", last["miscov"], rerun, auto, context=context)
