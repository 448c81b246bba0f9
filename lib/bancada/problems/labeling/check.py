"""Count the overlaps of a labeling, from the instance alone."""

import numpy as np

from bancada.core.budget import Solution
from bancada.core.errors import InvalidSolution
from bancada.core.problem import Score
from bancada.core.solutions import entries, is_whole
from bancada.problems.labeling.instance import LabelMap


def check(labels: LabelMap, solution: Solution) -> Score:
    """The chosen objective. The metrics hold all three counts, and the objective of Ribeiro (2005, 4.1)."""
    position = read_positions(labels, solution)
    placed = position >= 0
    pairs = overlapping_points(labels, position)
    if labels.objective == "placed" and len(pairs):
        raise InvalidSolution(f"the labels of the points {pairs[0, 0]} and {pairs[0, 1]} overlap.")
    free = placed.copy()
    free[pairs.ravel()] = False
    preference = labels.preferences[position[placed]].sum()
    if labels.objective == "conflicts":
        objective = labels.priorities[pairs].max(axis=1).sum() + preference
    else:
        objective = labels.priorities[free].sum() - preference
    metrics = {
        "conflicts": len(pairs),
        "placed": int(placed.sum()),
        "free": int(free.sum()),
        "in_conflict": int(placed.sum() - free.sum()),
        "free_share": float(free.mean()) if labels.points else 1.0,
        "thesis_objective": float(placed.sum() + preference + len(pairs)),
    }
    return Score(float(objective), metrics)


def read_positions(labels: LabelMap, solution: Solution) -> np.ndarray:
    """The position of each label, with -1 for one that is left out."""
    values = entries(solution, "positions", labels.points)
    for point, value in enumerate(values):
        if value is None and labels.objective != "placed":
            raise InvalidSolution(f"point {point} has no label, which only objective=placed allows.")
        if value is not None and not (is_whole(value) and 0 <= value < labels.positions):
            raise InvalidSolution(
                f"'positions'[{point}] is {value!r}, which is no position from 0 to {labels.positions - 1}."
            )
    return np.array([-1 if value is None else value for value in values], dtype=np.int64)


def overlapping_points(labels: LabelMap, position: np.ndarray) -> np.ndarray:
    """The pairs of points whose labels overlap."""
    point, candidate_position = np.divmod(labels.overlaps, labels.positions)
    return np.asarray(point[(position[point] == candidate_position).all(axis=1)])
