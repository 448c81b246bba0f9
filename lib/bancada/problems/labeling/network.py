"""One form for all three objectives: choose a state for each point, at the least cost and penalties.

- `conflicts`: a state is a position, and two that overlap pay the price of a conflict.
- `placed`: a last state leaves the label out, at the cost of its priority.
- `free`: each position is two states. One claims to be free; the other gives up the priority.

In the last two a forbidden pair pays a little more than mending it would cost. So no optimum holds one, and
yet a local search can pass through.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from bancada.core.budget import Solution
from bancada.problems.labeling.instance import LabelMap

SURCHARGE = 17 / 16  # exact in binary, so that whole priorities still add up without rounding


class Network(NamedTuple):
    """Point `i` owns the states `first[i]:first[i + 1]`. A *choice* is an array of one state for each point.

    State `s` pays `penalty[e]` when chosen with `rival[e]`, for `e` in `start[s]:start[s + 1]`, in order.
    """

    first: np.ndarray
    owner: np.ndarray
    cost: np.ndarray
    start: np.ndarray
    rival: np.ndarray
    penalty: np.ndarray

    @classmethod
    def of(cls, owner: np.ndarray, cost: np.ndarray, penalties: sparse.csr_array) -> "Network":
        """From the point of each state, with a point's states together, and a symmetric matrix."""
        penalties.sort_indices()
        opens = np.diff(owner, prepend=-1) != 0
        return cls(
            np.append(np.flatnonzero(opens), len(owner)),
            np.cumsum(opens) - 1,
            np.ascontiguousarray(cost, dtype=np.float64),
            penalties.indptr.astype(np.int32, copy=False),
            penalties.indices.astype(np.int32, copy=False),
            penalties.data.astype(np.float64, copy=False),
        )

    @property
    def points(self) -> int:
        return len(self.first) - 1

    @property
    def states(self) -> int:
        return len(self.cost)

    def matrix(self) -> sparse.csr_array:
        return sparse.csr_array((self.penalty, self.rival, self.start), shape=(self.states, self.states))

    def tails(self) -> np.ndarray:
        """The state that each entry of `rival` belongs to."""
        return np.repeat(np.arange(self.states), np.diff(self.start))

    def chosen(self, choice: np.ndarray) -> np.ndarray:
        """A mask of the given states."""
        mask = np.zeros(self.states, np.bool_)
        mask[choice] = True
        return mask

    def loads(self, choice: np.ndarray) -> np.ndarray:
        """What each state would pay, with the other points as chosen."""
        return np.asarray(self.cost + self.matrix() @ self.chosen(choice))

    def value(self, choice: np.ndarray) -> float:
        return float((self.loads(choice) + self.cost)[choice].sum() / 2)

    def cheapest(self, costs: np.ndarray) -> np.ndarray:
        """For each point, its first state of least cost."""
        least = np.flatnonzero(costs == np.minimum.reduceat(costs, self.first[:-1])[self.owner])
        return least[np.searchsorted(least, self.first[:-1])]

    def floor(self) -> float:
        """The bound that ignores every penalty."""
        return float(self.cost[self.cheapest(self.cost)].sum())

    def point_graph(self) -> sparse.csr_array:
        """The points that have rival states, as a symmetric matrix with sorted rows."""
        entries = (np.ones(len(self.rival), np.bool_), self.owner[self.rival], self.start[self.first])
        graph = sparse.csr_array(entries, shape=(self.points, self.points))
        graph.sum_duplicates()
        return graph

    def components(self) -> np.ndarray:
        """The number of each point's connected component."""
        return np.asarray(connected_components(self.point_graph(), directed=False)[1])

    def states_of(self, points: np.ndarray) -> np.ndarray:
        counts = self.first[points + 1] - self.first[points]
        return np.arange(counts.sum()) + np.repeat(self.first[points] - np.cumsum(counts) + counts, counts)

    def induced(self, states: np.ndarray, cost: np.ndarray | None = None) -> "Network":
        """The network of these states alone, renumbered in the order given."""
        cost = self.cost if cost is None else cost
        return Network.of(self.owner[states], cost[states], self.matrix()[states][:, states])


class Restriction(NamedTuple):
    """What is left to decide when only some states are allowed. `constant` is paid by the `settled` ones."""

    network: Network
    states: np.ndarray
    settled: np.ndarray
    constant: float

    def lift(self, choice: np.ndarray) -> np.ndarray:
        """A choice for what is left, as one for the whole."""
        return np.sort(np.concatenate([self.settled, self.states[choice]]))


def restrict(network: Network, allowed: np.ndarray) -> Restriction:
    """Settle the points that are allowed one state, and charge their penalties to their rivals' costs."""
    options = np.bincount(network.owner[allowed], minlength=network.points)[network.owner]
    settled, states = np.flatnonzero(allowed & (options == 1)), np.flatnonzero(allowed & (options > 1))
    loads = network.loads(settled)
    constant = float((loads + network.cost)[settled].sum() / 2)
    return Restriction(network.induced(states, loads), states, settled, constant)


def encode(labels: LabelMap) -> Network:
    """The network whose cheapest choice is the best labeling."""
    point, position = np.divmod(labels.overlaps, labels.positions)
    priority = labels.priorities[point]
    costs = np.tile(labels.preferences, (labels.points, 1))
    if labels.objective == "conflicts":
        pairs, penalty = position, priority.max(axis=1)
    elif labels.objective == "placed":
        costs = np.column_stack([costs, labels.priorities])
        pairs, penalty = position, SURCHARGE * priority.min(axis=1)
    else:
        costs = np.hstack([costs, costs + labels.priorities[:, None]])
        claims = np.array([(1, 1), (1, 0), (0, 1)], np.int32)
        pairs = position + labels.positions * (1 - claims[:, None])
        penalty = SURCHARGE * (claims @ priority.T).ravel()
    return pairwise(costs, (point * costs.shape[1] + pairs).reshape(-1, 2), penalty)


def pairwise(costs: np.ndarray, pairs: np.ndarray, penalty: np.ndarray) -> Network:
    """From a table of costs, points by states, and a penalty for each pair of its flat indices."""
    one_way = sparse.csr_array((penalty, (pairs[:, 0], pairs[:, 1])), shape=(costs.size, costs.size))
    return Network.of(np.arange(costs.size) // costs.shape[1], costs.ravel(), one_way + one_way.T)


def decode(labels: LabelMap, network: Network, choice: np.ndarray) -> Solution:
    """The labeling of a choice. Its objective is at least as good as the choice's value says."""
    state = choice - network.first[:-1]
    if labels.objective != "placed":
        return {"positions": (state % labels.positions).tolist()}
    point, position = np.divmod(labels.overlaps, labels.positions)
    clashes = point[(state[point] == position).all(axis=1)]
    state[clashes[np.arange(len(clashes)), labels.priorities[clashes].argmin(axis=1)]] = labels.positions
    return {"positions": [None if one == labels.positions else one for one in state.tolist()]}
