from functools import cache

import pytest


@cache
def _most_boxes(length, width, box_length, box_width):
    """Every way to fill the unit cells, one after another. It knows no normal points and no bounds."""

    @cache
    def most(heights):
        y = min(heights)
        if y == width:
            return 0
        x = heights.index(y)
        options = [most((*heights[:x], y + 1, *heights[x + 1 :]))]
        for dx, dy in ((box_length, box_width), (box_width, box_length)):
            if heights[x : x + dx] == (y,) * dx and y + dy <= width:
                options.append(1 + most((*heights[:x], *(y + dy,) * dx, *heights[x + dx :])))
        return max(options)

    return most((0,) * length)


@pytest.fixture(scope="session")
def brute_force():
    """The optimum for four small whole sizes."""
    return lambda length, width, *box: _most_boxes(min(length, width), max(length, width), *box)
