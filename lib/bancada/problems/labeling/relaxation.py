"""A bound for maps too dense to eliminate: the clique model's relaxation, strengthened and solved roughly.

The clique model has one conflict variable for two points. This has one for each two of their states, and
cuts that count pairs in a crowd of any size. Multipliers come from rescaling a fractional labeling under a
falling temperature. The bound is the Lagrangean value of the multipliers, so it holds however rough they are.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from bancada.core.budget import Budget
from bancada.problems.labeling.kernels.marginals import INERTIA, Cuts, Shares, agree, enforce, link
from bancada.problems.labeling.kernels.separation import separate
from bancada.problems.labeling.network import Network
from bancada.problems.labeling.progress import paced

HOT, COLD = 0.35, 0.012  # in units of the median penalty
MEMORY = 0.7  # the power of the last shares that a step starts from; nearer 1 is sharper, but oscillates
SWEEPS_PER_STEP = 3
STEPS_PER_SEPARATION = 4
MOST_JOINT_SHARES = 1_500_000


def lower_bounds(
    network: Network, component: np.ndarray, steps: int, rng: np.random.Generator, budget: Budget
) -> np.ndarray:
    """A bound for each number in `component`, which labels the points. A huge network is cut into strips."""
    floors = network.cost[network.cheapest(network.cost)]
    bounds = np.bincount(component, floors)
    graph, counts = network.point_graph(), np.diff(network.first)
    order = reverse_cuthill_mckee(sparse.csr_matrix(graph), symmetric_mode=True)
    strip = np.cumsum((counts * (graph @ counts) / 2)[order]) // MOST_JOINT_SHARES
    strips = np.split(order, np.flatnonzero(np.diff(strip)) + 1)
    for done, points in enumerate(strips):
        share = budget.part(max(budget.remaining / (len(strips) - done), len(points) / 1000))
        if share.expired():
            break
        floor = best = np.bincount(component[points], floors[points], len(bounds))
        part = network.induced(network.states_of(points))
        if len(part.penalty):
            relaxation, unit = Relaxation(part), float(np.median(part.penalty))
            for turn, step in enumerate(paced(steps, 1, share)):
                if turn % STEPS_PER_SEPARATION == STEPS_PER_SEPARATION - 1 and step < 0.9 * steps:
                    relaxation.renew_cuts(rng, share)
                relaxation.step(unit * HOT * (COLD / HOT) ** (step / steps))
                best = np.fmax(best, np.bincount(component[points], relaxation.price(), len(bounds)))
        bounds += best - floor
    return bounds


class Relaxation:
    """The shares, the cuts and the multipliers for one network."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.links = links = link(network)
        own = np.repeat(np.arange(network.points), np.diff(links.start))
        self.side_state = network.states_of(own)
        forward, backward = np.flatnonzero(own < links.other), np.flatnonzero(own > links.other)
        backward = backward[np.argsort(links.table[backward])]
        self.table_start, self.table_owner = links.table[forward], own[forward]
        widths = links.own_step[forward]
        self.table = np.repeat(np.arange(len(forward)), np.diff(links.side)[forward] * widths)
        row, column = np.divmod(np.arange(len(self.table)) - self.table_start[self.table], widths[self.table])
        self.sides = links.side[forward][self.table] + row, links.side[backward][self.table] + column
        self.penalty = network.matrix()[self.side_state[self.sides[0]], self.side_state[self.sides[1]]]
        self.shares = Shares(np.ones(network.states), np.ones(len(self.table)))
        self.side_multipliers, self._logs = np.zeros((2, len(self.side_state)))
        self.cut_multipliers, self.levels = np.zeros(0), np.zeros(0, np.int64)
        self.cut_states = sparse.csr_array((0, network.states))
        self.cut_joints = sparse.csr_array((0, len(self.table)))
        self.price()

    def price(self) -> np.ndarray:
        """Set the reduced costs. Return the bound in parts, one for each point."""
        network, weights = self.network, self.cut_multipliers
        single = network.cost + self.cut_states.T @ (weights * self.levels)
        single += np.bincount(self.side_state, self.side_multipliers, network.states)
        joint = self.penalty - self.cut_joints.T @ weights
        joint -= self.side_multipliers[self.sides[0]] + self.side_multipliers[self.sides[1]]
        least_single = np.minimum.reduceat(single, network.first[:-1])
        least_joint = np.minimum.reduceat(joint, self.table_start)
        self.reduced = single - least_single[network.owner], joint - least_joint[self.table]
        cut_owner = network.owner[self.cut_states.indices[self.cut_states.indptr[:-1]]]
        constants = np.bincount(cut_owner, weights * self.levels * (self.levels + 1) / 2, network.points)
        return least_single + np.bincount(self.table_owner, least_joint, network.points) - constants

    def step(self, temperature: float) -> None:
        """Lean the shares towards low reduced costs, then rescale them towards the constraints."""
        for shares, reduced, weight in zip(self.shares, self.reduced, (INERTIA, 1), strict=True):
            np.exp(np.clip(MEMORY * np.log(shares) - reduced / (weight * temperature), -45, 0), out=shares)
        lists = [one for rows in (self.cut_states, self.cut_joints) for one in (rows.indptr, rows.indices)]
        cuts = Cuts._make([*(one.astype(np.int32, copy=False) for one in lists), self.levels])
        for _ in range(SWEEPS_PER_STEP):
            agree(self.links, self.shares, self.side_multipliers, temperature, self._logs)
            enforce(cuts, self.shares, self.cut_multipliers, temperature)
        agree(self.links, self.shares, self.side_multipliers, temperature, self._logs)

    def renew_cuts(self, rng: np.random.Generator, budget: Budget) -> None:
        """Drop the cuts without a multiplier, and add violated ones."""
        new, kept = separate(self.links, self.shares, rng, budget.flag), self.cut_multipliers > 0
        self.cut_states = _extended(self.cut_states[kept], new.states, new.state_start)
        self.cut_joints = _extended(self.cut_joints[kept], new.joints, new.joint_start)
        self.levels = np.append(self.levels[kept], new.level)
        self.cut_multipliers = np.append(self.cut_multipliers[kept], np.zeros(len(new.level)))


def _extended(rows: sparse.csr_array, members: np.ndarray, start: np.ndarray) -> sparse.csr_array:
    new = sparse.csr_array((np.ones(len(members)), members, start), shape=(len(start) - 1, rows.shape[1]))
    return sparse.vstack([rows, new], format="csr")
