"""Scales that suit the data."""

from __future__ import annotations

import numpy as np
from matplotlib.colors import LogNorm, Normalize, SymLogNorm

from .._base._types import Array
from .._output._results import Frame

LOGARITHMIC_RATIO = 100.0
WIDE_RATIO = 10.0
"""Of radii, or of the sizes of layers."""
FAINTEST = 1e-8
"""The share of the peak below which a colour scale stops: a near-vacuum would use it all up."""


def spans_decades(values: Array) -> bool:
    """Whether the values are positive, and too far apart for a linear scale."""
    known = values[np.isfinite(values)]
    return known.size > 0 and bool(0.0 < LOGARITHMIC_RATIO * known.min() < known.max())


def spans_radii(frame: Frame) -> bool:
    """Whether the layers around the first reach too far for a linear axis."""
    first = frame.r[frame._cells[0] - 1]
    return bool(frame._layer_cells and frame.r[0] > 0.0 and frame.r[-1] > WIDE_RATIO * first)


def pressure_colours(p: Array) -> tuple[Normalize, str]:
    """A norm and a colour map. With more than slight tension, zero is white and tension is blue."""
    low, high = float(p.min()), float(p.max())
    if spans_decades(p):
        return LogNorm(max(low, FAINTEST * high), high), "viridis"
    if low >= 0.0:
        return Normalize(low, high), "viridis"
    peak = max(high, -low)
    if peak > LOGARITHMIC_RATIO * -low:
        linear = 10.0 ** np.floor(np.log10(max(-low, FAINTEST * peak)))
        return SymLogNorm(linear, vmin=low, vmax=peak), "viridis"
    return Normalize(-peak, peak), "RdBu_r"
