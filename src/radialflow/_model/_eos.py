"""Equations of state."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array


@dataclass(frozen=True)
class StiffenedGas:
    """p = (gamma - 1) rho e - gamma p_inf. Tension is valid as long as p + p_inf > 0."""

    gamma: float
    p_inf: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "gamma", _checks.number("gamma", self.gamma, above=1.0))
        object.__setattr__(self, "p_inf", _checks.number("p_inf", self.p_inf, at_least=0.0))

    def sound_speed(self, rho: ArrayLike, p: ArrayLike) -> Array:
        density, pressure = _checks.finite_array("rho", rho), _checks.finite_array("p", p)
        if (density <= 0.0).any():
            raise _checks.refusal("rho", density.min(), "give a positive density")
        if (pressure + self.p_inf < 0.0).any():
            raise _checks.refusal("p", pressure.min(), f"give at least {0.0 - self.p_inf:g}")
        return np.sqrt(self.gamma * (pressure + self.p_inf) / density)

    def energy(self, rho: ArrayLike, p: ArrayLike) -> Array:
        """The internal energy per mass."""
        density, pressure = _checks.real_array("rho", rho), _checks.real_array("p", p)
        return (pressure + self.gamma * self.p_inf) / ((self.gamma - 1.0) * density)

    def pressure(self, rho: ArrayLike, e: ArrayLike) -> Array:
        """The pressure at an internal energy `e` per mass."""
        density, energy = _checks.real_array("rho", rho), _checks.real_array("e", e)
        return (self.gamma - 1.0) * density * energy - self.gamma * self.p_inf


@dataclass(frozen=True)
class IdealGas(StiffenedGas):
    """p = (gamma - 1) rho e."""

    gamma: float = 1.4
    p_inf: float = field(default=0.0, init=False, repr=False)
