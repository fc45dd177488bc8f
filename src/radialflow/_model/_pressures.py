"""Gauge and absolute pressures: what a table holds, and its conversion to what a use wants."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base._errors import InputError
from .._base._types import Array
from .._base._warn import warn

GAUGE, ABSOLUTE = "gauge", "absolute"
ATMOSPHERE = 101325.0

_DESCRIBED = {GAUGE: "a gauge pressure (above the ambient)", ABSOLUTE: "an absolute pressure"}
_WEATHER = 0.1  # how far a measured ambient pressure may lie from the problem's


class Reference(NamedTuple):
    """The level from which a column of pressures is measured."""

    kind: str | None = None
    """`GAUGE`, `ABSOLUTE`, or None if nothing says which."""
    ambient: float | None = None
    source: str | None = None
    """The file, if there is one."""


class _Owner(np.ndarray):
    reference: Reference


def marked(values: Array, reference: Reference) -> Array:
    """A plain, read-only copy for which `reference_of` gives `reference`.

    The mark is on the memory's owner. So it outlives `t, p = signal` and a slice, but not
    `p + ambient`, which would make it false.
    """
    owner = values.view(_Owner).copy()
    owner.reference = reference
    view: Array = owner.view(np.ndarray)
    view.flags.writeable = False
    return view


def reference_of(values: object) -> Reference:
    while isinstance(values, np.ndarray):
        if isinstance(values, _Owner):
            return values.reference
        values = values.base
    return Reference()


def converted(values: Array, reference: Reference, wanted: str, use: str) -> Array:
    """The pressures as `use` wants them. Those of no stated kind are taken to be that already."""
    if reference.kind in (None, wanted):
        return values
    if reference.ambient is None:
        raise InputError(
            f"{use} wants {_DESCRIBED[wanted]}, but {reference.source} holds "
            f"{_DESCRIBED[reference.kind or wanted]}: read it with the option ambient=, the "
            f"undisturbed pressure in Pa (one atmosphere is {ATMOSPHERE:g})"
        )
    return values + reference.ambient if wanted == ABSOLUTE else values - reference.ambient


def warn_if_gauge(values: Array, reference: Reference, use: str) -> None:
    """For a use that wants an absolute pressure. A hydrophone's record starts in its noise."""
    if reference.kind is None and abs(values[0]) <= 1e-3 * max(0.0, -values.min()):
        _doubt(reference, use, ABSOLUTE, f"{values[0]:g}", GAUGE, "add the ambient pressure")


def warn_if_absolute(values: Array, reference: Reference, use: str, ambient: float) -> None:
    """For a use that wants a gauge pressure."""
    if reference.kind is None and abs(values[0] - ambient) < _WEATHER * ambient:
        start = f"{values[0]:g}, near the ambient pressure"
        _doubt(reference, use, GAUGE, start, ABSOLUTE, "subtract the ambient pressure")


def _doubt(reference: Reference, use: str, wanted: str, start: str, likely: str, sums: str) -> None:
    cure = sums
    if reference.source is not None:
        cure = (
            f"read it with pressure={likely!r} and ambient=, the undisturbed pressure in Pa; "
            f"if not, with pressure={wanted!r}"
        )
    warn(
        f"{use} wants {_DESCRIBED[wanted]}, but {reference.source or 'its table'} starts at "
        f"{start}: if it holds {_DESCRIBED[likely]}, {cure}"
    )
