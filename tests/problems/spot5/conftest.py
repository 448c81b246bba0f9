import itertools

import numpy as np
import pytest

import bancada
from bancada.problems.spot5 import Day

DOMAINS = [(1, 2, 3), (1, 2, 3), (13,), (13,), (2,)]


def _random_day(seed, photographs=12):
    """Conflicts at random within a few groups, and one of several kinds of profits and of memory."""
    rng = np.random.default_rng(seed)
    shots = np.array([(photo, camera) for photo in range(photographs) for camera in DOMAINS[rng.integers(5)]])
    group = rng.integers(rng.integers(1, 4), size=photographs)

    def conflicts(arity, share):
        rows = np.array(list(itertools.combinations(range(len(shots)), arity))).reshape(-1, arity)
        owners = shots[:, 0][rows.astype(int)]
        allowed = (np.diff(owners) > 0).all(axis=1) & (np.ptp(group[owners], axis=1) == 0)
        return rows[allowed & (rng.random(len(rows)) < share)]

    profits = rng.choice(
        [[1, 1, 1], [1, 2, 1000, 2000], range(60), [10**8, 10**8 - 1, 3]][seed % 4], photographs
    )
    sizes = [
        rng.choice([0, 1, 2, 4], photographs)[shots[:, 0]],
        rng.integers(1, 40, len(shots)),
        rng.uniform(0.1, 900, len(shots)),
        rng.choice([451.1, 451.15, 902.25], len(shots)),
        np.zeros(len(shots)),
    ][seed % 5]
    capacity = np.round(sizes.mean() * photographs * rng.uniform(0.1, 0.6))
    pairs, triples = conflicts(2, rng.uniform(0.1, 0.6)), conflicts(3, rng.uniform(0, 0.3))
    return Day(profits, shots, pairs, triples, sizes, capacity)


def _schedules(day, capacity=None):
    """Every feasible schedule, as a row of truth values over the shots."""
    rows = np.zeros((1, len(day.shots)), bool)
    for shot, (photograph, _) in enumerate(day.shots):
        grown = rows[~rows[:, day.shots[:, 0] == photograph].any(axis=1)]
        grown[:, shot] = True
        fits = grown @ day.counted_sizes <= (day.counted_capacity if capacity is None else capacity) + 1e-9
        for conflicts in (day.pairs, day.triples):
            fits &= ~grown[:, conflicts[(conflicts == shot).any(axis=1)]].all(axis=2).any(axis=1)
        rows = np.vstack([rows, grown[fits]])
    return rows


@pytest.fixture(scope="session")
def random_day():
    return _random_day


@pytest.fixture(scope="session")
def schedules():
    return _schedules


@pytest.fixture(scope="session")
def optimum():
    return lambda day: int((_schedules(day) @ day.profits[day.shots[:, 0]]).max())


@pytest.fixture(scope="session")
def original(public_data):
    """Read one of the original files by its name."""
    folder = public_data / "spot5" / "spot"
    if not folder.is_dir():
        pytest.skip("the original SPOT5 files are not in BANCADA_DATA")
    return lambda name, **options: bancada.instance("spot5", folder / f"{name}.spot", **options)
