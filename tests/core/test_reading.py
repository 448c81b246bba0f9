"""Text, tables, YAML and saved instances as people really save them."""

import gzip
import json

import pytest

import bancada
from bancada import InputError
from bancada.core import text
from bancada.core.tables import read_table
from bancada.core.yaml_files import read_yaml

WORDS = "São João 1\n2\n"


@pytest.fixture
def file(tmp_path):
    def write(content, name="file"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    "content",
    [
        *(
            WORDS.encode(code)
            for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        WORDS.replace("\n", "\r\n"),
        WORDS.replace("\n", "\r"),
        gzip.compress(WORDS.encode("utf-16"), mtime=0),
    ],
)
def test_every_encoding_gives_the_same_text(file, content):
    assert text.read_text(file(content)) == WORDS


@pytest.mark.parametrize(
    ("content", "message"),
    [(gzip.compress(b"1" * 99, mtime=0)[:-9], "cut short"), (b"\x89PNG\0\0\0abcdef", "not a text file")],
)
def test_what_is_not_text_is_refused(file, content, message):
    with pytest.raises(InputError, match=message):
        text.read_text(file(content))


def test_the_size_limit_looks_through_gzip_and_can_be_raised(file, monkeypatch):
    monkeypatch.setattr(text, "MOST_BYTES", 1000)
    bomb = file(gzip.compress(b"1" * 5000))
    with pytest.raises(InputError, match="BANCADA_LIMIT_FACTOR"):
        text.read_text(bomb)
    monkeypatch.setenv("BANCADA_LIMIT_FACTOR", "10")
    assert len(text.read_text(bomb)) == 5000


@pytest.mark.parametrize("word", ["nan", "inf", "1e999", "1_0", "1,5", "٣"])
def test_only_plain_finite_numbers_are_numbers(file, word):
    with pytest.raises(InputError, match="line 3: expected 2 weights"):
        text.Tokens(file(f"1\n\n{word}")).numbers(2, "weights")


@pytest.mark.parametrize(
    "content",
    [
        "x,y\n1.5,2\n3,4\n",
        "A title, really\n\nX;Y;\n1,5;2;\n;;\n3;4;\n",
        "x\t y\n 1.5\t2\n3\t4",
        'sep=|\n"x"|y\n1.5|2\n3|4',
    ],
)
def test_every_dialect_gives_the_same_table(file, content):
    table = read_table(file(content), ["x"])
    assert [table.numbers(name).tolist() for name in table.columns] == [[1.5, 3], [2, 4]]


def test_a_workbook_is_a_table(tmp_path):
    import pandas as pd

    pd.DataFrame({"X": [1.5, 3]}).to_excel(tmp_path / "a.XLSX", startrow=2, index=False, engine="openpyxl")
    assert read_table(tmp_path / "a.XLSX", ["x"]).numbers("x").tolist() == [1.5, 3]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("x;y\n1,500;1\n700;1", "thousands or decimals"),
        ("x;y\n1.500,5;1", "has a point"),
        ("x,y\n1,5,2", "line 2: there are more cells"),
        ("name,x\na,1\nTotal,1", "line 3: this looks like a row of totals"),
        ("x,X\n1,2", "appears twice"),
        ("x,y\n,2", "line 2: expected a number"),
    ],
)
def test_an_ambiguous_table_is_refused(file, content, message):
    with pytest.raises(InputError, match=message):
        read_table(file(content), ["x"]).numbers("x")


def test_yaml_has_no_surprises(file):
    values = read_yaml(file("[no, 010, 1e3, true, 12:30, 2020-01-01, null, 1200x800]"))
    assert values == ["no", 10, 1000.0, True, "12:30", "2020-01-01", None, "1200x800"]
    assert read_yaml(file("a:\n\t- b: 1\n\t\tc: 2")) == {"a": [{"b": 1, "c": 2}]}


ALIAS_BOMB = "a0: &a0 [1]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12)
)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a: 1\nb: 2\na: 3", "line 3: .* 'a' appears twice"),
        ("a: [1\nb: 2", "line 2"),
        (ALIAS_BOMB, "more than the limit"),
        ("&a [*a]", "refers to itself"),
        ("!!python/object/apply:os.getcwd []", "not valid YAML"),
        ("# nothing", "empty"),
    ],
    ids=range(6),
)
def test_broken_yaml_is_refused(file, content, message):
    with pytest.raises(InputError, match=message):
        read_yaml(file(content))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 99}, "Upgrade"),
        ({"problem": "qkp"}, "instance of 'qkp'"),
        ({"fields": {"a": 1}}, "damaged"),
    ],
)
def test_a_saved_instance_that_cannot_be_opened_says_why(tmp_path, file, change, message):
    saved = bancada.save(bancada.instance("mkp", "chu_beasley", items=3), tmp_path / "a.json")
    with pytest.raises(InputError, match=message):
        bancada.instance("mkp", file(json.dumps(json.loads(saved.read_text()) | change), "b.json"))
