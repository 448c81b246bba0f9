import heapq
import itertools

import numpy as np
import pytest

from bancada.problems.milling import Pocket

STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1)]


def _cheapest_tour(pocket):
    """Dijkstra's algorithm over (cell, heading, cells seen), from the lists of cells and walls alone."""
    bit = {cell: 1 << number for number, cell in enumerate(map(tuple, pocket.cells.tolist()))}
    walls = {frozenset([(a, b), (c, d)]) for a, b, c, d in pocket.walls.tolist()}
    start, everything = min(bit), 2 ** len(bit) - 1
    if len(bit) == 1:
        return 0
    queue, settled = [(0, start, heading, 0, heading) for heading in (2, 3)], set()
    while True:
        cost, *state = heapq.heappop(queue)
        cell, heading, seen, first_heading = state
        if (cell, heading, seen) == (start, first_heading, everything):
            return cost
        if tuple(state) in settled:
            continue
        settled.add(tuple(state))
        for onward, (dx, dy) in enumerate(STEPS):
            other = (cell[0] + dx, cell[1] + dy)
            if other in bit and frozenset([cell, other]) not in walls:
                price = pocket.turn_cost * [0, 1, 2, 1][(onward - heading) % 4] + pocket.step_cost
                heapq.heappush(queue, (cost + price, other, onward, seen | bit[other], first_heading))


def _random_pocket(seed, width=4, height=3, turn_cost=1, step_cost=0):
    """With holes, walls and dead ends."""
    rng = np.random.default_rng(seed)
    cells = [cell for cell in itertools.product(range(width), range(height)) if rng.random() < 0.85]
    pairs = [(x, y, x + dx, y + dy) for x, y in cells for dx, dy in STEPS[:2] if (x + dx, y + dy) in cells]
    walls = [pair for pair in pairs if rng.random() < 0.15]
    return Pocket.of(cells or [(0, 0)], walls, "largest", turn_cost=turn_cost, step_cost=step_cost)


@pytest.fixture(scope="session")
def cheapest_tour():
    return _cheapest_tour


@pytest.fixture(scope="session")
def random_pocket():
    return _random_pocket
