"""Functions of time, given as callables or tables, made ready for the core."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from . import _pressures
from ._pressures import ABSOLUTE, Reference
from ._spec import Source

SignalLike: TypeAlias = Callable[[float], float] | Iterable[ArrayLike]
"""A function of time, or a table `(times, values)`."""


@dataclass(frozen=True, eq=False)
class Table:
    """A checked table of values at ascending times. A repeated time is a jump."""

    times: Array
    values: Array
    name: str
    origin: Any = None
    """The object that the table came from, if it can name a file and a line."""
    reference: Reference = Reference()  # noqa: RUF009 (immutable)

    def __iter__(self) -> Any:
        return iter((self.times, _pressures.marked(self.values, self.reference)))

    def covers(self, start: float, end: float) -> bool:
        slack = 1e-9 * (self.times[-1] - self.times[0])
        return bool(self.times[0] <= start + slack and end <= self.times[-1] + slack)

    def require_cover(self, start: float, end: float) -> None:
        if self.covers(start, end):
            return
        if self.origin is not None:
            self.origin.require_cover(start, end)
        raise InputError(
            f"{self.name} runs from t = {self.times[0]:g} to {self.times[-1]:g}, but the run needs "
            f"{start:g} to {end:g}: add rows with the true values (those between rows are "
            "interpolated)"
            + (", or end the run earlier" if self.covers(start, self.times[0]) else "")
        )


Signal: TypeAlias = Callable[[float], float] | Table


def as_signal(name: str, value: object, *, pressure: str | None = ABSOLUTE) -> Signal:
    """`pressure` is the kind that this use wants, or None for a wall's path, which cannot jump."""
    if callable(value) or (isinstance(value, Table) and value.name == name):
        return value
    jumps = pressure is not None
    try:
        first, second = value  # type: ignore[misc]
    except (TypeError, ValueError):
        raise _checks.refusal(
            name, value, "give a function of time, or a pair (times, values) of arrays"
        ) from None
    times = _checks.finite_array(f"{name} times", first).copy()  # type: ignore[has-type]
    values = _checks.finite_array(f"{name} values", second).copy()  # type: ignore[has-type]
    if times.ndim != 1 or times.shape != values.shape or times.size < 2:
        raise InputError(
            f"{name} has times of shape {times.shape} and values of shape {values.shape}: give "
            "two arrays of one length, with at least two rows"
        )
    steps = np.diff(times)
    wrong = steps < 0.0 if jumps else steps <= 0.0
    wrong[1:] |= (steps[1:] == 0.0) & (steps[:-1] == 0.0)
    if wrong.any() or times[0] == times[-1]:
        cure = "give ascending times" + (", with at most two rows at a jump" if jumps else "")
        raise _checks.refusal(f"{name} time", times[1:][wrong.argmax()], cure)
    origin = value if hasattr(value, "require_cover") else None
    if pressure is None:
        return Table(times, values, name, origin)
    reference = _pressures.reference_of(second)  # type: ignore[has-type]
    values = _pressures.converted(values, reference, pressure, name)
    if pressure == ABSOLUTE:
        _pressures.warn_if_gauge(values, reference, name)
    return Table(times, values, name, origin, reference._replace(kind=reference.kind and pressure))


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
    if 0.0 in signal.times:
        return float(signal.values[np.searchsorted(signal.times, 0.0)])
    return table_function(signal)(0.0)


def _pressure_rows(table: Table) -> Array:
    """For the core. They never overshoot the data."""
    return _core.monotone_table(table.times, np.ascontiguousarray(table.values[:, None]))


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
    rows = _core.path_table(signal.times, signal.values)
    return np.vectorize(lambda t: _core.interpolate(rows, t), otypes=[float])


def path_source(
    signal: Signal, velocity: Callable[[float], float] | None, time_scale: float, t_end: float
) -> Source:
    """A wall's position and speed. `time_scale` is short against any motion that the grid holds."""
    if isinstance(signal, Table):
        return Source(table=_core.path_table(signal.times, signal.values))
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
