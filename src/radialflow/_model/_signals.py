"""Functions of time, given as callables or tables, made ready for the core."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks, _core
from .._base._types import Array
from . import _pressures, _signal_table
from ._pressures import ABSOLUTE
from ._spec import Source

SignalLike: TypeAlias = Callable[[float], float] | Iterable[ArrayLike]
"""A function of time, or a table `(times, values)`."""


class Table(_signal_table.Signal):
    """A signal table that has been made ready for the argument `name`."""

    def __init__(self, name: str, given: Any, pressure: str | None) -> None:
        try:
            times, values = given
        except (TypeError, ValueError):
            cure = "give a function of time, or a pair (times, values) of arrays"
            raise _checks.refusal(name, given, cure) from None
        reference = _pressures.reference_of(values)
        times = _checks.real_array(f"{name} times", times)
        values = _checks.real_array(f"{name} values", values)
        if pressure is not None:
            values = _pressures.converted(values, reference, pressure, name)
        super().__init__(
            times,
            values,
            name,
            quantity="radius" if pressure is None else "pressure",
            _reference=reference._replace(kind=reference.kind and pressure),
        )
        self.name = name
        if isinstance(given, _signal_table.Signal):
            self.source, self._end_places = given.source, given._end_places
        if pressure == ABSOLUTE:
            _pressures.warn_if_gauge(self.values, reference, name)


Signal: TypeAlias = Callable[[float], float] | Table


def as_signal(name: str, value: object, *, pressure: str | None = ABSOLUTE) -> Signal:
    """`pressure` is the kind that this use wants, or None for a wall's path, which cannot jump."""
    if callable(value) or (isinstance(value, Table) and value.name == name):
        return value
    return Table(name, value, pressure)


def number_or_signal(name: str, value: object) -> float | Signal:
    """An absolute pressure."""
    if isinstance(value, numbers.Real) or getattr(value, "ndim", 1) == 0:
        return _checks.number(name, value)
    return as_signal(name, value)


def _value_of(name: str, function: Callable[[float], float], t: float) -> float:
    value = function(t)
    if isinstance(value, float):
        return value
    array = _checks.real_array(f"{name}({t:g})", value)
    if array.size != 1:
        raise _checks.refusal(f"{name}({t:g})", value, "return one number")
    return float(array.item())


def value_at_start(name: str, signal: Signal) -> float:
    """The value at t = 0; before the jump, if a table has one there."""
    if not isinstance(signal, Table):
        return _checks.number(f"{name}(0)", _value_of(name, signal, 0.0))
    signal.require_cover(0.0, 0.0)
    if 0.0 in signal.t:
        return float(signal.values[np.searchsorted(signal.t, 0.0)])
    return table_function(signal)(0.0)


def _pressure_rows(table: Table) -> Array:
    """For the core. They never overshoot the data."""
    return _core.monotone_table(table.t, np.ascontiguousarray(table.values[:, None]))


def table_function(table: Table) -> Callable[[float], float]:
    """A table of pressures, interpolated as the core does it."""
    rows = _pressure_rows(table)
    return lambda t: _core.interpolate(rows, t)


def pressure_source(name: str, signal: Signal) -> Source:
    if isinstance(signal, Table):
        return Source(table=_pressure_rows(signal))
    return Source(function=lambda t: (_value_of(name, signal, t), 0.0))


def path_of(signal: Signal) -> Callable[[Any], Any]:
    """A wall's position. That from a table also takes an array of times."""
    if not isinstance(signal, Table):
        return lambda t: _value_of("radius", signal, t)
    rows = _core.path_table(signal.t, signal.values)
    return np.vectorize(lambda t: _core.interpolate(rows, t), otypes=[float])


def path_source(
    signal: Signal, velocity: Callable[[float], float] | None, time_scale: float, t_end: float
) -> Source:
    """A wall's position and speed. `time_scale` is short against any motion that the grid holds."""
    if isinstance(signal, Table):
        return Source(table=_core.path_table(signal.t, signal.values))
    path = path_of(signal)

    def position_and_speed(t: float) -> tuple[float, float]:
        # Backward differences, except at the start: the function need not be defined past the run.
        step = 2.0 ** math.floor(math.log2(max(time_scale, 1e-12 * t)))
        if t >= 4.0 * step:
            step = -step
        r = [path(t + k * step) for k in range(5)]
        rise = 4.0 * (r[1] - r[0]) - 3.0 * (r[2] - r[0]) + (r[3] - r[0]) / 0.75 - (r[4] - r[0]) / 4
        return r[0], rise / step

    if velocity is None:
        return Source(function=position_and_speed)
    # Most of a few scattered times must agree; a corner may spoil one or two.
    times = np.sqrt(np.arange(0.5, 9.0) / 9.0).tolist() if t_end else []
    pairs = np.array(
        [
            (position_and_speed(x * t_end)[1], _value_of("velocity", velocity, x * t_end))
            for x in times
        ]
    ).reshape(-1, 2)
    noise = 1e-13 * abs(path(0.0)) / time_scale
    wrong = np.abs(pairs[:, 0] - pairs[:, 1]) > 0.05 * np.abs(pairs).max(initial=0.0) + noise
    if wrong.sum() > 4:
        k = int(wrong.argmax())
        raise _checks.refusal(
            f"velocity({times[k] * t_end:g})",
            pairs[k, 1],
            f"the radius changes at {pairs[k, 0]:g} there; give its derivative, or leave it out",
        )
    return Source(function=lambda t: (path(t), _value_of("velocity", velocity, t)))
