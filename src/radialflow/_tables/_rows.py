"""The rows of data in a table, each checked for cells that have slipped out of their columns."""

from __future__ import annotations

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from operator import itemgetter

from ._cells import Line, count_numbers, is_comment, is_empty, lines_of, split
from ._numbers import is_number
from ._text import NOT_DATA, fault, shown


@dataclass(frozen=True)
class Shape:
    """How to cut a row: into `width` cells, of which those at `positions` are wanted."""

    separator: str
    width: int
    positions: tuple[int, ...]

    def wanted(self, cells: Sequence[str]) -> list[str]:
        return [cells[at] if at < len(cells) else "" for at in self.positions]

    def holds_data(self, text: str) -> bool:
        return all(map(is_number, self.wanted(split(text, self.separator))))

    def score(self, sample: Sequence[Line]) -> int:
        """How well some rows fit: a point for each wanted number, and for the right width."""
        points = 0
        for line in sample:
            cells = split(line.text, self.separator)
            points += sum(map(is_number, self.wanted(cells)))
            points += len(cells) >= self.width and not "".join(cells[self.width :]).strip()
        return points


class Body:
    """The rows from the first of `sample` on. Each is data, a comment or empty, or is refused."""

    def __init__(self, text: str, source: str, shape: Shape, sample: Sequence[Line]) -> None:
        self.shape = shape
        self._text = text
        self._source = source
        self._first_line = sample[0].number
        self._last_wanted = max(shape.positions)
        rows = [split(line.text, shape.separator) for line in sample]
        whole = [cells for cells in rows if len(cells) == shape.width]
        whole = whole or [cells[: shape.width] for cells in rows if len(cells) > shape.width]
        self._usual_run = max(map(self._trailing_run, whole), default=None)

    def rows(self) -> Iterator[tuple[int, Sequence[str]]]:
        """The line number and the wanted cells of each row."""
        separator, width = self.shape.separator, self.shape.width
        wanted = itemgetter(*self.shape.positions)
        lines = islice(lines_of(self._text, self._source), self._first_line - 1, None)
        for number, text in lines:
            if not text[:1].isdigit() and (is_empty(text) or is_comment(text)):
                continue
            cells = self._quoted(number, text, lines) if '"' in text else split(text, separator)
            if len(cells) != width and not self._is_aligned(cells):
                cure = f"give each column one cell and one name; {NOT_DATA}"
                if separator == "," and len(cells) > width:
                    cure = f"if a number holds a comma, separate with semicolons; if not, {cure}"
                cause = f"{shown(text)} has {len(cells)} cells, but {width} columns are named"
                raise fault(self._source, number, f"{cause}: {cure}")
            yield number, wanted(cells)

    def _quoted(self, number: int, text: str, following: Iterator[Line]) -> list[str]:
        try:
            cells = split(text, self.shape.separator, following)
            swallowed = (part for cell in cells for part in cell.split("\n")[1:])
            if all(count_numbers(part) < len(self.shape.positions) for part in swallowed):
                return cells
        except csv.Error:
            pass
        cause = f"a quote in {shown(text)} runs on into the rows below: close or remove it"
        raise fault(self._source, number, cause)

    def _trailing_run(self, cells: Sequence[str]) -> int:
        """How many numbers directly follow the last wanted cell."""
        return sum(1 for _ in takewhile(is_number, cells[self._last_wanted + 1 :]))

    def _is_aligned(self, cells: Sequence[str]) -> bool:
        """Whether a row of another width differs only in text at its end.

        A lost or a split number moves the rest along, so the numbers end in another column.
        """
        if len(cells) <= self._last_wanted:
            return False
        if self._last_wanted == self.shape.width - 1:
            surplus = "".join(cells[self.shape.width :])
            return not surplus.strip() or is_comment(surplus)
        return self._trailing_run(cells) == self._usual_run
