"""A claim: a measurement, and the bound that it must keep."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ._norms import CURVED

PLANE, SPHERE = ("planar",), ("spherical",)


class Bound(NamedTuple):
    """`holds` is false of NaN."""

    text: str
    holds: Callable[[float], bool]


def at_least(limit: float) -> Bound:
    return Bound(f">= {limit:g}", lambda value: value >= limit)


def above(limit: float) -> Bound:
    return Bound(f"> {limit:g}", lambda value: value > limit)


def under(limit: float) -> Bound:
    return Bound(f"< {limit:g}", lambda value: value < limit)


def about(target: float, margin: float) -> Bound:
    return Bound(f"{target:g} +- {margin:g}", partial(math.isclose, b=target, abs_tol=margin))


class Claim(NamedTuple):
    """`measure(geometry)` is within `bound` in each of `geometries`."""

    name: str
    bound: Bound
    measure: Callable[[str], float]
    geometries: tuple[str, ...] = CURVED


def spherical(name: str, bound: Bound, measure: Callable[[], float]) -> Claim:
    return Claim(name, bound, lambda _: measure(), SPHERE)


def planar(name: str, bound: Bound, measure: Callable[[], float]) -> Claim:
    return Claim(name, bound, lambda _: measure(), PLANE)
