"""From text to lines, and from lines to cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ._names import TWO_WORD_NAMES, is_qualified_name
from ._numbers import is_number
from ._text import fault

SPACES = " "
SEPARATORS = (";", "\t", ",", SPACES)
MAX_LINE_LENGTH = 100_000

_COMMENT = re.compile(r'\s*("?)(?:[#%!]+|//|```)')
# What a spreadsheet writes for a failed formula (#N/A, #DIV/0!) or a narrow column (####).
_SPREADSHEET_ERROR = re.compile(
    r'\s*"?(?:#(?:N/?[ADV]\b|[A-Z/0]{3,}[!?])|#{3,}"?[,;\s]+[-+."\d][-+.,;"#\deE\s]*$)'
)
_EMPTY = re.compile(r'(?:[\s,;]|"")*+$')
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_HEADER_WORD = re.compile(r'"([^"]*)"|((?:\[[^][]*\]|\([^()]*\)|\S)+)')
_FULL_WIDTH_BRACKETS = str.maketrans("\uff08\uff09\uff3b\uff3d", "()[]")
_HEADER_LABEL = re.compile(r"\s*(?:columns?|fields|variables|units?)\s*[:=]", re.I)
_OPEN_BRACKET = re.compile(r"[(\[][^][()]{0,40}$")
_COLUMN_NUMBER = re.compile(r"\[\d+\]=")  # Athena++'s history: [1]=time [2]=dt


class Line(NamedTuple):
    number: int
    text: str


def lines_of(text: str, source: str) -> Iterator[Line]:
    """One line at a time: a list of them would double the memory that a table takes."""
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start)
        if end < 0:
            end = len(text)
        if end - start > MAX_LINE_LENGTH:
            cause = f"over the limit of {MAX_LINE_LENGTH:,} characters: write one row a line"
            raise fault(source, number, cause)
        yield Line(number, text[start:end])
        start, number = end + 1, number + 1


def without_ends(text: str, first: int, last: int) -> str:
    """The text less some lines at each end. The others keep their numbers."""
    if last:
        text = "".join(text.rstrip().rsplit("\n", last)[:-last])
    if first:
        *skipped, rest = (text + "\n").split("\n", first)
        text = "\n" * len(skipped) + rest
    return text


def is_empty(text: str) -> bool:
    return _EMPTY.match(text) is not None


def is_comment(text: str) -> bool:
    return _COMMENT.match(text) is not None and _SPREADSHEET_ERROR.match(text) is None


def split(text: str, separator: str, following: Iterable[Line] = ()) -> list[str]:
    """The cells of a row. A quoted cell with a line break takes lines from `following`."""
    if '"' not in text:
        return text.split(None if separator == SPACES else separator)
    if separator == SPACES:
        return [quoted or bare for quoted, bare in _WORD.findall(text)]
    lines = (part + "\n" for part in chain([text], (line.text for line in following)))
    return next(csv.reader(lines, delimiter=separator, skipinitialspace=True))


def count_numbers(text: str) -> int:
    """The most numbers that any separator finds in a line."""
    return max(sum(map(is_number, split(text, separator))) for separator in SEPARATORS)


def header_splits(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each way to read a line of names or units, with its separator. It may be a comment."""
    text = text.translate(_FULL_WIDTH_BRACKETS)
    if is_comment(text):
        text = _COMMENT.sub(r"\1", text, count=1)
    if label := _HEADER_LABEL.match(text):
        text = text[label.end() :]
    text = _COLUMN_NUMBER.sub("  ", text)
    for separator in SEPARATORS:
        if separator != SPACES and separator in text:
            cells = [cell.strip() for cell in split(text, separator)]
            yield separator, cells
            if separator == "\t" and not cells[0]:  # the tab after a comment mark
                yield separator, cells[1:]
            if '"' not in text and len(whole := _join_brackets(cells, separator)) < len(cells):
                yield separator, whole
    yield SPACES, _header_words(text)
    yield SPACES, re.split(r"\s{2,}|\t", text.strip())
    yield SPACES, text.split()
    yield SPACES, _header_words(text, is_qualified_name)


def _join_brackets(cells: Iterable[str], separator: str) -> list[str]:
    """Undo a cut inside brackets, as in `p (kPa, gauge)`."""
    joined: list[str] = []
    for cell in cells:
        if joined and _OPEN_BRACKET.search(joined[-1]):
            joined[-1] += separator + cell
        else:
            joined.append(cell)
    return joined


def _header_words(text: str, is_name: Callable[[str], bool] = lambda _: False) -> list[str]:
    """Split at spaces, but keep `r [mm]`, `r / mm` and `radial velocity` whole."""
    cells: list[str] = []
    joining = False
    for quoted, bare in _HEADER_WORD.findall(text):
        connects = bare in ("/", "in")
        if cells and (
            joining
            or connects
            or bare.startswith(("[", "(", "/"))
            or f"{cells[-1]} {bare}".lower() in TWO_WORD_NAMES
            or is_name(f"{cells[-1]} {bare}")
        ):
            cells[-1] += f" {bare or quoted}"
        else:
            cells.append(bare or quoted)
        joining = connects
    return cells
