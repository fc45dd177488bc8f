"""Gathers what a table says about the unit of each column, and the kind of pressure."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from .._base._errors import InputError
from .._base._warn import warn
from . import _units
from ._cells import Line, header_splits, is_comment
from ._layout import Layout, units_row
from ._names import PRESSURE, Fit, Quantity
from ._text import fault, shown

_HEADER_ROWS = 3  # names, units and a rule
_UNIT_IN_PROSE = re.compile(r"[(\[]([^][()]{1,20})[)\]]|\bin\s+([^\s,;]{1,20})")
_FREE_NUMBER = re.compile(r"[\s=:#][\d.]+\s*[^\W\d]")
_SPEAKS_OF_UNITS = re.compile(r"\bunits?\b|_units?\b", re.I)


class _Statement(NamedTuple):
    line: int | None  # None for the caller's `columns`
    cell: str
    unit: str


def column_scales(
    layout: Layout, source: str, quantities: Sequence[Quantity], factors: Mapping[str, float]
) -> list[Fraction | None]:
    """The size in SI of each wanted column's unit, or None for a column that has none.

    A unit that is not known is left to the caller's factor, if that column has one.
    """
    scales: list[Fraction | None] = []
    for index, quantity in enumerate(quantities):
        statements = [entry for entry in _statements(layout, quantities, index) if entry.unit]
        if statements and statements[0].line is None:  # the caller overrules the file
            del statements[1:]
        if not statements:
            _refuse_units_in_prose(layout, source, quantity)
        scaled = [entry for entry in statements if not _units.is_unscaled(entry.unit)]
        has_factor = quantity.symbol in factors
        sizes = [_size(entry, source, quantity, has_factor) for entry in scaled]
        for entry, size in zip(scaled, sizes, strict=True):
            if size != sizes[0]:
                both = f"{shown(scaled[0].unit)} and {shown(entry.unit)}"
                cause = (
                    f"the {quantity} is given in both {both}: keep the one that its numbers have"
                )
                raise _refusal(source, entry, cause)
        settled = has_factor or any(entry.unit.lower() == "si" for entry in statements)
        scales.append(sizes[0] if sizes else Fraction(1) if settled else None)
    return scales


def stated_kind(layout: Layout, source: str, quantities: Sequence[Quantity]) -> str | None:
    """Whether the pressure is gauge or absolute, by the first heading or unit that says."""
    for statement in _statements(layout, quantities, quantities.index(PRESSURE)):
        kinds = PRESSURE.kinds_in(statement.cell)
        if len(kinds) > 1:
            cause = f"{shown(statement.cell)} says both gauge and absolute"
            raise _refusal(source, statement, f"{cause}: say which with the option pressure=")
        if kinds:
            return kinds[0]
    return None


def warn_of_bare_columns(
    layout: Layout,
    source: str,
    converted: Sequence[Quantity],
    bare: Mapping[int, Quantity],
    skipped: Sequence[Line],
) -> None:
    """Warn where numbers that are taken as SI probably are not. `bare` is keyed by position."""
    if not bare:
        return
    names = ", ".join(quantity.symbol for quantity in bare.values())
    in_si = ", ".join(f"'{quantity.symbol} [{quantity.si_unit}]'" for quantity in bare.values())
    cure = f"write the unit that the numbers have after the name ({in_si} if that is SI)"
    if converted:
        others = ", ".join(quantity.symbol for quantity in converted)
        warn(f"{source} mixes units: {others} converted to SI, but {names} with no unit: {cure}")
        return
    for line in skipped[-_HEADER_ROWS:]:
        cells = _as_header(line, layout.body.shape.width)
        if cells and any(_rescales(q.unit_in(cells[at]), q) for at, q in bare.items()):
            warn(
                f"{source}, line {line.number}: {shown(line.text)} is skipped with its units, "
                f"which leaves {names} with none: skip fewer lines, or {cure}"
            )
            return


def _statements(layout: Layout, quantities: Sequence[Quantity], index: int) -> Iterator[_Statement]:
    shape, quantity, header = layout.body.shape, quantities[index], layout.header
    position = shape.positions[index]
    name = layout.names[position]
    yield _Statement(header and header.number, name, quantity.best_columns([name])[0].unit)
    for line in _beside_header(layout):
        if cells := units_row(line, shape, quantities):
            cell = cells[index]
            alone = header or quantity.is_unit(cell) or _units.ALSO_WORDS.fullmatch(cell)
            unit = quantity.unit_alone(cell) if alone else quantity.unit_in(cell)
            yield _Statement(line.number, cell, unit)
        elif names := _as_header(line, shape.width):
            cell = names[position]
            heading = quantity.heading(cell)
            if header is None or (heading and heading.fit > Fit.ODD_SUFFIX):
                yield _Statement(line.number, cell, quantity.unit_in(cell))


def _beside_header(layout: Layout) -> list[Line]:
    """The lines that can give a unit for each column."""
    lines = layout.preamble
    if layout.header:
        at = lines.index(layout.header)
        return lines[:at][-1:] + lines[at + 1 :]
    plain = [line for line in lines if not is_comment(line.text)]
    return sorted({*plain[-_HEADER_ROWS:], *lines[-_HEADER_ROWS:]})


def _as_header(line: Line, width: int) -> list[str] | None:
    """The names in a second header, or in one that `columns` replaces. Its units count too."""
    if is_comment(line.text) and _FREE_NUMBER.search(line.text):
        return None  # a remark, such as "sampled every 5 ms, sensor A"
    splits = (cells for _, cells in header_splits(line.text) if len(cells) >= width)
    return next((cells for cells in splits if not any(cells[width:])), None)


def _size(statement: _Statement, source: str, quantity: Quantity, has_factor: bool) -> Fraction:
    if size := _units.size_of(statement.unit, quantity.units):
        return size
    unit, rivals = shown(statement.unit), _units.readings(statement.unit, quantity.units)
    cause = f"{unit} in {shown(statement.cell)} is not a known unit of {quantity.names[0]}: "
    if rivals:
        cause = f"the unit {unit} could be {' or '.join(rivals)}: write it in its proper case"
    elif statement.line and _is_label_and_unit(statement, quantity):
        cause += f"list all columns in order with columns=[...], this one as '{quantity.symbol}'"
    elif has_factor:
        return Fraction(1)
    else:
        cause += (
            f"if the column is proportional to the {quantity.names[0]}, give "
            f"scale={{'{quantity.symbol}': ...}} with the {quantity.si_unit} that a 1 in it "
            "stands for"
        )
        if not statement.unit.isascii():
            cause += "; if the unit looks garbled, give the file's encoding"
    raise _refusal(source, statement, cause)


def _is_label_and_unit(statement: _Statement, quantity: Quantity) -> bool:
    """As in `p_left [kPa]`, whose unit counts once the caller has chosen that column."""
    return quantity.is_unit(quantity.unit_in(statement.cell))


def _refusal(source: str, statement: _Statement, cause: str) -> InputError:
    if statement.line is None:
        return InputError(f"columns of {source}: {cause}")
    return fault(source, statement.line, cause)


def _refuse_units_in_prose(layout: Layout, source: str, quantity: Quantity) -> None:
    """A remark such as `radius in mm` is too loose to act on, and too plain to pass over."""
    for line in layout.preamble:
        if line == layout.header:
            continue
        mentioned = [bracketed or word for bracketed, word in _UNIT_IN_PROSE.findall(line.text)]
        words = re.findall(r"[^\s,;:=#%\"']+", line.text)
        if _SPEAKS_OF_UNITS.search(line.text) or len(words) <= layout.body.shape.width:
            # A unit that follows a number belongs to that number.
            pairs = zip(["", *words], words, strict=False)
            mentioned += [word for before, word in pairs if not before[-1:].isdigit()]
        for unit in mentioned:
            if _rescales(unit.rstrip("."), quantity):
                raise fault(
                    source,
                    line.number,
                    f"{shown(line.text)} mentions {shown(unit)}, but the {quantity} has no unit: "
                    f"write its unit in brackets after its name, as '{quantity.symbol} [...]'",
                )


def _rescales(word: str, quantity: Quantity) -> bool:
    if word.lower() == "cgs":
        return quantity.units is not _units.TIME
    if word.lower() in ("in", "min", "h") or _units.ALSO_WORDS.fullmatch(word):
        return False  # more often words than units
    return any(quantity.units[name] != 1 for name in _units.readings(word, quantity.units))
