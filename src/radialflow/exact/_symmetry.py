"""Symmetry about r = 0: a negative radius gives the mirror image, as in a ghost cell."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array


def fold(r: ArrayLike) -> tuple[Array, Array]:
    """The distance from the origin, and the sign that the velocity takes."""
    radius = _checks.finite_array("r", r)
    return np.asarray(np.abs(radius)), np.where(radius < 0.0, -1.0, 1.0)
