"""Read text files as people really save them, and say where one is broken."""

import codecs
import gzip
import json
import math
import re
import zlib
from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from pathlib import Path
from typing import Any

import numpy as np

from bancada.core.errors import InputError
from bancada.core.limits import require_within, scaled_limit

MOST_BYTES = 500_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def suffix(path: Path) -> str:
    """The extension in lower case, looking through `.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def stem(path: Path) -> str:
    """The file's name without its extension and `.gz`."""
    return Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem


def read_bytes(path: Path) -> bytes:
    """A file's content, unpacked if it is gzip."""
    try:
        require_within(path.stat().st_size, MOST_BYTES, "bytes", path)
        with path.open("rb") as file:
            if file.peek(2)[:2] != b"\x1f\x8b":
                return file.read()
            with gzip.open(file) as packed:
                # Measure before keeping anything, so that a gzip bomb is refused without the memory for it.
                require_within(packed.seek(int(scaled_limit(MOST_BYTES)) + 1), MOST_BYTES, "bytes", path)
                packed.seek(0)
                return packed.read()
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{path}: the gzip data is broken. Is the file cut short?") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def read_text(path: Path) -> str:
    """A file's text with `\\n` line ends: UTF-8, UTF-16, UTF-32 or else Windows-1252, gzipped or not."""
    content = read_bytes(path)
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file.")
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    if len(start) > 1 and start[1::2].count(0) > len(start) * 0.4:
        return "utf-16-le"
    if len(start) > 1 and start[0::2].count(0) > len(start) * 0.4:
        return "utf-16-be"
    return "utf-8-sig"


def read_json(path: Path) -> Any:
    try:
        return json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise error_at(path, error.lineno, f"this is not valid JSON: {error.msg}.") from None
    except RecursionError:
        raise InputError(f"{path}: the JSON is nested too deeply.") from None


def error_at(path: Path, line: int, message: str) -> InputError:
    """An error that names the file and the line (from 1)."""
    return InputError(f"{path}, line {line}: {message}")


def numbered_lines(path: Path, comments: tuple[str, ...] = ()) -> list[tuple[int, str]]:
    """The stripped lines with their numbers, without blank ones and those that start as a comment."""
    lines = ((number, line.strip()) for number, line in enumerate(read_text(path).split("\n"), 1))
    return [(number, line) for number, line in lines if line and not line.startswith(comments)]


def is_numeral(word: str) -> bool:
    """Whether a word is a plain finite number. Python's own `float` also takes nan, inf and 1_0."""
    return bool(_NUMBER.fullmatch(word)) and math.isfinite(float(word))


class Tokens:
    """The words of a file, whatever their spacing, taken in order. Errors name the line."""

    def __init__(self, path: Path, lines: Iterable[tuple[int, str]] | None = None) -> None:
        self.path = path
        split = [
            (number, line.split()) for number, line in (numbered_lines(path) if lines is None else lines)
        ]
        self._line_numbers = [number for number, _ in split]
        self._line_ends = list(accumulate(len(words) for _, words in split))
        self._words = [word for _, words in split for word in words]
        self._next = 0

    @property
    def left(self) -> int:
        """How many words have not been taken."""
        return len(self._words) - self._next

    def peek(self) -> str:
        """The next word, or '' at the end."""
        return self._words[self._next] if self.left else ""

    def error(self, message: str, offset: int = -1) -> InputError:
        """An error at the word last taken, or at another offset from the next one."""
        position = min(max(self._next + offset, 0), len(self._words) - 1)
        line = self._line_numbers[bisect_right(self._line_ends, position)] if self._words else 1
        return error_at(self.path, line, message)

    def numbers(self, count: int, what: str) -> np.ndarray:
        """The next `count` finite numbers. `what` names them in errors: "weights"."""
        words = self._words[self._next : self._next + count]
        for offset, word in enumerate(words):
            if not (word.isascii() and word.isdigit() and len(word) < 300) and not is_numeral(word):
                raise self.error(f"expected {self._phrase(count, what)}, found '{word[:30]}'.", offset)
        if len(words) < count:
            message = f"expected {self._phrase(count, what)}, found {len(words) or 'none'}."
            raise self.error(f"{message} Is the file cut short?", count)
        self._next += count
        return np.array(words, dtype=np.float64)

    def integers(self, count: int, what: str, low: float = -(2**53), high: float = 2**53) -> np.ndarray:
        """The next `count` whole numbers, each from `low` to `high`."""
        values = self.numbers(count, what)
        wrong = np.flatnonzero((values != np.floor(values)) | (values < low) | (values > high))
        if wrong.size:
            span = f" from {low:.0f}" * (low > -(2**53)) + f" to {high:.0f}" * (high < 2**53)
            message = f"{what}: expected a whole number{span}, found {values[wrong[0]]:g}."
            raise self.error(message, int(wrong[0]) - count)
        return values.astype(np.int64)

    def number(self, what: str) -> float:
        return float(self.numbers(1, what)[0])

    def integer(self, what: str, low: float = -(2**53), high: float = 2**53) -> int:
        return int(self.integers(1, what, low, high)[0])

    def finish(self) -> None:
        """Allow a closing remark, but no further numbers: those mean that a count was wrong."""
        if is_numeral(self.peek()):
            raise self.error("there are more numbers than the counts in the file announce.", 0)

    @staticmethod
    def _phrase(count: int, what: str) -> str:
        return what if what.startswith(("the ", "a ", "an ")) else f"{count} {what}"
