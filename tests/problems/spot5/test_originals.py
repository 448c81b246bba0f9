import csv
from pathlib import Path

import pytest

import bancada
from bancada.problems.spot5.models import conflict_rows, row_counts
from bancada.problems.spot5.packing import Packing

REFERENCE = Path(__file__).parents[3] / "data" / "reference"


def table(name):
    with (REFERENCE / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("row", table("spot5/table_5_3.csv"), ids=lambda row: row["instance"])
def test_auto_proves_the_optima_of_table_5_3(original, row):
    result = bancada.solve(original(row["instance"]))
    assert (result.status, result.objective) == ("optimal", int(row["profit"]))


@pytest.mark.parametrize(
    ("name", "memory", "profit"),
    [
        ("1403", "units", 176141),
        ("1021", "units", 176246),
        ("1504", "units", 124243),
        ("1504", "exact", 124242),
    ],
)
def test_auto_closes_what_the_thesis_left_open(original, name, memory, profit):
    result = bancada.solve(original(name, memory=memory))
    assert (result.status, result.objective) == ("optimal", profit)


def test_the_model_of_vasquez_and_hao_has_the_printed_rows(original):
    kinds = ["binary_rows", "ternary_rows", "photograph_rows", "rows"]
    for row in table("spot5/table_5_1.csv") + table("spot5/table_5_2.csv"):
        counts = row_counts(
            conflict_rows(Packing.of(original(row["instance"])), "vasquez_hao", bancada.Budget())
        )
        assert [counts[kind] for kind in kinds] == [int(row[kind]) for kind in kinds], row["instance"]
