"""Sod's shock tube."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array, Primitives
from .._model._materials import IdealGas
from ..exact import riemann
from ._base import IdealGasProblem

INSIDE, OUTSIDE, DIAPHRAGM = (1.0, 0.0, 1.0), (0.125, 0.0, 0.1), 0.5


class Sod(IdealGasProblem):
    """(rho, u, p) = (1, 0, 1) inside r = 0.5 and (0.125, 0, 0.1) outside, between walls."""

    def __init__(
        self,
        *,
        geometry: str = "cylindrical",
        gamma: float = 1.4,
        domain: tuple[float, float] = (0.0, 1.0),
        t_end: float = 0.2,
    ) -> None:
        super().__init__(geometry=geometry, domain=domain, eos=IdealGas(gamma), t_end=t_end)

    def initial(self, r: Array) -> Primitives:
        rho, u, p = (np.where(r < DIAPHRAGM, a, b) for a, b in zip(INSIDE, OUTSIDE, strict=True))
        return rho, u, p

    def _known_jumps(self) -> tuple[float, ...]:
        return (DIAPHRAGM,)

    def exact(self, r: ArrayLike, t: float) -> Primitives:
        """Known in planar geometry alone, and until a wave meets a wall."""
        if self._alpha > 0:
            super().exact(r, t)
        offset = _checks.finite_array("r", r) - DIAPHRAGM
        return riemann(INSIDE, OUTSIDE, self.eos).sample(offset, t)

    def _exact_holds(self, t: float) -> bool:
        _, velocity_at_walls, _ = self.exact(self.domain, t)
        return not velocity_at_walls.any()
