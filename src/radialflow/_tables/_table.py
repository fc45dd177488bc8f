"""Reads the wanted columns of a file, in SI."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._base._checks import choice, number, refusal, whole
from .._base._errors import InputError
from .._base._types import Array
from .._model._pressures import ABSOLUTE, GAUGE, Reference
from ._cells import is_empty, lines_of, without_ends
from ._layout import find_layout
from ._names import PRESSURE, Quantity
from ._numbers import NumberReader
from ._scales import column_scales, stated_kind, warn_of_bare_columns
from ._text import FilePath, read_text, source_name

MAX_LINES = 5_000_000


class Table(NamedTuple):
    source: str
    columns: list[Array]
    lines: Sequence[int]
    reference: Reference


class Options(NamedTuple):
    """Those of `read_profile`."""

    encoding: str | None = None
    decimal: str | None = None
    columns: Sequence[str] | None = None
    skip: int = 0
    skip_footer: int = 0
    scale: Mapping[str, float] | None = None
    pressure: str | None = None
    ambient: float | None = None

    def checked(self, quantities: Sequence[Quantity]) -> Options:
        symbols, columns = [quantity.symbol for quantity in quantities], self.columns
        if self.decimal is not None:
            choice("decimal", self.decimal, (".", ","))
        if columns is not None and not (
            isinstance(columns, list | tuple) and all(isinstance(name, str) for name in columns)
        ):
            raise refusal("columns", columns, f"give a list of names, such as {symbols}")
        for name, value in (("pressure", self.pressure), ("ambient", self.ambient)):
            if value is not None and PRESSURE not in quantities:
                raise refusal(name, value, "this table holds no pressure; leave it out")
        if self.pressure is not None:
            choice("pressure", self.pressure, (GAUGE, ABSOLUTE))
        return self._replace(
            skip=whole("skip", self.skip, 0, MAX_LINES),
            skip_footer=whole("skip_footer", self.skip_footer, 0, MAX_LINES),
            scale=_factors(self.scale, symbols),
            ambient=None if self.ambient is None else number("ambient", self.ambient),
        )


def _factors(scale: object, symbols: Sequence[str]) -> dict[str, float]:
    if scale is None:
        return {}
    if not isinstance(scale, Mapping):
        raise refusal("scale", scale, f"give a factor for each column, as {{'{symbols[-1]}': ...}}")
    factors = {}
    for symbol, factor in scale.items():
        name = f"scale[{choice('a key of scale', symbol, symbols)!r}]"
        factors[symbol] = number(name, factor)
        if factor == 0:
            raise refusal(name, factor, "give a factor other than 0")
    return factors


def read_table(
    path: FilePath,
    quantities: Sequence[Quantity],
    options: Options,
    optional: Sequence[Quantity] = (),
) -> Table:
    """One column for each quantity, in the order of the file, and the line of each row.

    The `optional` ones follow if the file has them.
    """
    source = source_name(path)
    options = options.checked([*quantities, *optional])
    factors = options.scale or {}
    text = read_text(path, encoding=options.encoding)
    if (count := text.count("\n")) > MAX_LINES:
        raise InputError(
            f"{source} has {count:,} lines, over the limit of {MAX_LINES:,}: keep the span that "
            "the run needs, or thin the rows out where the values change slowly"
        )
    skipped = [x for x in islice(lines_of(text, source), options.skip) if not is_empty(x.text)]
    text = without_ends(text, options.skip, options.skip_footer)
    if (options.skip or options.skip_footer) and not text.strip():
        raise InputError(
            f"skip = {options.skip} and skip_footer = {options.skip_footer} leave nothing of "
            f"{source}: skip fewer lines"
        )
    if optional:
        with suppress(InputError):
            find_layout(text, source, [*quantities, *optional], options.columns)
            quantities = [*quantities, *optional]
    layout = find_layout(text, source, quantities, options.columns)
    scales = column_scales(layout, source, quantities, factors)
    kind = options.pressure
    if kind is None and PRESSURE in quantities:
        kind = stated_kind(layout, source, quantities)
    if kind is None and options.ambient is not None:
        cure = f"{source} does not say if its pressure is {GAUGE!r} or {ABSOLUTE!r}"
        raise refusal("ambient", options.ambient, f"{cure}; say which with the option pressure=")

    body = layout.body
    read = NumberReader(source, body.rows, options.decimal, body.shape.separator == ",").read
    symbols = [quantity.symbol for quantity in quantities]
    values, lines = array("d"), array("l")
    for line, cells in body.rows():
        lines.append(line)
        for cell, symbol in zip(cells, symbols, strict=True):
            values.append(read(cell, line, symbol))
    in_file = np.frombuffer(values).reshape(-1, len(quantities)).T

    in_si, converted, bare = [], [], {}
    for quantity, at, column, scale in zip(
        quantities, body.shape.positions, in_file, scales, strict=True
    ):
        in_si.append(_scaled(column, scale or Fraction(1), factors.get(quantity.symbol, 1.0)))
        if scale is None and column.any():  # zeros are right in any unit
            bare[at] = quantity
        elif scale not in (None, 1):
            converted.append(quantity)
    warn_of_bare_columns(layout, source, converted, bare, skipped)
    return Table(source, in_si, lines, Reference(kind, options.ambient, source))


def _scaled(column: Array, size: Fraction, factor: float) -> Array:
    with np.errstate(over="ignore", under="ignore"):  # infinities are refused with their line
        in_si = column / float(1 / size) if size < 1 else column * float(size)
        in_si *= factor
    return in_si
