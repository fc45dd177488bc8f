"""Initial data from a table of radius, density, velocity and pressure."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .._base._checks import finite_array
from .._base._types import Array, Primitives
from ._series import Series

# Cell centres stop half a spacing short of the domain. The extra tenth allows for rounded
# digits, and for cells that grow by up to a half from one to the next.
_REACH = 0.6


class Profile(Series):
    """`profile(r)` gives `(rho, u, p)`, interpolated linearly between the rows.

    A repeated radius is a jump; exactly on it, the outer value holds.
    """

    def __init__(
        self,
        r: ArrayLike,
        rho: ArrayLike,
        u: ArrayLike,
        p: ArrayLike,
        source: str = "profile",
        *,
        lines: Sequence[int] | None = None,
    ) -> None:
        super().__init__({"r": r, "rho": rho, "u": u, "p": p}, source, lines, positive="rho")

    @cached_property
    def _margins(self) -> tuple[float, float]:
        spacings = np.diff(self.r)
        inner, outer = _REACH * spacings[spacings > 0][[0, -1]]
        return float(inner), float(outer)

    @property
    def r(self) -> Array:
        return self._columns[0]

    @property
    def rho(self) -> Array:
        return self._columns[1]

    @property
    def u(self) -> Array:
        return self._columns[2]

    @property
    def p(self) -> Array:
        return self._columns[3]

    def require_cover(self, inner: float, outer: float) -> None:
        """Raise `InputError` unless the table covers the domain, give or take half a cell."""
        self._require_within({"inner": inner, "outer": outer})

    def __call__(self, r: ArrayLike) -> Primitives:
        points = finite_array("r", r)
        if points.size:
            self.require_cover(points.min(), points.max())
        right = np.searchsorted(self.r, points, side="right")
        # Beyond an end both neighbours are the end row, which so holds its value.
        left, right = np.maximum(right - 1, 0), np.minimum(right, self.r.size - 1)
        # Stepping from the nearer row keeps a tiny density beside a large one positive.
        near = np.where(points - self.r[left] <= self.r[right] - points, left, right)
        far = left + right - near
        weight = (points - self.r[near]) / np.where(near == far, np.inf, self.r[far] - self.r[near])
        rho, u, p = (v[near] + weight * (v[far] - v[near]) for v in self._columns[1:])
        return rho, u, p
