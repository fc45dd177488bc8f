"""Numbers as they are written, and the choice between decimal point and decimal comma."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ._text import NOT_DATA, fault, shown

Rows: TypeAlias = Callable[[], Iterable[tuple[int, Iterable[str]]]]
"""Starts a pass over the line numbers and the cells that should hold numbers."""

_LONGEST_NUMBER = 400
_OTHER_MARK = {".": ",", ",": "."}
_MARK_NAMES = {".": "point", ",": "comma"}
# Typographic and full-width signs, and the spaces and apostrophes that group digits.
_PLAIN = str.maketrans("\u2212\u2013\uff0d\uff0b\uff0e\uff0c\xa0\u2009\u202f\u2019'", "---+.,     ")
_NOT_FINITE = re.compile(r"[+-]?(?:nan|inf|infinity)", re.I)
_REMARK = re.compile(r"\s(?:[#!]|%\s*\w|//)")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_DROPPED_E = re.compile(r"([+-]?\d?\.\d{3,})([+-]\d{3})")  # Fortran's 1.000-100
_FORMS = {
    mark: re.compile(
        rf"([+-]?(?:\d+|[1-9]\d{{0,2}}(?:[ {other}]\d{{3}})+|(?=[{mark}]\d)))"
        rf"(?:[{mark}](\d+)|{'[.]?' if mark == '.' else ''})(?:[eEdD]([+-]?\d+))?"
    )
    for mark, other in _OTHER_MARK.items()
}


def _tidy(cell: str) -> str:
    cell = _REMARK.split(cell.strip()[: _LONGEST_NUMBER + 1], maxsplit=1)[0]
    if len(cell) > _LONGEST_NUMBER:
        return ""
    cell = cell.translate(_PLAIN).strip()
    dropped = _DROPPED_E.fullmatch(cell)
    return f"{dropped[1]}e{dropped[2]}" if dropped else cell


def _fitting_marks(text: str) -> list[str]:
    return [mark for mark, form in _FORMS.items() if form.fullmatch(text)]


def is_number(cell: str) -> bool:
    """Whether the cell is a number with either decimal mark. It need not be finite."""
    text = _tidy(cell)
    return bool(_fitting_marks(text) or _NOT_FINITE.fullmatch(text))


class _Clue(NamedTuple):
    """A number with a point or a comma, and the decimal marks that make sense of it."""

    line: int
    text: str
    marks: list[str]


class NumberReader:
    """Converts the cells of one table. The first number that allows one mark only decides."""

    def __init__(self, source: str, rows: Rows, decimal: str | None, comma_separated: bool) -> None:
        self._source = source
        self._rows = rows
        self._stated = decimal is not None
        self._reason = f"decimal = {decimal!r}"
        self._mark = decimal or self._detect_mark(comma_separated)

    def read(self, cell: str, line: int, name: str) -> float:
        # float() reads nearly every cell, but would take 1_0 for 10 and 1.234 for a decimal.
        if "_" not in cell:
            try:
                if self._mark == ".":
                    return float(cell)
                if "." not in cell:
                    return float(cell.replace(",", "."))
            except ValueError:
                pass
        return self._unusual(cell, line, name)

    def _unusual(self, cell: str, line: int, name: str) -> float:
        text = _tidy(cell)
        match = _FORMS[self._mark].fullmatch(text)
        if match is None:
            raise fault(self._source, line, self._objection(cell, name))
        other = _OTHER_MARK[self._mark]
        if other in text and not self._stated and not self._groups_thousands:
            raise fault(self._source, line, _ambiguity(text))
        digits = match[1].replace(other, "").replace(" ", "")
        return float(f"{digits}.{match[2] or 0}e{match[3] or 0}")

    def _objection(self, cell: str, name: str) -> str:
        if not cell.strip():
            return f"{name} is empty: fill it in or remove the row"
        if _fitting_marks(_tidy(cell)):
            return (
                f"{name} = {shown(cell)} does not fit the decimal {_MARK_NAMES[self._mark]} of "
                f"{self._reason}: use one decimal mark throughout"
            )
        return (
            f"{name} = {shown(cell)} is not a number: write it like -1.5e3, in the unit that "
            f"the header gives; {NOT_DATA}"
        )

    def _clues(self) -> Iterator[_Clue]:
        for line, cells in self._rows():
            for cell in cells:
                if not cell.isdigit() and re.search("[.,]", text := _tidy(cell)):
                    yield _Clue(line, text, _fitting_marks(text))

    def _detect_mark(self, comma_separated: bool) -> str:
        doubt = None
        self._reason = "this table"
        for clue in self._clues():
            if _EITHER_WAY.fullmatch(clue.text):
                doubt = doubt or clue
            elif clue.marks:
                self._reason = f"{shown(clue.text)} on line {clue.line}"
                return _decimal_mark(clue)
        if doubt and not comma_separated:
            raise fault(self._source, doubt.line, _ambiguity(doubt.text))
        return "."

    @cached_property
    def _groups_thousands(self) -> bool:
        """Whether a number such as 1,234.5 shows that the other mark is no slip of the pen."""
        other = _OTHER_MARK[self._mark]
        return any(other in clue.text and clue.marks == [self._mark] for clue in self._clues())


def _decimal_mark(clue: _Clue) -> str:
    """Where both marks fit, as in 1.234e5, the one that is written is the likelier."""
    if len(clue.marks) == 1:
        return clue.marks[0]
    return "." if "." in clue.text else ","


def _ambiguity(text: str) -> str:
    mark = "." if "." in text else ","
    return (
        f"{shown(text)} is ambiguous: give decimal={mark!r} if it means "
        f"{text.replace(mark, '.')}, or decimal={_OTHER_MARK[mark]!r} if it means "
        f"{text.replace(mark, '')}"
    )
