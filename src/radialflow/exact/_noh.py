"""Noh's problem (J. Comput. Phys. 72, 1987): cold gas falls on the origin at uniform speed."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Primitives
from ._range import range_checked
from ._symmetry import fold


@range_checked
def profile(
    r: ArrayLike, t: ArrayLike, *, alpha: int, gamma: float, density: float, velocity: float
) -> Primitives:
    """(rho, u, p) for an inflow `velocity` < 0. A point on the shock counts as shocked."""
    radius, sign, t = np.broadcast_arrays(*fold(r), _checks.finite_array("t", t))
    if (t < 0.0).any():
        raise _checks.refusal("t", t.min(), "give a number of at least 0")
    if not velocity < 0.0:
        raise _checks.refusal("velocity", velocity, "give a negative number, for inflow")
    travel = -velocity * t
    shocked = (radius <= 0.5 * (gamma - 1.0) * travel) & (t > 0.0)
    plateau = density * ((gamma + 1.0) / (gamma - 1.0)) ** (alpha + 1)
    convergence = 1.0 + np.divide(
        travel, radius, out=np.zeros_like(radius), where=~shocked & (radius > 0.0)
    )
    return (
        np.where(shocked, plateau, density * convergence**alpha),
        np.where(shocked, 0.0, sign * velocity),
        np.where(shocked, 0.5 * (gamma - 1.0) * plateau * velocity**2, 0.0),
    )
