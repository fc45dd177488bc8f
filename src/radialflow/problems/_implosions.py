"""Two flows that focus at the origin, fed by their exact solutions at the outer end."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array, Primitives
from .._model._boundaries import Tabulated
from .._model._materials import IdealGas
from ..exact import _guderley, _noh
from ..exact._range import in_range, out_of_range
from ._base import IdealGasProblem

COLD = 1e-7
"""The pressure of the cold gas, in units of its density times the flow's speed squared."""
WIDEST_SCALE = 1e290
"""Leaves room for the compression, and for differences over a short time."""


class Implosion(IdealGasProblem):
    def __init__(
        self,
        geometry: str,
        gamma: float,
        density: float,
        speed: float,
        domain: tuple[float, float],
        t_end: float,
        **speed_arguments: float,
    ) -> None:
        outer = Tabulated(self._warmed)
        eos = IdealGas(gamma)
        self.density = _checks.positive("density", density)
        pressure = self.density * (speed * speed)
        self._arguments = {"gamma": eos.gamma, "density": self.density, **speed_arguments}
        scales = speed * speed, self.density, eos.gamma * pressure
        if not all(1.0 / WIDEST_SCALE < scale < WIDEST_SCALE for scale in scales):
            raise out_of_range(self._arguments)
        super().__init__(geometry=geometry, domain=domain, eos=eos, outer=outer, t_end=t_end)
        if self.domain[0] != 0.0:
            raise _checks.refusal("domain", domain, "start at r = 0, where the flow focuses")
        self._cold_pressure = COLD * self.density * speed**2
        # The outer end follows a table of cubics in time.
        rate = eos.gamma * abs(speed) / self.domain[1]
        cubics = [value * rate * rate * rate for value in (self.density, abs(speed), pressure)]
        if max(cubics) > WIDEST_SCALE:
            raise out_of_range(self._arguments | {"domain[1]": self.domain[1]})

    def _warmed(self, r: Array, t: Any) -> Primitives:
        """The exact solution, with a small, adiabatic pressure in the cold gas."""
        rho, u, p = self.exact(r, t)
        compression = np.where(p > 0.0, 1.0, rho / self.density)
        cold = in_range(
            lambda: self._cold_pressure * compression**self.gamma, lambda: self._arguments
        )
        return rho, u, np.where(p > 0.0, p, cold)

    def initial(self, r: Array) -> Primitives:
        return self._warmed(r, 0.0)


class Noh(Implosion):
    """A cold gas flows inward at `velocity` (negative), and stops behind a shock."""

    def __init__(
        self,
        *,
        geometry: str = "spherical",
        gamma: float = 5.0 / 3.0,
        density: float = 1.0,
        velocity: float = -1.0,
        domain: tuple[float, float] = (0.0, 1.0),
        t_end: float = 0.6,
    ) -> None:
        self.velocity = _checks.number("velocity", velocity)
        if self.velocity >= 0.0:
            raise _checks.refusal("velocity", velocity, "give a negative number: the gas flows in")
        super().__init__(
            geometry, gamma, density, self.velocity, domain, t_end, velocity=self.velocity
        )

    def exact(self, r: ArrayLike, t: float) -> Primitives:
        return _noh.profile(
            r, t, alpha=self._alpha, gamma=self.gamma, density=self.density, velocity=self.velocity
        )


class Guderley(Implosion):
    """A shock converges from `shock_radius` at t = 0, focuses at `focus_time`, and rebounds.

    The domain defaults to twice the shock's radius, and `t_end` to 1.5 times the focus time.
    """

    def __init__(
        self,
        *,
        geometry: str = "spherical",
        gamma: float = 1.4,
        density: float = 1.0,
        shock_radius: float = 1.0,
        focus_time: float = 1.0,
        domain: tuple[float, float] | None = None,
        t_end: float | None = None,
    ) -> None:
        self.shock_radius = _checks.positive("shock_radius", shock_radius)
        self.focus_time = _checks.positive("focus_time", focus_time)
        super().__init__(
            geometry,
            gamma,
            density,
            self.shock_radius / self.focus_time,
            (0.0, 2.0 * self.shock_radius) if domain is None else domain,
            1.5 * self.focus_time if t_end is None else t_end,
            shock_radius=self.shock_radius,
            focus_time=self.focus_time,
        )

    def _known_jumps(self) -> tuple[float, ...]:
        return (self.shock_radius,)

    @property
    def exponent(self) -> float:
        """Lambda: the shock's radius goes as the time from focusing to the power 1 / lambda."""
        return _guderley.exponent(self._alpha, self.gamma)

    def exact(self, r: ArrayLike, t: float) -> Primitives:
        return _guderley.profile(
            r,
            t,
            alpha=self._alpha,
            gamma=self.gamma,
            density=self.density,
            shock_radius=self.shock_radius,
            focus_time=self.focus_time,
        )
