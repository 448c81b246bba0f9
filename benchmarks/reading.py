"""Do the time and memory of reading grow no faster than the file?

    python benchmarks/reading.py [FORMAT]...

Each format is written at a size ten times the usual, and at ten times that, and read in a process of its own.
"""

import math
import multiprocessing
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

import bancada
from bancada.core.registry import find_problem
from bancada.problems import spot5


def lines(rows: Iterable[Any], between: str = " ") -> str:
    return "".join(between.join(map(str, row)) + "\n" for row in rows)


def or_library(weights: int) -> str:
    return (
        f"{weights // 30} 30 0\n"
        + lines(np.random.default_rng(0).integers(1, 999, (31, weights // 30)).tolist())
        + "9999 " * 30
    )


def billionnet(pairs: int) -> str:
    items, rng = math.isqrt(2 * pairs), np.random.default_rng(0)
    triangle = lines(rng.integers(0, 99, items - row).tolist() for row in range(items))
    return f"name\n{items}\n{triangle}0\n999\n" + "7 " * items


def dimacs(edges: int) -> str:
    graph: Any = bancada.instance("mwis", "random", vertices=edges // 5, degree=10)
    return f"p edge {edges // 5} {edges}\n" + lines(("e", *ends) for ends in (graph.edges + 1).tolist())


def conflict_list(points: int) -> str:
    overlaps = bancada.instance("labeling", "random", points=points).overlaps
    others: list[list[int]] = [[] for _ in range(4 * points)]
    for one, other in overlaps.tolist():
        others[one].append(other + 1)
        others[other].append(one + 1)
    return f"{points}\n4\n" + lines([len(row), *row] for row in others)


def points_table(points: int) -> str:
    places = (np.random.default_rng(0).random((points, 2)) * 50 * points**0.5).round(2).tolist()
    return "x,y,name,width,height\n" + lines(([*place, "Natal", 30, 7] for place in places), ",")


def spot(photographs: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        spot5.write(spot5.orbits(photographs=photographs), Path(folder, "day"))
        return Path(folder, "day").read_text()


def cell_list(cells: int) -> str:
    return lines(np.ndindex(math.isqrt(cells), math.isqrt(cells)))


def mps(entries: int) -> str:
    rows = range(entries // 100)
    body = lines([f" x{entry // 10}", f"r{entry % len(rows)}", 1] for entry in range(entries))
    return f"NAME\nROWS\n N cost\n{lines([' L', f'r{row}'] for row in rows)}COLUMNS\n{body}ENDATA\n"


def saved_graph(edges: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        graph = bancada.instance("mwis", "random", vertices=edges // 5, degree=10)
        return bancada.save(graph, Path(folder, "graph.json")).read_text()


# The problem, the file's suffix, what the size counts, and the smaller size.
FORMATS: dict[Callable[[int], str], tuple[str, str, str, int]] = {
    or_library: ("mkp", ".txt", "weights", 150_000),
    billionnet: ("qkp", ".txt", "pairs", 450_000),
    dimacs: ("mwis", ".clq", "edges", 200_000),
    saved_graph: ("mwis", ".json", "edges", 200_000),
    conflict_list: ("labeling", ".dat", "points", 10_000),
    points_table: ("labeling", ".csv", "points", 10_000),
    spot: ("spot5", ".spot", "photographs", 2500),
    cell_list: ("milling", ".txt", "cells", 100_000),
    mps: ("model", ".mps", "coefficients", 100_000),
}


def peak_megabytes() -> float:
    """From Linux's own count: `getrusage` would start from the peak of the process that wrote the file."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def cost_of_reading(problem: str, path: Path) -> tuple[float, float]:
    """Seconds, and the megabytes that reading adds to the peak."""
    find_problem(problem)
    before, started = peak_megabytes(), time.perf_counter()
    bancada.instance(problem, path)
    return time.perf_counter() - started, peak_megabytes() - before


def main() -> None:
    print(f"{'format':<15}{'size':>24}{'file, MB':>10}{'seconds':>9}{'peak, MB':>10}")
    for write, (problem, suffix, unit, smaller) in FORMATS.items():
        for size in (smaller, 10 * smaller) if write.__name__ in sys.argv[1:] or len(sys.argv) == 1 else ():
            with (
                tempfile.TemporaryDirectory() as folder,
                ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh,
            ):
                path = Path(folder, f"large{suffix}")
                megabytes = path.write_text(write(size)) / 1e6
                seconds, peak = fresh.submit(cost_of_reading, problem, path).result()
            print(
                f"{write.__name__:<15}{f'{size:,} {unit}':>24}{megabytes:>10.1f}{seconds:>9.2f}{peak:>10.0f}",
                flush=True,
            )


if __name__ == "__main__":
    main()
