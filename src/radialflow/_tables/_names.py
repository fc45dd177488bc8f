"""The quantities that a table can hold, and the headings that name them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from .._model._pressures import ABSOLUTE, GAUGE
from . import _units

_LONGEST_HEADING = 100
_ARGUMENT = re.compile(r"^\s*\((?:[rxt]|[rx], ?t)\)")
_ABSOLUTE = re.compile(r"[(\[](?:a|abs\.?|absolute)[)\]]|(?<![a-z])abs(?:olute)?(?![a-z])", re.I)
_WORD = r"[ _,]*(?:[(\[]{0}[)\]]|(?<![a-z]){0}(?![a-z]))"
_AFTER_UNIT = r"(?:(?<=bar)|(?<=psi)|(?<=pa))[ _-]*(?:{0}(?![^\W_])|\({0}\)|\[{0}\])"
# "Gauge 2" is a sensor, and says nothing of what it measures from.
_GAUGE_WORD = r"(?:gau?ge(?![ _#-]*\d)|rel(?:ative)?|acoustic|sound|excess)"
_MARKS = {
    GAUGE: re.compile(
        _WORD.format(_GAUGE_WORD)
        + r"|over[ _-]?(?=pressure)|(?:(?<![a-z])delta|\u0394)[ _]?(?=p(?![a-z]))|"
        + _AFTER_UNIT.format("g"),
        re.I,
    ),
    ABSOLUTE: re.compile(_WORD.format(r"abs(?:olute|\.)?") + "|" + _AFTER_UNIT.format("a"), re.I),
}
# Words that leave a quantity what it is, unlike "total", "number" or "log".
_QUALIFIER = re.compile(
    r"(?:gas|liquid|fluid|air|water|flow|thermal|measured|sensor|probe|hydrophone|transducer|wall"
    r"|chamber|inlet|outlet|blast|incident|incoming|reflected|side[ _-]on|driving"
    r"|far(?:[ _-]field)?|sample|simulation)[ _-]+",
    re.I,
)
_BRACKETED = re.compile(r"[(\[{<](.*)[)\]}>]")


class Fit(IntEnum):
    """How surely a heading names a quantity. The best column wins."""

    ODD_SUFFIX = 1  # p_exact: another column, or a unit that we do not know
    LAST_RESORT = 2  # gas pressure, overpressure, x1
    LOOSE = 3  # x for the radius
    OTHER_CASE = 4  # T for the time
    SURE = 5


class Heading(NamedTuple):
    fit: Fit
    unit: str


@dataclass(frozen=True, eq=False)
class Quantity:
    """What a column holds. The first of `names` is the one that messages use."""

    symbol: str
    names: tuple[str, ...]
    loose_names: tuple[str, ...]
    units: _units.Units
    si_unit: str
    code_names: tuple[str, ...] = ()
    """What other codes call it. These names mean it only if no other column does."""

    def __str__(self) -> str:
        return f"{self.names[0]} ({self.symbol})"

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        def any_of(names: Sequence[str]) -> str:
            return "|".join(sorted(names, key=len, reverse=True)).replace(" ", "[ _-]?")

        sure, loose = any_of((self.symbol, *self.names)), any_of(self.loose_names + self.code_names)
        return re.compile(rf"(?:({sure})|({loose}))(?![^\W_])(.*)", re.I | re.S)

    def heading(self, cell: str) -> Heading | None:
        """How well `cell` names this quantity, and the unit that follows the name."""
        if len(cell) > _LONGEST_HEADING:
            return None
        plain, kinds = self._unmarked(cell.replace("$", "").strip().strip("'").lstrip("\\"))
        qualifier = _QUALIFIER.match(plain)
        if heading := self._plain_heading(plain):
            qualifier = None
        elif qualifier:
            heading = self._plain_heading(plain[qualifier.end() :])
            if heading and heading.fit < Fit.OTHER_CASE:
                return None
        if heading and (qualifier or GAUGE in kinds):
            return heading._replace(fit=min(heading.fit, Fit.LAST_RESORT))
        return heading

    def _plain_heading(self, cell: str) -> Heading | None:
        match = self._pattern.fullmatch(cell)
        if match is None:
            return None
        name, suffix = match[1], _ABSOLUTE.sub("", _ARGUMENT.sub("", match[3])).rstrip(" _")
        if suffix.lower() == "_in":  # inner or inlet, more often than inches
            return Heading(Fit.ODD_SUFFIX, suffix)
        suffix = re.sub(r"^[\s_/,:]*(?:in[ _]+(?=\w))?", "", suffix, flags=re.I)
        unit = unbracketed(suffix)
        if unit and unit == suffix and not _units.readings(unit, self.units):
            return Heading(Fit.ODD_SUFFIX, unit)
        if name is None:
            borrowed = match[2].lower() in self.code_names
            return Heading(Fit.LAST_RESORT if borrowed else Fit.LOOSE, unit)
        return Heading(Fit.OTHER_CASE if name == self.symbol.swapcase() else Fit.SURE, unit)

    def best_columns(self, cells: Sequence[str]) -> dict[int, Heading]:
        """The columns whose headings fit this quantity best."""
        found = {at: heading for at, cell in enumerate(cells) if (heading := self.heading(cell))}
        best = max((heading.fit for heading in found.values()), default=None)
        return {at: heading for at, heading in found.items() if heading.fit == best}

    def is_unit(self, cell: str) -> bool:
        """Whether `cell` is a unit of this quantity and nothing else."""
        if len(cell) > _LONGEST_HEADING or _units.ALSO_WORDS.fullmatch(cell):
            return False
        return bool(_units.readings(self.unit_alone(cell), self.units))

    def unit_alone(self, cell: str) -> str:
        """`bar` from `[bar(g)]`."""
        return unbracketed(self._unmarked(cell)[0])

    def kinds_in(self, cell: str) -> list[str]:
        """`GAUGE`, `ABSOLUTE` or both, if `cell` says so of a pressure."""
        return self._unmarked(cell[:_LONGEST_HEADING])[1]

    def _unmarked(self, cell: str) -> tuple[str, list[str]]:
        kinds = []
        if self.units is _units.PRESSURE:
            for kind, mark in _MARKS.items():
                cell, count = mark.subn("", cell)
                kinds += [kind] if count else []
        return (cell.lstrip(" _-.") if kinds else cell), kinds

    def unit_in(self, cell: str) -> str:
        """The unit in a heading whose name may be unknown, such as `Druck/kPa`."""
        cell = cell[:_LONGEST_HEADING].strip()
        heading = self.heading(cell)
        if heading and heading.fit > Fit.ODD_SUFFIX:
            return heading.unit
        cell = self._unmarked(cell)[0]
        if bracketed := _BRACKETED.search(cell):
            return bracketed[1]
        for start in [0, *(gap.end() for gap in re.finditer(r"[\s_/,]+", cell))]:
            if self.is_unit(cell[start:]):
                # In "every 5 ms" the unit may be the number's: with it, the unit is refused.
                amount = re.search(r"(?<!\S)[\d.]+\s+$", cell[:start])
                return cell[amount.start() if amount else start :]
        return cell.partition("/")[2]


def unbracketed(text: str) -> str:
    text = text.strip()
    match = _BRACKETED.fullmatch(text)
    return match[1].strip() if match else text


RADIUS = Quantity(
    "r",
    ("radius", "radii", "radial position", "radial distance", "radial coordinate"),
    ("x", "position", "pos", "distance", "rad"),
    _units.LENGTH,
    "m",
    ("x1v", "x1"),
)
DENSITY = Quantity(
    "rho",
    ("density", "dens", "mass density", "\u03c1"),
    ("den", "d"),
    _units.DENSITY,
    "kg/m^3",
)
VELOCITY = Quantity(
    "u",
    ("velocity", "vel", "radial velocity", "u r", "v r", "vel r"),
    ("v", "speed", "u x", "v x", "vel x", "vel1", "x velocity", "particle velocity"),
    _units.VELOCITY,
    "m/s",
    ("v1",),
)
PRESSURE = Quantity(
    "p",
    ("pressure", "pres", "press", "static pressure"),
    ("prs",),
    _units.PRESSURE,
    "Pa",
    ("pgas",),
)
TIME = Quantity("t", ("time", "times"), ("elapsed time",), _units.TIME, "s")
ENERGY = Quantity(
    "e",
    ("energy", "internal energy", "specific internal energy"),
    ("sie",),
    _units.SPECIFIC_ENERGY,
    "J/kg",
)
TEMPERATURE = Quantity("T", ("temperature",), ("temp",), _units.TEMPERATURE, "K")
WALL_RADIUS = Quantity(
    "R",
    ("radius", "wall radius", "bubble radius", "r wall", "wall position"),
    RADIUS.loose_names,
    RADIUS.units,
    RADIUS.si_unit,
)

TWO_WORD_NAMES = frozenset(
    name
    for quantity in (RADIUS, DENSITY, VELOCITY, PRESSURE, TIME, WALL_RADIUS)
    for name in quantity.names + quantity.loose_names
    if re.fullmatch(r"\w{2,} \w{2,}", name)
) | {"gauge pressure", "absolute pressure"}
"""These stay together in a header that is separated by spaces."""


def is_qualified_name(words: str) -> bool:
    """Whether these may be one name, as `acoustic pressure`, though they may also be two."""
    quantities = (RADIUS, DENSITY, VELOCITY, PRESSURE, TIME)
    headings = (quantity.heading(words) for quantity in quantities)
    return any(heading == (Fit.LAST_RESORT, "") for heading in headings)
