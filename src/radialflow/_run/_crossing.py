"""Foresees a wall that would cross its domain.

The core stops such a run too, but only late: as a gas is squeezed to nothing its sound speed
grows, and the last steps of a slow wall take minutes.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._base import _core
from .._base._types import Array
from .._model import _signals
from .._model._signals import Signal, Table
from .._model._spec import EndKind, Spec

SAMPLES = 257


def _sample_times(signals: Sequence[Signal | None], start: float, end: float) -> Array:
    """Even samples, and every row of a table, so that a brief excursion is seen."""
    rows = [signal.t for signal in signals if isinstance(signal, Table)]
    times = np.unique(np.concatenate([np.linspace(start, end, SAMPLES), *rows]))
    return times[(start <= times) & (times <= end)]


def _radii(signal: Signal, times: Array) -> Array:
    path = _signals.path_of(signal)
    if isinstance(signal, Table):
        # A table that is too short is refused as such, not extrapolated into a crossing.
        return np.asarray(path(np.minimum(times, signal.t[-1])))
    return np.array([path(t) for t in times.tolist()])


def stop_before_crossing(
    spec: Spec, signals: Sequence[Signal | None], start: float, end: float
) -> float | None:
    """If the walls meet by `end`, the last time before the core counts them as squeezed."""
    if {end.kind for end in spec.ends if end.moves} != {EndKind.MOVING_WALL}:
        return None
    times = _sample_times(signals, start, end)
    paths, positions = [], spec.positions[:: len(spec.zones)]
    for side in range(2):
        signal = signals[side]
        if spec.ends[side].kind != EndKind.MOVING_WALL:
            paths.append(np.full(times.size, positions[side]))
        elif signal is None:
            return None
        else:
            paths.append(_radii(signal, times))
    last_roomy = start
    for t, inner, outer in zip(times.tolist(), *paths, strict=True):
        room = _core.room_between(spec.alpha, positions[0], positions[1], inner, outer)
        if room["closed"]:
            return last_roomy
        if not room["squeezed"]:
            last_roomy = t
    return None
