"""A rough forecast of how far a drive pulls a bubble open. It sizes the grid and nothing else."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from .._base import _core
from .._base._types import Array
from .._model._signals import Signal, Table


def _samples(drive: Signal, t_end: float | None) -> tuple[Array, Array]:
    if isinstance(drive, Table):
        return drive.t, drive.values
    times = np.linspace(0.0, t_end, _core.FORECAST_INTERVALS + 1) if t_end else np.zeros(1)
    pressures = np.zeros_like(times)
    # A function that fails is for the run to report, if it gets that far.
    with suppress(Exception):
        for k, t in enumerate(times.tolist()):
            pressures[k] = np.asarray(drive(t)).item()
    return times, np.where(np.isfinite(pressures), pressures, 0.0)


def driven_growth(
    drive: Signal, t_end: float | None, radius: float, density: float, vapour_pressure: float
) -> float:
    """The largest radius over the first."""
    end = np.inf if t_end is None else t_end
    times, pressures = _samples(drive, t_end)
    return _core.driven_growth(times, pressures, end, radius, density, vapour_pressure)
