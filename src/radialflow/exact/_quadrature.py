"""Gauss-Legendre quadrature."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base._types import Array


def gauss(low: ArrayLike, high: ArrayLike, count: int) -> tuple[Array, Array]:
    """Nodes and weights, along a new last axis, for each interval from `low` to `high`."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    start = np.asarray(low, dtype=np.float64)[..., None]
    half = 0.5 * (np.asarray(high, dtype=np.float64)[..., None] - start)
    return start + half * (nodes + 1.0), half * weights
