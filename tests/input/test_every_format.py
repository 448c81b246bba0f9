"""Every reader, on files as people save them and as accidents leave them."""

import csv
import gzip
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bancada
from bancada import InputError
from bancada.core.registry import problem_names
from bancada.core.saving import fingerprint

pytestmark = pytest.mark.filterwarnings("ignore:.*(read as Windows-1252|taken for a remark)")

SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CR": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: re.sub(r"(?<=\d) (?=\d)|^  ", "\t", text, flags=re.MULTILINE),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "trailing spaces": lambda text: text.replace("\n", " \t\n"),
    "no last line end": str.rstrip,
    "trailing text": lambda text: text + "\nMade by the planning office\n",
}
TABLE_SAVINGS = {
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "upper-case header": lambda text: re.sub(".*", lambda header: header[0].upper(), text, count=1),
    "empty rows": lambda text: text.replace("\n", "\n,,\n"),
    "title": lambda text: "Survey, second round\n\n" + text,
    "quotes": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text),
}
SPOILERS = [
    b"",
    b"\n",
    b" ",
    b"0",
    b"-1",
    b"7",
    b"1.5",
    b"nan",
    b"inf",
    b"1e999",
    b"1e300",
    b"1000000000000",
    b"9" * 5000,
]
SPOILERS += [
    b"x",
    b",",
    b'"',
    b"[",
    b"{}",
    b"[]",
    b"null",
    b"true",
    b":",
    b"#",
    b"\0",
    b"\xff",
    "²".encode(),
    "٣".encode(),
]
mutations = st.lists(
    st.tuples(
        st.integers(0, 10**6),
        st.sampled_from(["replace", "insert", "cut", "drop", "repeat"]),
        st.sampled_from(SPOILERS),
    ),
    min_size=1,
    max_size=3,
)


def mutated(content, changes):
    for place, kind, spoiler in changes:
        by_line = kind in ("drop", "repeat")
        pieces = content.splitlines(keepends=True) if by_line else re.findall(rb"(?s)[\w.]+|.", content)
        at = place % max(len(pieces), 1)
        before, piece, after = (
            b"".join(pieces[:at]),
            b"".join(pieces[at : at + 1]),
            b"".join(pieces[at + 1 :]),
        )
        middles = {"replace": spoiler, "insert": spoiler + piece, "drop": b"", "repeat": piece * 2}
        content = before if kind == "cut" else before + middles[kind] + after
    return content


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def test_every_problem_has_a_format_here(formats):
    assert {one.problem for one in formats} == set(problem_names())


@settings(max_examples=10)
@given(seed=st.integers(0, 10**6))
def test_what_is_written_is_read(format, tmp_path, seed):
    content, instance = format.sample(tmp_path, seed)
    assert format.read(tmp_path, content) == [fingerprint(instance)]


def test_the_way_of_saving_makes_no_difference(format, tmp_path):
    (folder := tmp_path / "minhas instâncias").mkdir()
    content, instance = format.sample(folder)
    packed = gzip.compress(as_bytes(content))
    found = {"gzip": format.read(folder, packed, f"AÇÃO 1{format.suffix.upper()}.GZ")}
    for name, save in SAVINGS.items() if isinstance(content, str) else ():
        found[name] = format.read(folder, save(content))
    assert found == {way: [fingerprint(instance)] for way in found}


def test_the_dialect_of_a_table_makes_no_difference(table_format, tmp_path):
    import openpyxl

    text, instance = table_format.sample(tmp_path)
    found = {name: table_format.read(tmp_path, save(text)) for name, save in TABLE_SAVINGS.items()}
    workbook = openpyxl.Workbook()
    workbook.active.append(["The data is on the next sheet"])
    sheet = workbook.create_sheet()
    for row in [["Survey"], [], *csv.reader(text.splitlines())]:
        sheet.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in row])
    workbook.save(tmp_path / "book.xlsx")
    found["xlsx"] = table_format.read(tmp_path, (tmp_path / "book.xlsx").read_bytes(), "book.XLSX")
    assert found == {way: [fingerprint(instance)] for way in found}


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=60)
@given(changes=mutations)
def test_a_mutated_file_gives_an_instance_or_our_own_error(format, tmp_path, changes):
    try:
        found = format.read(tmp_path, mutated(as_bytes(format.sample(tmp_path)[0]), changes))
    except InputError as error:
        assert str(tmp_path) in str(error)
    else:
        assert found


def test_another_problems_file_is_refused(format, tmp_path):
    content, accepted = format.sample(tmp_path)[0], set()
    for problem in set(problem_names()) - {format.problem}:
        try:
            format._replace(problem=problem).read(tmp_path, content)
            accepted.add(problem)
        except InputError as error:
            assert str(tmp_path) in str(error)
    assert accepted == ({"mwis"} if format.suffix == ".cells" else set())  # bare pairs are also an edge list


@settings(max_examples=150)
@given(changes=mutations)
def test_a_mutated_experiment_gives_a_plan_or_our_own_error(tmp_path, changes):
    path = tmp_path / "study.yml"
    path.write_bytes(mutated(EXPERIMENT.encode(), changes))
    try:
        standing = bancada.Experiment.read(path, tmp_path / "results").status(full=len(changes) > 1)
    except InputError as error:
        assert str(path) in str(error)
    else:
        assert standing.left


EXPERIMENT = """\
title: Comparação
problem: mkp
instances:
  - generate: chu_beasley
    items: [5, 6]
    pick: 0
methods:
  - greedy
  - name: mip
    solver: [scip, highs]
time_limit: 3e1
memory_limit: 2 GB
seeds: [0, 010]
full:
  time_limit: 1800
"""
