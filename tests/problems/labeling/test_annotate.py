"""`label_points`, judged by the extents of the drawn texts."""

import itertools

import numpy as np
import pandas as pd
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

import bancada


def scatter(x, y, size=(5, 4), area=16, **figure):
    axes = FigureCanvasAgg(Figure(figsize=size, **figure)).figure.subplots()
    axes.scatter(x, y, area)
    return axes


def cloud(count):
    x, y = 1 + 99 * np.random.default_rng(count).random((2, count))
    return x, y, [f"point {index}" for index in range(count)]


def drawn(axes, artists):
    axes.figure.canvas.draw()
    return [(text.get_bbox_patch() or text).get_window_extent() for text in artists if text.get_visible()]


def assert_clean(axes, artists, area=16):
    boxes = drawn(axes, artists)
    radius = area**0.5 / 2 * axes.figure.dpi / 72
    centres = axes.transData.transform(axes.collections[0].get_offsets())
    markers = [Bbox([centre - radius, centre + radius]) for centre in centres]
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
    assert not any(box.count_overlaps(markers) for box in boxes)
    assert all(axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max) for box in boxes)


@pytest.mark.parametrize(
    ("setup", "figure", "style"),
    [
        ({}, {}, {}),
        ({"xscale": "log", "yscale": "log"}, {}, {}),
        ({"xlim": (101, 0), "ylim": (101, 0)}, {"dpi": 200}, {}),
        ({"aspect": 0.6, "ylabel": "y", "title": "t"}, {"layout": "constrained"}, {}),
        ({}, {}, {"rotation": 30}),
        ({}, {}, {"bbox": {"boxstyle": "round"}}),
    ],
    ids=str,
)
def test_labels_stay_apart_inside_the_axes_and_off_the_markers(setup, figure, style):
    x, y, texts = cloud(30)
    axes = scatter(x, y, **figure)
    axes.set(**setup)
    limits = axes.get_xlim(), axes.get_ylim()
    artists = bancada.label_points(axes, x, y, texts, fontsize=7, time_limit=30, **style)
    assert [text.get_text() for text in artists if text.get_visible()] == texts
    assert_clean(axes, artists)
    assert (axes.get_xlim(), axes.get_ylim()) == limits


def test_large_and_unlabelled_markers_the_legend_and_other_texts_are_avoided():
    x, y, texts = cloud(25)
    axes = scatter(x, y, area=300)
    others = [axes.legend(["a long entry"], loc="center"), axes.text(10, 10, "a remark", fontsize=20)]
    artists = bancada.label_points(axes, x[:15], y[:15], texts[:15], time_limit=30)
    assert_clean(axes, artists, area=300)
    assert not any(other.get_window_extent().count_overlaps(drawn(axes, artists)) for other in others)


def test_on_a_full_page_the_least_important_labels_are_left_out():
    x, y, texts = cloud(60)
    axes = scatter(x, y, size=(3, 2), area=1)
    priorities = np.where(np.arange(60) % 12 == 11, 1000, 1)
    artists = bancada.label_points(axes, x, y, texts, priorities=priorities, drop=True, time_limit=30)
    visible = np.array([text.get_visible() for text in artists])
    assert visible[priorities > 1].all()
    assert 5 < visible.sum() < 60
    assert_clean(axes, artists, area=1)


@pytest.mark.parametrize("time_limit", [0, 30])
def test_without_drop_every_label_is_shown_inside_the_axes(time_limit):
    x, y, texts = cloud(60)
    axes = scatter(x, y, size=(3, 2))
    boxes = drawn(axes, bancada.label_points(axes, x, y, texts, time_limit=time_limit))
    assert len(boxes) == 60
    assert all(axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max) for box in boxes)


def test_only_moved_labels_get_a_leader():
    for reach, shown, lines in ((0, 4, 0), (100, 10, 6)):
        axes = scatter([0], [0])
        artists = bancada.label_points(axes, [0] * 10, [0] * 10, ["a long name"] * 10, drop=True, reach=reach)
        assert len(drawn(axes, artists)) == shown
        assert sum(len(leaders.get_segments()) for leaders in axes.collections[1:]) == lines


def test_points_out_of_view_or_missing_get_invisible_labels():
    axes = scatter([1, 2], [1, 2])
    axes.set_yscale("log")
    artists = bancada.label_points(axes, [1, 50, np.nan, 1], [1, 1, 1, -1], list("abcd"))
    assert [text.get_visible() for text in artists] == [True, False, False, False]
    assert bancada.label_points(axes, [], [], []) == []


def test_dates_and_categories_are_coordinates():
    days, names = (
        pd.Series(pd.date_range("2020-01-01", periods=3)),
        pd.Series(["low", "high", "low"], [7, 8, 9]),
    )
    axes = scatter(days, names)
    artists = bancada.label_points(axes, days, names, names)
    assert np.array([text.xy for text in artists]).tolist() == axes.collections[0].get_offsets().tolist()
    assert_clean(axes, artists)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"texts": ["a"]}, "1 texts"),
        ({"priorities": [1, -1]}, "priorities"),
        ({"reach": -1}, "reach"),
        ({"ha": "center"}, "takes no 'ha'"),
    ],
)
def test_bad_arguments_are_refused_before_anything_is_drawn(given, message):
    axes = scatter([1, 2], [1, 2])
    with pytest.raises(bancada.InputError, match=message):
        bancada.label_points(axes, [1, 2], [1, 2], **({"texts": ["a", "b"]} | given))
    assert not axes.texts
