"""The two smooth problems of Wang & Johnsen."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array, Primitives
from .._model._boundaries import Outflow
from .._model._materials import IdealGas
from .._model._spec import Spec
from ..exact import _acoustics
from ..exact._range import in_range
from ._base import IdealGasProblem, ReadyMade

PULSE = (0.4, 0.6)
LINEAR_AMPLITUDE = 2e-3
"""By the default `t_end`, in air, a pulse of this size has steepened by nearly 1%."""


def _sine_pulse(phase: Array, r: Array, power: int) -> Array:
    """sin^4(pi phase) / r^power for a phase between 0 and 1, and zero elsewhere."""
    inside = (phase > 0.0) & (phase < 1.0) & (r > 0.0)
    sine = np.sin(np.pi * np.where(inside, phase, 0.0))
    # The ratio stays in range where the powers of a tiny r would both underflow.
    return np.asarray((sine / np.where(inside, r, 1.0)) ** power * sine ** (4 - power))


class Advection(ReadyMade):
    """phi_t + speed (r^alpha phi)_r / r^alpha = 0, from sin^4(pi r) / r^alpha on [0, 1]."""

    def __init__(
        self,
        *,
        geometry: str = "cylindrical",
        speed: float = 1.0,
        domain: tuple[float, float] = (0.0, 2.5),
        t_end: float = 1.0,
    ) -> None:
        self.speed = _checks.positive("speed", speed)
        super().__init__(geometry=geometry, domain=domain, outer=Outflow(), t_end=t_end)
        if self.domain[0] != 0.0:
            raise _checks.refusal("domain", domain, "start at r = 0, where the pulse does")

    def initial(self, r: Array) -> Array:
        return self.exact(r, 0.0)

    def exact(self, r: ArrayLike, t: float) -> Array:
        """phi."""
        r = _checks.finite_array("r", r)
        travel = self.speed * _checks.number("t", t, at_least=0.0)
        return _sine_pulse(np.maximum(r, 0.0) - travel, r, self._alpha)

    def _lower(self, cells: Any, stretch: Any) -> Spec:
        if stretch is not None:
            raise _checks.refusal(
                "stretch", stretch, "Advection has a uniform grid; leave stretch out"
            )
        if self.source is not None:
            raise _checks.refusal("source", self.source, "Advection has no rho, u or p; remove it")
        return replace(super()._lower(cells, None), advection_speed=self.speed)

    def _start(
        self, r: Array, cells: tuple[int, ...], volumes: Callable[[int], Array]
    ) -> tuple[Array, ...]:
        phi = _checks.finite_array("initial", self.initial(r))
        if phi.shape != r.shape:
            raise _checks.refusal("initial", phi, f"give phi as an array of shape {r.shape}")
        return (np.ascontiguousarray(phi),)


def _acoustic_pulse(r: Array) -> Array:
    return _sine_pulse((np.clip(r, *PULSE) - PULSE[0]) / (PULSE[1] - PULSE[0]), r, 1)


class Acoustics(IdealGasProblem):
    """A weak pulse, `amplitude` sin^4(5 pi r) / r on [0.4, 0.6], in a gas with rho = c = 1."""

    def __init__(
        self,
        *,
        geometry: str = "spherical",
        amplitude: float = 1e-4,
        gamma: float = 1.4,
        domain: tuple[float, float] = (0.0, 1.0),
        t_end: float = 0.2,
    ) -> None:
        self.amplitude = _checks.number("amplitude", amplitude)
        super().__init__(geometry=geometry, domain=domain, eos=IdealGas(gamma), t_end=t_end)

    def _perturbed(self, pressure: Array, velocity: Array) -> Primitives:
        size = self.amplitude
        return in_range(
            lambda: (1.0 + size * pressure, size * velocity, 1.0 / self.gamma + size * pressure),
            lambda: {"amplitude": size},
        )

    def initial(self, r: Array) -> Primitives:
        return self._perturbed(_acoustic_pulse(r), np.zeros_like(r))

    def exact(self, r: ArrayLike, t: float) -> Primitives:
        """The linear solution, for a weak pulse and until the wave meets a wall at r > 0."""
        wave = _acoustics.linear_wave(_acoustic_pulse, r, t, alpha=self._alpha, support=PULSE)
        return self._perturbed(*wave)

    def _exact_holds(self, t: float) -> bool:
        steepening = max(1.0, (self.gamma + 1.0) / 2.4 * t / 0.2)
        if abs(self.amplitude) * steepening > LINEAR_AMPLITUDE:
            return False
        inner, outer = self.domain
        return t <= outer - PULSE[1] and (inner == 0.0 or 0.0 < inner <= PULSE[0] - t)
