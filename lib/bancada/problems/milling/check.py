"""The checker: follow the tour step by step, from the pocket's lists of cells and walls alone."""

from itertools import chain

import numpy as np

from bancada.core.budget import Solution
from bancada.core.errors import InvalidSolution
from bancada.core.problem import Score
from bancada.core.solutions import entries, number_rows
from bancada.problems.milling.instance import FARTHEST, Pocket

OUTSIDE = FARTHEST + 1


def check(pocket: Pocket, solution: Solution) -> Score:
    rows = entries(solution, "tour")
    if not all(type(row) is list and len(row) == 2 and type(row[0]) is type(row[1]) is int for row in rows):
        rows = number_rows(solution, "tour", 2, whole=True)  # slower, but it says what is wrong
    try:
        tour = np.fromiter(chain.from_iterable(rows), np.int64).clip(-OUTSIDE, OUTSIDE).reshape(-1, 2)
    except OverflowError:
        raise InvalidSolution("'tour' holds a cell so far out that it is not in the pocket.") from None
    for place in np.flatnonzero(~_among(tour, pocket.cells))[:1]:
        raise InvalidSolution(f"'tour'[{place}] is {rows[place]}, which is not in the pocket.")
    if len(missed := np.flatnonzero(~_among(pocket.cells, tour))):
        example = pocket.cells[missed[0]].tolist()
        raise InvalidSolution(f"the tour misses {len(missed):,} of the cells, such as {example}.")

    onward = np.roll(tour, -1, axis=0)
    steps = (onward - tour)[: 0 if len(tour) == 1 else None]
    doubled_walls = pocket.walls[:, :2] + pocket.walls[:, 2:]
    for faulty, fault in (
        (np.abs(steps).sum(axis=1) != 1, "is not one step"),
        (_among(tour + onward, doubled_walls), "goes through a wall"),
    ):
        for place in np.flatnonzero(faulty)[:1]:
            closing = " The tour is closed, without repeating its start." * int(place == len(rows) - 1)
            start, end = rows[place], rows[(place + 1) % len(rows)]
            raise InvalidSolution(f"from {start} at 'tour'[{place}] to {end} {fault}.{closing}")

    quarter_turns = 1 - (steps * np.roll(steps, 1, axis=0)).sum(axis=1)
    turns, u_turns = int(quarter_turns.sum()), int((quarter_turns == 2).sum())
    metrics = {"turns": turns, "steps": len(steps), "u_turns": u_turns}
    return Score(pocket.turn_cost * turns + pocket.step_cost * len(steps), metrics)


def _among(points: np.ndarray, others: np.ndarray) -> np.ndarray:
    wanted, present = points @ [1, 2**32], np.sort(others @ [1, 2**32])
    return np.searchsorted(present, wanted, "right") > np.searchsorted(present, wanted)
