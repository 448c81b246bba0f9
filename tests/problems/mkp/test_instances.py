"""Building, reading and checking knapsacks."""

import numpy as np
import pandas as pd
import pytest

import bancada
from bancada import InputError, InvalidSolution
from bancada.problems.mkp import Knapsack

MKNAP1 = "2\n 3 2 0\n 10.5 7\n 4\n 1 2 3\n 4 5 6\n 4 10\n 1 1 9\n 9\n 2\n 3\n"
MKNAP2 = (
    "Some prose.\n 2 1 // an example that is no instance\n+++\n problem TINY.DAT\n\n+++\n"
    " 2 3\n 10.5 7 4\n 4 10\n 1 2 3\n 4 5 6\n\n 17.5\n+++\n problem ONE.DAT\n+++\n 1 1\n 9\n 3\n 2\n 9\n"
)
TABLE = "name,profit,kg,litres\ntent,10.5,1,4\nstove,7,2,5\nrope,4,3,6\ncapacity,,4,10\n"


def read(tmp_path, text, name="items.txt", **options):
    (tmp_path / name).write_text(text)
    return bancada.instances("mkp", tmp_path / name, **options)


def assert_is_the_sample(knapsack):
    assert knapsack.profits.tolist() == [10.5, 7, 4]
    assert knapsack.weights.tolist() == [[1, 2, 3], [4, 5, 6]]
    assert knapsack.capacities.tolist() == [4, 10]


@pytest.mark.parametrize(
    ("text", "name", "names"),
    [
        (MKNAP1, "a.txt", ["a#0", "a#1"]),
        (MKNAP1 + "\nThe end.\n", "a.txt", ["a#0", "a#1"]),
        (MKNAP2, "a.txt", ["TINY", "ONE"]),
        ("3 2 0\n10.5 7 4\n1 2 3 4 5 6\n4 10", "a.txt", ["a"]),
        ("2 3\n10.5 7 4\n4 10\n1 2 3 4 5 6\n17.5", "a.dat", ["a"]),
        (TABLE, "a.csv", ["a"]),
        ("Camping\n\n" + TABLE.replace(",", ";").replace(".", ",").upper(), "a.CSV", ["a"]),
    ],
)
def test_every_layout_gives_the_same_instance(tmp_path, text, name, names):
    found = read(tmp_path, text, name)
    assert [one.name for one in found] == names
    assert_is_the_sample(found[0])


def test_a_data_frame_takes_its_capacities_as_an_option():
    frame = pd.DataFrame({"Value": [10.5, 7, 4], "kg": [1, 2, 3], "note": list("abc"), "litres": [4, 5, 6]})
    assert_is_the_sample(bancada.instance("mkp", frame, capacities=[4, 10]))


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("", "a.txt", "a.txt: the file is empty"),
        (MKNAP1[:24], "a.txt", "line 5: expected 6 weights, found 2. Is the file cut short"),
        (MKNAP1.replace("5 6", "nan 6"), "a.txt", "line 6: expected 6 weights, found 'nan'"),
        (MKNAP1.replace("5 6", "-5 6"), "a.txt", "line 6: weights cannot be negative"),
        (MKNAP1 + "7\n", "a.txt", "line 12: there are more numbers"),
        ("1\n1000000000000 5 0\n", "a.txt", "items are more than the limit"),
        ("p edge 3 1\ne 1 2\n", "a.txt", "line 1: expected the number of instances, found 'p'"),
        (TABLE.replace("2,5", "2 kg,5"), "a.csv", "line 3: expected a number in column 'kg', found '2 kg'"),
        (TABLE.replace("capacity,,4,10\n", ""), "a.csv", "give the capacities of kg, litres once"),
        (TABLE.replace("profit", "gain"), "a.csv", "needs a column named 'profit'"),
    ],
)
def test_a_broken_file_is_refused_with_its_line_and_cause(tmp_path, text, name, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, name)


@pytest.mark.parametrize(
    "arrays",
    [
        ([1, 2], [[1, 2, 3]], [4]),
        ([1], [[-1]], [4]),
        ([np.nan], [[1]], [4]),
        ([1], [[1]], [-1]),
        (["a"], [[1]], [1]),
    ],
)
def test_wrong_arrays_are_refused(arrays):
    with pytest.raises(InputError):
        Knapsack(*arrays)


def test_the_generator_follows_its_seed_and_its_tightness():
    first, same, other = (
        bancada.instance("mkp", "chu_beasley", tightness=0.5, seed=seed) for seed in (1, 1, 2)
    )
    assert (first.weights == same.weights).all()
    assert (first.weights != other.weights).any()
    assert first.features() == {"items": 100, "constraints": 5, "tightness": 0.5}


def test_the_checker_adds_up_the_profit():
    assert bancada.check(Knapsack([5, 6, 7], [[1, 2, 3]], [4]), {"items": [2, 0]}).objective == 12


@pytest.mark.parametrize(
    ("items", "reason"),
    [
        ([1, 2], "constraint 0 carries 5, over its 4"),
        ([0, 0], "twice"),
        ([3], "no index"),
        ([0.5], "no index"),
        ([True], "no index"),
    ],
)
def test_the_checker_refuses_a_wrong_solution(items, reason):
    with pytest.raises(InvalidSolution, match=reason):
        bancada.check(Knapsack([5, 6, 7], [[1, 2, 3]], [4]), {"items": items})


def test_whole_weights_have_no_allowance_however_large():
    with pytest.raises(InvalidSolution):
        bancada.check(Knapsack([1, 1], [[10**15, 1]], [10**15]), {"items": [0, 1]})
