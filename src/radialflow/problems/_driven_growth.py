"""A rough forecast of how far a drive pulls a bubble open. It sizes the grid and nothing else."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from .._base._types import Array
from .._model._signals import Signal, Table

INTERVALS = 1009
"""A prime, so that the samples seldom keep step with a periodic drive."""


def _samples(drive: Signal, t_end: float | None) -> tuple[Array, Array]:
    if isinstance(drive, Table):
        times = np.clip(drive.times, 0.0, t_end)
        times = np.union1d(times, np.linspace(0.0, times[-1], INTERVALS + 1))
        return times, np.interp(times, drive.times, drive.values)
    times = np.linspace(0.0, t_end, INTERVALS + 1) if t_end else np.zeros(1)
    pressures = np.zeros_like(times)
    # A function that fails is for the run to report, if it gets that far.
    with suppress(Exception):
        for k, t in enumerate(times.tolist()):
            pressures[k] = np.asarray(drive(t)).item()
    return times, np.where(np.isfinite(pressures), pressures, 0.0)


def driven_growth(drive: Signal, t_end: float | None, radius: float, density: float) -> float:
    """The largest radius over the first, from the spell of tension that moves the wall farthest.

    By Rayleigh's equation a large cavity under a tension T opens at sqrt(2 T / (3 density)).
    """
    times, pressures = _samples(drive, t_end)
    speeds = np.sqrt(np.maximum(-pressures, 0.0) / (1.5 * density))
    travel = np.cumsum(speeds * np.diff(times, prepend=0.0))
    before_spell = np.maximum.accumulate(np.where(speeds == 0.0, travel, 0.0))
    return 1.0 + float((travel - before_spell).max()) / radius
