"""Compare `label_points` with adjustText and textalloc on Natural Earth's cities.

    python experiments/labeling_cities.py [FOLDER]

Each tool gets a fresh copy of the same figure and font, and its own defaults. The time covers making and
placing the texts. It is the median of three runs, after one that loads the libraries. FOLDER takes the table
and the pictures.
"""

import sys
import time
from pathlib import Path

import adjustText
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import textalloc
from matplotlib.text import Text

import bancada

CITIES = "labels/natural_earth/ne_110m_populated_places_simple.json"
FIGURES = [(8, 5, 8), (12, 6, 7), (16, 9, 8)]  # inches wide and high, and the font's size
TOOLS = {
    "label_points": lambda ax, x, y, names, size: bancada.label_points(ax, x, y, names, fontsize=size),
    "adjustText": lambda ax, x, y, names, size: adjustText.adjust_text(
        [ax.text(*city, fontsize=size) for city in zip(x, y, names, strict=True)], ax=ax
    ),
    "textalloc": lambda ax, x, y, names, size: textalloc.allocate(
        ax, x, y, names, x_scatter=x, y_scatter=y, textsize=size
    ),
}


def measure(tool, cities, width, height, font_size, picture=None):
    figure, ax = plt.subplots(figsize=(width, height))
    ax.scatter(*cities.coordinates.T, 6)
    figure.canvas.draw()
    started = time.perf_counter()
    TOOLS[tool](ax, *cities.coordinates.T, cities.texts, font_size)
    seconds = time.perf_counter() - started
    figure.canvas.draw()
    boxes = [Text.get_window_extent(text) for text in ax.texts if text.get_visible() and text.get_text()]
    dots = ax.transData.transform(cities.coordinates)
    if picture:
        figure.savefig(picture)
    plt.close(figure)
    return {
        "figure": f"{width} x {height} in, {font_size} pt",
        "tool": tool,
        "shown": len(boxes),
        "overlapping": sum(box.count_overlaps(boxes) > 1 for box in boxes),
        "on a point": sum(box.count_contains(dots) > 0 for box in boxes),
        "seconds": np.round(seconds, 3),
    }


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    cities = bancada.instance("labeling", CITIES).geometry
    for tool in TOOLS:
        measure(tool, cities, *FIGURES[1], picture=folder / f"{tool}.png")
    runs = pd.DataFrame(measure(tool, cities, *size) for size in FIGURES for tool in TOOLS for _ in range(3))
    table = runs.groupby(["figure", "tool"], sort=False).median()
    table.to_csv(folder / "cities.csv")
    print(table.to_string())


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "results/labeling-cities"))
