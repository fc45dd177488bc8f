"""Finds the header, the separator and the first row of data."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from .._base._errors import InputError
from ._cells import (
    SEPARATORS,
    SPACES,
    Line,
    count_numbers,
    header_splits,
    is_comment,
    is_empty,
    lines_of,
    split,
)
from ._names import Fit, Quantity
from ._numbers import is_number
from ._rows import Body, Shape
from ._text import fault, shown

MAX_HEADER_LINES = 1000

_SAMPLE_ROWS = 20
_VOLTS = " (a sensor's volts need scale= too)"
_RULE = re.compile(r"(?=.*(?:---|===))[-=+\s,;]*$")
_STARTS_AS_NUMBER = re.compile(r'[\s",;]*[-+\u2212]?[.,]?\d')
_PROSE = frozenset({"vs", "vs.", "versus", "against", "and", "over", "of"})
_MARKED_AS_UNIT = re.compile(r"[(\[][^][()]*[)\]]|-")
_UNIT_COLUMN = re.compile(r"(?:^|[ _])units?$", re.I)
_CONSERVED = re.compile(r"mom(?:entum|[1x])?\b|m1$|etot\b", re.I)
_LOST_VALUE = re.compile(r"\s*(?:#|\*+\s*$|(?:n/?a|null|none|error|\?+|-)\s*$)", re.I)


@dataclass(frozen=True)
class Layout:
    names: Sequence[str]
    header: Line | None  # None if the caller named the columns
    preamble: list[Line]  # all that is written above the data
    body: Body


def find_layout(
    text: str, source: str, quantities: Sequence[Quantity], columns: Sequence[str] | None
) -> Layout:
    written = (line for line in lines_of(text, source) if not is_empty(line.text))
    head = list(islice(written, MAX_HEADER_LINES + _SAMPLE_ROWS))
    if not head:
        raise InputError(f"{source} is empty: give a table of {_listed(quantities)}")
    if columns is None:
        header = _find_header(head[:MAX_HEADER_LINES], source, quantities)
        names, shape, rows = _below_header(head, header, source, quantities)
    else:
        header, names = None, list(columns)
        shape, rows = _without_header(head, source, quantities, columns)
    if not rows:
        last = header or head[-1]
        raise fault(source, last.number, "no rows of data follow: give at least two")
    preamble = [line for line in head if line.number < rows[0].number]
    return Layout(names, header, preamble, Body(text, source, shape, rows[:_SAMPLE_ROWS]))


def _listed(quantities: Sequence[Quantity]) -> str:
    return ", ".join(quantity.symbol for quantity in quantities)


def _rows_among(lines: Sequence[Line]) -> list[Line]:
    return [line for line in lines if not is_comment(line.text)]


def _naming(cells: Sequence[str], quantities: Sequence[Quantity]) -> tuple[int, int]:
    """How many of the quantities these cells name, and how many of them clearly."""
    if len(cells) < 2 or not _PROSE.isdisjoint(cell.lower() for cell in cells):
        return 0, 0  # a title, such as "pressure vs time"
    found = [best for quantity in quantities if (best := quantity.best_columns(cells))]
    return len(found), sum(next(iter(best.values())).fit > Fit.ODD_SUFFIX for best in found)


def _find_header(head: Sequence[Line], source: str, quantities: Sequence[Quantity]) -> Line:
    """The line above the data that names the most columns; of equals, the last."""
    header, best = None, (1, 0, False)
    rows_passed = 0
    for line in head:
        plain = not is_comment(line.text)
        naming = max(_naming(cells, quantities) for _, cells in header_splits(line.text))
        if naming[0] < len(quantities) and plain and count_numbers(line.text) >= len(quantities):
            rows_passed += _STARTS_AS_NUMBER.match(line.text) is not None
            if best[0] == len(quantities) or rows_passed > _SAMPLE_ROWS:
                break
        elif (*naming, plain) >= best and (header is None or line.text != header.text):
            header, best = line, (*naming, plain)
    if header is None:
        first = (_rows_among(head) or head)[0]
        raise fault(
            source,
            first.number,
            f"found {shown(first.text)} and no header that names {_listed(quantities)}: add "
            f"one, or list all columns in the file's order, as in "
            f"columns={[q.symbol for q in quantities]}, each with any unit that the file leaves "
            f"out, as in '{quantities[0].symbol} [...]'{_VOLTS}",
        )
    return header


def _positions(names: Sequence[str], quantities: Sequence[Quantity]) -> tuple[int, ...] | str:
    """The column of each quantity, or what is wrong with the names."""
    positions: list[int] = []
    for quantity in quantities:
        best = quantity.best_columns(names)
        if not best:
            cure = "add one; if a column holds it under another name, rename that"
            if any(map(_CONSERVED.match, names)):
                cure = "momentum and energy are not converted, so write out primitive variables"
            else:
                cure += ", or list all columns in order with columns=[...]" + _VOLTS
            return f"no column for the {quantity} in {shown(', '.join(names))}: {cure}"
        if len(best) > 1:
            rivals = " and ".join(shown(names[at]) for at in list(best)[:2])
            return (
                f"both {rivals} could be the {quantity}: list all columns in order with "
                "columns=[...], with '' for those to leave out"
            )
        positions.extend(best)
    for name in filter(_UNIT_COLUMN.search, names):
        return (
            f"units in a column of their own, {shown(name)}, are not read: put each in brackets "
            "after its column's name, and remove this column"
        )
    return tuple(positions)


def _header_readings(
    header: Line, rows: Sequence[Line], quantities: Sequence[Quantity]
) -> list[tuple[str, list[str]]]:
    """The ways to split the header that name the most columns."""
    splits = [(separator, _trimmed(names)) for separator, names in header_splits(header.text)]
    # A delimiter that gives each column one name is the header's own, and spaces part nothing.
    widths = {_width(row.text, len(quantities)) for row in rows[:_SAMPLE_ROWS]}
    splits = [
        entry for entry in splits if _is_delimited(*entry) and len(entry[1]) in widths
    ] or splits
    best = max(_naming(names, quantities)[0] for _, names in splits)
    splits = [entry for entry in splits if _naming(entry[1], quantities)[0] == best]
    # Never cut a unit off its name, where a split exists that keeps them together.
    return [entry for entry in splits if not any(map(_is_loose_unit, entry[1]))] or splits


def _is_delimited(separator: str, names: Sequence[str]) -> bool:
    aligned_with_tabs = separator == "\t" and "" in names[1:]
    return separator != SPACES and not aligned_with_tabs


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def _width(text: str, fewest: int) -> int | None:
    """The number of cells in a row, if it holds at least `fewest` numbers."""
    splits = (_trimmed(split(text, separator)) for separator in SEPARATORS)
    cells = max(splits, key=lambda cells: sum(map(is_number, cells)))
    return len(cells) if sum(map(is_number, cells)) >= fewest else None


def _is_loose_unit(name: str) -> bool:
    return name.startswith(("[", "(", "/"))


def _below_header(
    head: Sequence[Line], header: Line, source: str, quantities: Sequence[Quantity]
) -> tuple[list[str], Shape, list[Line]]:
    at = head.index(header)
    rows = _rows_among(head[at + 1 :])
    readings = _header_readings(header, rows, quantities)
    if isinstance(problem := _positions(readings[0][1], quantities), str):
        raise fault(source, header.number, problem)

    def candidates() -> Iterator[tuple[list[str], Shape]]:
        for own, names in readings:
            if not isinstance(positions := _positions(names, quantities), str):
                # numpy.savetxt writes any header above any separator.
                for separator in dict.fromkeys((own, *SEPARATORS)):
                    yield names, Shape(separator, len(names), positions)

    names, shape = max(candidates(), key=lambda entry: entry[1].score(rows[:_SAMPLE_ROWS]))
    for line in _rows_among(head[:at]):
        if shape.holds_data(line.text):
            cause = f"{shown(line.text)} looks like data, but the header is line {header.number}"
            cure = f"move it below if it is, or else give skip={line.number}"
            raise fault(source, line.number, f"{cause}: {cure}")
    if rows and _is_units_row(rows[0], shape, quantities):
        del rows[0]
    if rows and _RULE.match(rows[0].text):
        del rows[0]
    return names, shape, rows


def _is_units_row(line: Line, shape: Shape, quantities: Sequence[Quantity]) -> bool:
    """Whether the line under the header is not data. Its units are checked later."""
    cells = units_row(line, shape, quantities)
    return cells is not None and all(cell == "1" or not is_number(cell) for cell in cells)


def units_row(line: Line, shape: Shape, quantities: Sequence[Quantity]) -> list[str] | None:
    """The wanted cells of a line, if it is a row of units."""
    delimited = shape.separator != SPACES and shape.separator in line.text
    for separator, cells in header_splits(line.text):
        fits = separator == shape.separator if delimited else len(cells) == shape.width
        if fits:
            wanted = shape.wanted(cells)
            marked = any(wanted) and all(map(_MARKED_AS_UNIT.fullmatch, filter(None, wanted)))
            if marked or any(map(Quantity.is_unit, quantities, wanted)):
                return wanted
    return None


def _without_header(
    head: Sequence[Line], source: str, quantities: Sequence[Quantity], columns: Sequence[str]
) -> tuple[Shape, list[Line]]:
    positions = _positions(columns, quantities)
    if isinstance(positions, str):
        raise InputError(f"columns of {source}: {positions}")
    rows = _rows_among(head)
    shapes = [Shape(separator, len(columns), positions) for separator in SEPARATORS]
    shape = max(shapes, key=lambda shape: shape.score(rows[-_SAMPLE_ROWS:]))
    while rows and _is_title(rows[0].text, shape):
        del rows[0]
    return shape, rows


def _is_title(text: str, shape: Shape) -> bool:
    """With no header to mark the start, all that could be a damaged row counts as data."""
    if _STARTS_AS_NUMBER.match(text):
        return False
    wanted = shape.wanted(split(text, shape.separator))
    if all(_LOST_VALUE.match(cell) or not cell.strip() for cell in wanted):
        return not "".join(wanted).strip() and count_numbers(text) < len(wanted)
    return not any(map(is_number, wanted))
