"""What the five theses print, and which published runs answer it. notebooks/reports/scoreboard.ipynb shows it.

Each module turns `Published` results into claims. `bancada.report.verdicts` judges them.
"""

from bancada.report.published import Published
from bancada.report.verdicts import Judgement, judge
from bancada.theses import assis, macambira, pinto, ribeiro, rodrigues

CHAPTERS = {
    ("Ribeiro (2005)", "map labels"): ribeiro.labels,
    ("Ribeiro (2005)", "SPOT5"): ribeiro.satellite,
    ("Ribeiro (2005)", "pallets"): ribeiro.pallets,
    ("Rodrigues (2010)", "multidimensional knapsack"): rodrigues.multidimensional,
    ("Rodrigues (2010)", "quadratic knapsack"): rodrigues.quadratic,
    ("Rodrigues (2010)", "target search"): rodrigues.search,
    ("Pinto (2011)", "covering solids"): pinto.claims,
    ("Macambira (2012)", "covering ellipsoids"): macambira.claims,
    ("Assis (2013)", "milling"): assis.claims,
}


def scoreboard(published: Published) -> dict[tuple[str, str], list[Judgement]]:
    """Every claim with its verdicts, by thesis and subject."""
    return {chapter: list(map(judge, claims(published))) for chapter, claims in CHAPTERS.items()}
