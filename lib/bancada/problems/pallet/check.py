"""Check a layer: every box has the right size, lies on the pallet, and overlaps no other."""

import heapq
from bisect import bisect_left

from bancada.core.budget import Solution
from bancada.core.errors import InvalidSolution
from bancada.core.problem import Score
from bancada.core.solutions import number_rows
from bancada.problems.pallet.instance import Pallet

# Sums of decimals are inexact in binary, so edges may cross by this share of the pallet's longer side.
TOLERANCE = 2e-13


def check(pallet: Pallet, solution: Solution) -> Score:
    boxes = number_rows(solution, "boxes", 4)
    slack = TOLERANCE * max(pallet.length, pallet.width)
    for index, (x, y, dx, dy) in enumerate(boxes):
        if max(abs(max(dx, dy) - pallet.box_length), abs(min(dx, dy) - pallet.box_width)) > slack:
            size = f"{pallet.box_length} by {pallet.box_width}"
            raise InvalidSolution(f"box {index} measures {dx} by {dy}, and a box is {size}.")
        if not pallet.box_fits or max(-x, -y, x + dx - pallet.length, y + dy - pallet.width) > slack:
            raise InvalidSolution(f"box {index}, at ({x}, {y}), hangs over the edge of the pallet.")
    if pair := _first_overlap(boxes, slack):
        raise InvalidSolution(f"boxes {min(pair)} and {max(pair)} overlap.")
    turned = sum(dx < dy for _, _, dx, dy in boxes)
    return Score(len(boxes), {"area_used": len(boxes) / pallet.area_ratio, "turned": turned})


def _first_overlap(boxes: list[list[float]], slack: float) -> tuple[int, int] | None:
    """Sweep a line along x. The boxes under it are disjoint, so a new one can only meet its neighbours."""
    under_line: list[tuple[float, float, int]] = []
    leaving: list[tuple[float, tuple[float, float, int]]] = []
    for index, (x, y, dx, dy) in sorted(enumerate(boxes), key=lambda numbered: numbered[1]):
        while leaving and leaving[0][0] <= x + slack:
            del under_line[bisect_left(under_line, heapq.heappop(leaving)[1])]
        span = (y, y + dy, index)
        place = bisect_left(under_line, span)
        for bottom, top, other in under_line[max(place - 1, 0) : place + 1]:
            if min(top, y + dy) - max(bottom, y) > slack:
                return index, other
        under_line.insert(place, span)
        heapq.heappush(leaving, (x + dx, span))
    return None
