"""The examples on a page of the manual. docs/development.md states the convention."""

import re
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

CHECKOUT = Path(__file__).resolve().parents[2]
PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
# Code in running text is a command if it starts like this.
COMMAND = re.compile(r"(\w+=\S+ )*(bancada|make|pip|python|pytest|conda|jupyter) ")
CONVENTION = "Open the block with ```python, ```sh, ```LANGUAGE FILE or ```text sketch."


@dataclass(frozen=True)
class Example:
    line: int
    kind: str
    """`python`, `command`, `inline` (a command in running text) or `file`."""
    text: str
    file: str = ""


def examples(markdown):
    """Every example, in order. Raises ValueError for a block that no test would run."""
    found, line = [], 0
    for token in MarkdownIt("commonmark").enable("table").parse(markdown):
        line = token.map[0] + 1 if token.map else line
        if token.type == "code_block":
            raise ValueError(f"line {line}: an indented block is not run. {CONVENTION}")
        if token.type == "fence":
            found += _fenced(token.info.split(), token.content, line)
        for code in token.children or []:
            if code.type == "code_inline" and COMMAND.match(code.content):
                found.append(Example(line, "inline", code.content))
    return found


def _fenced(words, content, line):
    lines = content.replace("\\\n", " ").splitlines()
    if words == ["python"]:
        return [Example(line, "python", content)]
    if words == ["sh"]:
        return [Example(line + at, "command", text) for at, text in enumerate(lines, 1) if text.strip()]
    if words == ["text", "sketch"]:
        if any(COMMAND.match(text.strip()) for text in lines):
            raise ValueError(f"line {line}: a sketch is not run, so it may hold no command.")
        return []
    if len(words) == 2 and "." in words[1]:
        return [Example(line, "file", content, words[1])]
    raise ValueError(f"line {line}: a block of '{' '.join(words)}' is not run. {CONVENTION}")
