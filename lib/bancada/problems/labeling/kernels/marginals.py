"""A fractional labeling, with a share for each state and a joint share for each two states of neighbours.

The kernels rescale the shares until they meet one constraint after another, and note the logarithm of each
factor in that constraint's multiplier.
"""

import math
from typing import NamedTuple

import numpy as np

from bancada.core.kernel import kernel
from bancada.problems.labeling.network import Network

# A point's own shares move this many times less than a table of joint shares, of which it has many.
INERTIA = 5.0


class Links(NamedTuple):
    """Each two neighbours share a table of joint shares, and each sees it through a link of its own.

    The links of point `a` are `start[a]:start[a + 1]`. The joint share of its `s`-th state with the `t`-th of
    `other[link]` is at `table[link] + s * own_step[link] + t * other_step[link]`. Those for one `s` add up to
    the state's share, which is the constraint number `side[link] + s`.
    """

    first: np.ndarray
    start: np.ndarray
    other: np.ndarray
    table: np.ndarray
    own_step: np.ndarray
    other_step: np.ndarray
    side: np.ndarray


class Shares(NamedTuple):
    single: np.ndarray
    joint: np.ndarray


class Cuts(NamedTuple):
    """Of a set of states, k chosen ones make at least `level * k - level * (level + 1) / 2` pairs.

    Each cut lists its states and the joint shares among them. Level 1 is the row of the clique model.
    """

    state_start: np.ndarray
    states: np.ndarray
    joint_start: np.ndarray
    joints: np.ndarray
    level: np.ndarray


def link(network: Network) -> Links:
    graph, counts = network.point_graph(), np.diff(network.first)
    own, other = np.repeat(np.arange(network.points), np.diff(graph.indptr)), graph.indices.astype(np.int64)
    forward = own < other
    pair = np.minimum(own, other) * network.points + np.maximum(own, other)
    tables = np.append(0, np.cumsum((counts[own] * counts[other])[forward]))
    return Links(
        first=network.first,
        start=graph.indptr.astype(np.int64),
        other=other,
        table=tables[np.searchsorted(pair[forward], pair)],
        own_step=np.where(forward, counts[other], 1),
        other_step=np.where(forward, 1, counts[own]),
        side=np.append(0, np.cumsum(counts[own])),
    )


@kernel
def agree(
    links: Links, shares: Shares, multipliers: np.ndarray, temperature: float, logs: np.ndarray
) -> None:
    """For each point, bring its shares and the sums of its tables to their geometric mean."""
    for point in range(len(links.first) - 1):
        first, count = links.first[point], links.first[point + 1] - links.first[point]
        begin, end = links.start[point], links.start[point + 1]
        total = 0.0
        for state in range(count):
            mean = INERTIA * math.log(shares.single[first + state])
            for one in range(begin, end):
                at, summed = links.table[one] + state * links.own_step[one], 0.0
                for _ in range(links.first[links.other[one]], links.first[links.other[one] + 1]):
                    summed += shares.joint[at]
                    at += links.other_step[one]
                logs[links.side[one] + state] = math.log(summed)
                mean += logs[links.side[one] + state]
            shares.single[first + state] = math.exp(mean / (end - begin + INERTIA))
            total += shares.single[first + state]
        for state in range(count):
            shares.single[first + state] /= total
            wanted = math.log(shares.single[first + state])
            for one in range(begin, end):
                change = wanted - logs[links.side[one] + state]
                multipliers[links.side[one] + state] += temperature * change
                at, factor = links.table[one] + state * links.own_step[one], math.exp(change)
                for _ in range(links.first[links.other[one]], links.first[links.other[one] + 1]):
                    shares.joint[at] *= factor
                    at += links.other_step[one]


@kernel
def enforce(cuts: Cuts, shares: Shares, multipliers: np.ndarray, temperature: float) -> None:
    """Take one Newton step on the multiplier of each cut, which stays non-negative."""
    for cut in range(len(cuts.level)):
        level, chosen, pairs = cuts.level[cut], 0.0, 0.0
        for entry in range(cuts.state_start[cut], cuts.state_start[cut + 1]):
            chosen += shares.single[cuts.states[entry]]
        for entry in range(cuts.joint_start[cut], cuts.joint_start[cut + 1]):
            pairs += shares.joint[cuts.joints[entry]]
        allowed = pairs + level * (level + 1) / 2
        change = math.log(level * chosen / allowed) / (pairs / allowed + level / INERTIA)
        change = max(min(change, 1.0), -1.0, -multipliers[cut] / temperature)
        if change == 0:
            continue
        multipliers[cut] = max(0.0, multipliers[cut] + temperature * change)
        up, down = math.exp(change), math.exp(-level * change / INERTIA)
        for entry in range(cuts.joint_start[cut], cuts.joint_start[cut + 1]):
            shares.joint[cuts.joints[entry]] *= up
        for entry in range(cuts.state_start[cut], cuts.state_start[cut + 1]):
            shares.single[cuts.states[entry]] *= down
