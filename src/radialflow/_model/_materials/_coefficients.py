"""A conductivity or a viscosity: a constant, or a table along the temperature."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..._base import _checks, _core
from ..._base._errors import InputError
from ..._base._types import Array

SAMPLED_DECADES = (-12, 12)
"""Of temperature: wide enough for kelvins, electronvolts and scaled problems."""
KNOTS = 8193
USUAL_TEMPERATURES = (293.15, 1.0)
"""A function with gaps is kept around the first of these at which it holds."""


@dataclass(frozen=True, eq=False, repr=False)
class Curve:
    """Values at ascending temperatures, joined by monotone cubics. It unpacks as (T, values)."""

    T: Array
    values: Array

    def __call__(self, T: ArrayLike) -> Array:
        asked = _checks.finite_array("T", T)
        outside = (asked < self.T[0]) | (asked > self.T[-1])
        if outside.any():
            cure = f"the table spans {self.T[0]:g} to {self.T[-1]:g}; extend it"
            raise _checks.refusal("T", asked[outside].flat[0], cure)
        from scipy.interpolate import CubicHermiteSpline

        return np.asarray(CubicHermiteSpline(*self.rows().T)(asked))[()]

    def __iter__(self) -> Iterator[Array]:
        return iter((self.T, self.values))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Curve) and all(map(np.array_equal, self, other))

    def __hash__(self) -> int:
        return hash((self.T.tobytes(), self.values.tobytes()))

    def __repr__(self) -> str:
        return f"<table of {self.T.size} values, T from {self.T[0]:.6g} to {self.T[-1]:.6g}>"

    def rows(self) -> Array:
        """Of a temperature, the value and its slope."""
        return _core.monotone_table(self.T, self.values[:, None])


CoefficientLike: TypeAlias = float | Callable[[Any], Any] | tuple[ArrayLike, ArrayLike]


def checked_coefficient(name: str, given: Any) -> float | Curve | None:
    """None if there is none, which a zero means too."""
    if given is None or isinstance(given, Curve):
        return given
    if callable(given):
        T, values = _sample(name, given)
    elif isinstance(given, tuple | list) or getattr(given, "ndim", 0) > 0:
        T, values = _table(name, given)
    else:
        return _checks.number(name, given, at_least=0.0) or None
    T, values = T + 0.0, values + 0.0  # copies, with one kind of zero
    T.flags.writeable = values.flags.writeable = False
    return Curve(T, values) if values.any() else None


def _table(name: str, given: Any) -> tuple[Array, Array]:
    cure = "give a number, a function of temperature, or (T, values) with two or more of each"
    if len(given) != 2:
        raise _checks.refusal(name, given, cure)
    T, values = (_checks.finite_array(name, column) for column in given)
    if T.ndim != 1 or T.size < 2 or values.shape != T.shape:
        raise _checks.refusal(name, given, cure)
    if T[0] < 0.0 or (np.diff(T) <= 0.0).any():
        raise _checks.refusal(
            name, given, "give (T, values) with absolute temperatures that ascend"
        )
    if values.min() < 0.0:
        raise _checks.refusal(name, given, "give (T, values) with no negative value")
    return T, values


def _sample(name: str, function: Callable[[Any], Any]) -> tuple[Array, Array]:
    """Evenly in log T: over all the decades, and once more over as many as it holds for."""
    low, high = SAMPLED_DECADES
    T = np.logspace(low, high, KNOTS)
    values, errors = _values(function, T)
    span = _usable_span(T, values)
    if span is not None and span.stop - span.start < KNOTS:
        T = np.geomspace(T[max(span.start - 1, 0)], T[min(span.stop, KNOTS - 1)], KNOTS)
        values, errors = _values(function, T)
        span = _usable_span(T, values)
    if span is None or span.stop - span.start < 2:
        reason = f" ({errors[0]!r})" if errors else ""
        raise InputError(
            f"{name} = {function!r} gives no usable value from T = 1e{low} to 1e{high}{reason}: "
            "give a function of the temperature alone that is finite and not negative, or a "
            "table (T, values)"
        )
    return T[span], values[span]


def _values(function: Callable[[Any], Any], T: Array) -> tuple[Array, list[Exception]]:
    """NaN where the function does not hold, and what it raised."""
    errors: list[Exception] = []

    def attempt(T: Array | float) -> Array | None:
        try:
            return np.broadcast_to(_checks.real_array("the result", function(T)), np.shape(T))
        except Exception as error:
            errors[:] = [error]
            return None

    with np.errstate(all="ignore"):
        values = attempt(T.copy())
        if values is None:  # it takes one number at a time, or refuses some
            values = np.array([np.nan if (v := attempt(t)) is None else v for t in T.tolist()])
    # The bound leaves room for slopes.
    return np.where((values >= 0.0) & (values < 1e200), values, np.nan), errors


def _usable_span(T: Array, values: Array) -> slice | None:
    """One run of knots with no gap."""
    edges = np.flatnonzero(np.diff(np.isfinite(values), prepend=False, append=False))
    spans = [slice(start, stop) for start, stop in edges.reshape(-1, 2).tolist()]

    def merit(span: slice) -> tuple[float, ...]:
        low, high = T[span.start], T[span.stop - 1]
        return (*(low <= usual <= high for usual in USUAL_TEMPERATURES), high / low)

    return max(spans, key=merit, default=None)
