"""The compiled kernels on arrays, for a `Discretization` written in Python.

Each takes values with three ghost cells at both ends, and gives values at the faces of the cells
in between: n + 6 points give n + 1 faces.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._base import _checks, _core
from ._base._errors import InputError
from ._base._types import Array
from ._model._materials import Material, runnable
from ._model._spec import GHOSTS
from ._run._discretizations import MethodOne, Stage

__all__ = ["Stage", "face_fluxes", "weno5"]


def weno5(values: ArrayLike, epsilon: float = 1e-6) -> tuple[Array, Array]:
    """The left- and right-biased face values, with Jiang and Shu's weights."""
    points = np.ascontiguousarray(_checks.finite_array("values", values))
    if points.ndim != 1 or points.size < 2 * GHOSTS:
        raise InputError(f"values has shape {points.shape}: give one row of at least 6 points")
    left, right = _core.weno5(points, MethodOne(epsilon=epsilon).epsilon)
    return left, right


def face_fluxes(state: ArrayLike, eos: Material, epsilon: float = 1e-6) -> Array:
    """The planar Euler fluxes by characteristic WENO5 and local Lax-Friedrichs splitting.

    `state` has rows rho, rho u and E; the result has rows of mass, momentum and energy flux.
    """
    q = _checks.finite_array("state", state)
    law = runnable("eos", eos)._compiled()
    fewest = _core.MIN_CELLS + 2 * GHOSTS
    if q.ndim != 2 or q.shape[0] != 3 or q.shape[1] < fewest:
        raise InputError(f"state has shape {q.shape}: give 3 rows of at least {fewest} points")
    cells = np.ascontiguousarray(q[:, GHOSTS:-GHOSTS])
    ghosts = np.hstack([q[:, GHOSTS - 1 :: -1], q[:, -GHOSTS:]]).T.ravel()
    epsilon = MethodOne(epsilon=epsilon).epsilon
    try:
        return _core.face_fluxes(cells, ghosts, law, epsilon)
    except _core.Failure as failure:
        raise InputError(f"state: {failure.explanation}") from None
