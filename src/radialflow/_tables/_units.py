"""Units, as people spell them, and their sizes in SI."""

from __future__ import annotations

import math
import re
import unicodedata
from fractions import Fraction
from typing import TypeAlias

Units: TypeAlias = dict[str, Fraction]
"""Sizes are exact, so that 250.5 mm is the same float as 0.2505 m."""

_POWERS = {"p": -12, "n": -9, "u": -6, "m": -3, "c": -2, "d": -1, "h": 2, "k": 3, "M": 6, "G": 9}
_ONE = Fraction(1)
_INCH = Fraction("0.0254")
_POUND = Fraction("0.45359237")
_PSI = _POUND * Fraction("9.80665") / _INCH**2
_YEAR = Fraction(31_557_600)  # Julian
_AU = Fraction(149_597_870_700)
_PARSEC = _AU * 648_000 / Fraction(math.pi)
_ELECTRONVOLT = Fraction("1.602176634e-19")
_BOLTZMANN = Fraction("1.380649e-23")


def _prefixed(base: str, prefixes: str, size: Fraction = _ONE) -> Units:
    return {base: size} | {key + base: size * Fraction(10) ** _POWERS[key] for key in prefixes}


def _spelled(words: str, size: Fraction) -> Units:
    return {word + plural: size for word in words.split() for plural in ("", "s")}


def _ratios(above: Units, below: Units) -> Units:
    return {f"{top}/{bottom}": above[top] / below[bottom] for top in above for bottom in below}


_SHORT_LENGTH = _prefixed("m", "numcdk") | {"in": _INCH, "ft": 12 * _INCH}
_SHORT_LENGTH |= _prefixed("pc", "mkM", _PARSEC) | {"AU": _AU, "ly": 299_792_458 * _YEAR}
_SHORT_LENGTH |= {"Rsun": Fraction(695_700_000)}
_SHORT_TIME = _prefixed("s", "pnum") | _prefixed("sec", "num")
_SHORT_TIME |= {"min": Fraction(60), "h": Fraction(3600), "day": Fraction(86_400)}
_SHORT_TIME |= _prefixed("yr", "kMG", _YEAR)
_MASS = _prefixed("g", "mkM", _ONE / 1000) | {"lb": _POUND, "lbm": _POUND}
_MASS |= {"Msun": Fraction("1.98841e30"), "amu": Fraction("1.660539e-27")}
_MASS |= {"mp": Fraction("1.672622e-27")}
# A pressure is an energy per volume, and astronomers quote p / k in K / cm^3.
_ENERGY = _prefixed("J", "kM") | _prefixed("eV", "k", _ELECTRONVOLT) | _spelled("erg", _ONE / 10**7)
_ENERGY |= {"K": _BOLTZMANN}
_VOLUME = {f"{name}3": size**3 for name, size in _SHORT_LENGTH.items()}
_VOLUME |= _prefixed("L", "m", _ONE / 1000) | {"cc": _ONE / 10**6}

