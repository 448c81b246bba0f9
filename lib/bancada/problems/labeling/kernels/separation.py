"""Look around each point for a set of states that is chosen more often than its joint shares allow."""

import math
from typing import Any, NamedTuple

import numpy as np

from bancada.core.kernel import is_raised, kernel
from bancada.problems.labeling.kernels.marginals import Cuts, Links, Shares

MOST_STATES = 192  # of one neighbourhood
MOST_STEPS = 60  # of one search, and so the most states in a cut
LEAST_VIOLATION = 0.02
LEVELS = np.array([1, 2, 3, 4, 1, 2, 1, 2])
UNLINKED = 1000.0  # stands in for the joint share of two points that have no table


class _Around(NamedTuple):
    """The states of one point and its neighbours, numbered from 0, with their joint shares in a square."""

    offset: np.ndarray
    state: np.ndarray
    joint: np.ndarray
    place: np.ndarray
    gain: np.ndarray
    inside: np.ndarray
    best: np.ndarray


def separate(links: Links, shares: Shares, rng: np.random.Generator, flag: np.ndarray) -> Cuts:
    """At most one violated cut for each point."""
    points = len(links.first) - 1
    around = _Around(
        offset=np.full(points, -1),
        state=np.zeros(MOST_STATES, np.int64),
        joint=np.zeros((MOST_STATES, MOST_STATES)),
        place=np.zeros((MOST_STATES, MOST_STATES), np.int32),
        gain=np.zeros(MOST_STATES),
        inside=np.zeros(MOST_STATES, np.bool_),
        best=np.zeros(MOST_STATES, np.bool_),
    )
    cuts = Cuts(
        state_start=np.zeros(points + 1, np.int32),
        states=np.empty(MOST_STEPS * points, np.int32),
        joint_start=np.zeros(points + 1, np.int32),
        joints=np.empty(200 * points + MOST_STEPS**2, np.int32),
        level=np.zeros(points, np.int64),
    )
    count = _separate(links, shares, around, rng.random((points, len(LEVELS), 2)), cuts, flag)
    return Cuts(
        cuts.state_start[: count + 1],
        cuts.states[: cuts.state_start[count]],
        cuts.joint_start[: count + 1],
        cuts.joints[: cuts.joint_start[count]],
        cuts.level[:count],
    )


@kernel
def _separate(
    links: Links, shares: Shares, around: _Around, draws: np.ndarray, cuts: Cuts, flag: np.ndarray
) -> int:
    count: Any = np.int64(0)  # a plain 0 would compile `_write` a second time, for the literal
    for point in range(len(draws)):
        if is_raised(flag) or cuts.joint_start[count] + MOST_STEPS**2 > len(cuts.joints):
            break
        size, own = _gather(links, shares, point, around), links.first[point + 1] - links.first[point]
        most = LEAST_VIOLATION
        for attempt in range(len(LEVELS)):
            first, second = int(draws[point, attempt, 0] * own), int(draws[point, attempt, 1] * size)
            violation = _search(shares, around, size, LEVELS[attempt], first, second)
            if violation > most:
                most, cuts.level[count] = violation, LEVELS[attempt]
                for one in range(size):
                    around.best[one] = around.inside[one]
        if most > LEAST_VIOLATION and _write(around, size, cuts, count):
            count += 1
    return count


@kernel
def _gather(links: Links, shares: Shares, centre: int, around: _Around) -> int:
    """Fill the square for a point and as many of its neighbours as fit. Return its side."""
    size, begin, end = 0, links.start[centre], links.start[centre + 1]
    for one in range(begin - 1, end):
        point = centre if one < begin else links.other[one]
        if size + links.first[point + 1] - links.first[point] <= MOST_STATES:
            around.offset[point] = size
            for state in range(links.first[point], links.first[point + 1]):
                around.state[size] = state
                size += 1
    for one in range(begin - 1, end):
        point = centre if one < begin else links.other[one]
        if around.offset[point] >= 0:
            _fill_rows(links, shares, point, size, around)
    around.offset[centre] = -1
    for one in range(begin, end):
        around.offset[links.other[one]] = -1
    return size


@kernel
def _fill_rows(links: Links, shares: Shares, point: int, size: int, around: _Around) -> None:
    top, count = around.offset[point], links.first[point + 1] - links.first[point]
    for row in range(top, top + count):
        for column in range(size):
            around.joint[row, column] = 0.0 if top <= column < top + count else UNLINKED
            around.place[row, column] = -1
    for one in range(links.start[point], links.start[point + 1]):
        other = links.other[one]
        if around.offset[other] >= 0:
            for own in range(count):
                for theirs in range(links.first[other + 1] - links.first[other]):
                    at = links.table[one] + own * links.own_step[one] + theirs * links.other_step[one]
                    around.place[top + own, around.offset[other] + theirs] = at
                    around.joint[top + own, around.offset[other] + theirs] = shares.joint[at]


@kernel
def _search(shares: Shares, around: _Around, size: int, level: int, first: int, second: int) -> float:
    """From two seeds, add or remove the state that gains most for its share. Return the scaled violation."""
    for one in range(size):
        around.inside[one] = False
        around.gain[one] = level * shares.single[around.state[one]]
    violation, flipped = -level * (level + 1) / 2, first
    for step in range(MOST_STEPS):
        sign = -1.0 if around.inside[flipped] else 1.0
        violation += sign * around.gain[flipped]
        around.inside[flipped] = sign > 0
        for one in range(size):
            around.gain[one] -= sign * around.joint[flipped, one]
        if step == 0 and second != first and around.gain[second] > 0:
            flipped = second
            continue
        flipped, steepest = -1, 1e-3
        for one in range(size):
            gain = -around.gain[one] if around.inside[one] else around.gain[one]
            if gain > steepest * (shares.single[around.state[one]] + 0.1):
                flipped, steepest = one, gain / (shares.single[around.state[one]] + 0.1)
        if flipped < 0:
            break
    return violation / math.sqrt(level)


@kernel
def _write(around: _Around, size: int, cuts: Cuts, cut: int) -> bool:
    """Store the best set. It is no valid cut if two of its points have no table."""
    states, joints = cuts.state_start[cut], cuts.joint_start[cut]
    for one in range(size):
        if around.best[one]:
            cuts.states[states] = around.state[one]
            states += 1
            for other in range(one):
                if around.best[other] and around.joint[one, other] >= UNLINKED:
                    return False
                if around.best[other] and around.place[one, other] >= 0:
                    cuts.joints[joints] = around.place[one, other]
                    joints += 1
    cuts.state_start[cut + 1], cuts.joint_start[cut + 1] = states, joints
    return True
