"""The limit of a quantity's values on finer and finer grids, and how far to trust it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._base._types import Array

REFINEMENTS = (1.0, 1.5, 2.0, 3.0, 4.0)
"""Any three values fit a power law, so the two grids between the doublings test it."""
ROUND_OFF = 1e-11
"""What a long run leaves in a quantity, over its size."""
SCHEME_ORDER = 5.0
LOWEST_ORDER, HIGHEST_ORDER = 0.5, 7.0
MISFIT = 0.15
"""The share of a doubling's change by which the grid within it may miss the power law."""
SAFETY = 5.0
"""The error over the last doubling's change. Behind a strong shock the order falls on finer grids,
and up to this much was still to come in Sedov's blast."""
SETTLED = 1e-3
"""A scatter this small, over the quantity's size, need not shrink."""


class Limit(NamedTuple):
    value: float
    error: float
    """Infinite if the values have no limit in sight."""
    order: float
    remark: str = ""


def limit_of(values: Sequence[float], refinements: Sequence[float] = REFINEMENTS) -> Limit:
    """From finite values on grids that are as near to `REFINEMENTS` as whole cells allow."""
    q, finest = np.array(values), values[-1]
    noise = ROUND_OFF * float(np.abs(q).max())
    coarse, fine = float(np.ptp(q[:3])), float(np.ptp(q[2:]))
    if coarse + fine <= 2.0 * noise:
        return Limit(finest, 2.0 * noise, math.nan, "the grids agree to round-off")
    if fine <= noise:
        return Limit(finest, coarse, math.nan, "the finer grids agree to round-off")
    order = math.log2(max(coarse, noise) / fine)
    steps = np.diff(q)
    is_monotone = bool((steps > 0.0).all() or (steps < 0.0).all())
    if order < LOWEST_ORDER and is_monotone:
        remark = "the changes grow" if order < 0.0 else "the changes shrink too slowly"
        return Limit(finest, math.inf, order, remark)
    if is_monotone and order <= HIGHEST_ORDER and _fits(q, np.array(refinements), order):
        correction = (finest - values[2]) / (2.0 ** min(order, SCHEME_ORDER) - 1.0)
        return Limit(finest + correction, SAFETY * fine, order)
    # The finer grids may agree by chance.
    error = max(SAFETY * fine, 2.0 * coarse)
    if order > HIGHEST_ORDER:
        return Limit(finest, error, order, "not extrapolated, as the order is above the scheme's")
    if is_monotone or order >= 1.0 or max(coarse, fine) <= SETTLED * abs(finest):
        return Limit(finest, error, order, "uneven, so not extrapolated")
    return Limit(finest, math.inf, order, "the values oscillate")


def _fits(q: Array, refinements: Array, order: float) -> bool:
    def share(x: Array) -> Array:
        return np.asarray((x[1::2] - x[:-1:2]) / np.diff(x[::2]))

    return bool(np.abs(share(q) - share(refinements**-order)).max() <= MISFIT)