LENGTH = (
    _SHORT_LENGTH
    | _spelled("meter metre", _ONE)
    | _spelled("centimeter centimetre", _ONE / 100)
    | _spelled("millimeter millimetre", _ONE / 1000)
    | _spelled("micrometer micrometre micron", _ONE / 10**6)
    | _spelled("parsec", _PARSEC)
    | {"inch": _INCH, "inches": _INCH, "feet": 12 * _INCH, "cgs": _ONE / 100}
)
TIME = (
    _SHORT_TIME
    | _spelled("second", _ONE)
    | _spelled("millisecond", _ONE / 10**3)
    | _spelled("microsecond", _ONE / 10**6)
    | _spelled("nanosecond", _ONE / 10**9)
    | _spelled("day", _SHORT_TIME["day"])
    | _spelled("year yr", _YEAR)
    | {"cgs": _ONE}
)
VELOCITY = _ratios(_SHORT_LENGTH, _SHORT_TIME) | {"mps": _ONE, "cgs": _ONE / 100}
DENSITY = _ratios(_MASS, _VOLUME) | {"kgm3": _ONE, "gcc": Fraction(1000), "cgs": Fraction(1000)}
SPECIFIC_ENERGY = _ratios(
    _prefixed("J", "kM") | {"erg": _ENERGY["erg"]}, _prefixed("g", "k", _ONE / 1000)
)
TEMPERATURE = {"K": _ONE, "kelvin": _ONE}
PRESSURE = (
    _prefixed("Pa", "umhkMG")
    | _prefixed("bar", "umkM", Fraction(10**5))
    | _prefixed("Torr", "m", Fraction(101325, 760))
    | _spelled("pascal", _ONE)
    | {"TPa": Fraction(10**12), "atm": Fraction(101325), "mmHg": Fraction("133.322387415")}
    | {"psi": _PSI, "ksi": 1000 * _PSI}
    | {"N/m2": _ONE, "kN/m2": Fraction(10**3), "N/mm2": Fraction(10**6)}
    | dict.fromkeys(
        ("dyn/cm2", "dyne/cm2", "dynes/cm2", "g/cm/s2", "Ba", "barye", "cgs"), _ONE / 10
    )
    | _ratios(_ENERGY, {name: _VOLUME[name] for name in ("m3", "cm3", "cc")})
    | {"kg/m/s2": _ONE}
)

# Units that are as often something else, where no bracket and no name marks them as units.
ALSO_WORDS = re.compile(r"(?i:day|year|ba|cgs)|PC|[Aa]u")

_UNSCALED = re.compile(r"|-+|1|si|none|nondim|non-?dimensional|dimensionless|code units?", re.I)
# Micro in both cases, typographic dashes, product signs, and what TeX puts around a unit.
_PLAIN = str.maketrans("\u03bc\u039c\u2212\u2013\u2014\u00b7\u22c5*.", "uu---    ", "^{}$\\")


def is_unscaled(unit: str) -> bool:
    """Whether this says no more than that the numbers are to be taken as they stand."""
    return _UNSCALED.fullmatch(unit.translate(_PLAIN).strip()) is not None


def readings(unit: str, known: Units) -> list[str]:
    """The known units that `unit` can stand for: several if its letter case leaves a doubt."""
    if re.search(r"\ba\. ?u\b", unit, re.I):  # arbitrary or atomic units, not astronomical
        return []
    key = _canonical(unit)
    if key in known:
        return [key]
    alike = [name for name in known if name.lower() == key.lower()]
    if re.match("M[a-z]", key):  # a deliberate capital means mega
        return [name for name in alike if name.startswith("M")]
    return alike


def size_of(unit: str, known: Units) -> Fraction | None:
    """The size in SI, or None for a unit that is unknown or in doubt."""
    names = readings(unit, known)
    return known[names[0]] if len(names) == 1 else None


def _canonical(unit: str) -> str:
    """`kg m^-3`, `kg_per_m3` and the like become `kg/m3`."""
    unit = unicodedata.normalize("NFKC", unit).replace("**", "").translate(_PLAIN).strip()
    unit = re.sub(r"[ _]per[ _]", "/", unit)
    unit = re.sub(r"(?<=[MR])[ _]?(?:sun|sol|odot|[\u2609\u2299])", "sun", unit)
    unit = re.sub(r"^m_p\b", "mp", unit)
    unit = re.sub(r"^(k?g)(?: +(c?m)-1 +s-2| ?/ ?\((c?m) +s2\))$", r"\1/\2\3/s2", unit)
    inverse = re.fullmatch(r"([a-z]+)[ _]+([a-z]+)-([123])", unit, re.I) or re.fullmatch(
        r"(k?g|[ck]?m)(c?m|s)-([13])", unit
    )
    if inverse:
        return f"{inverse[1]}/{inverse[2]}{inverse[3].strip('1')}"
    return "".join(unit.replace("_", "/").split())
