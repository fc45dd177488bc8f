"""One side of a Riemann problem in a stiffened gas.

A stiffened gas is an ideal gas in the shifted pressure p + p_inf, so the wave curves are those of
Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics", chapter 4.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .._base._types import Array, Primitives


@dataclass(frozen=True)
class GasSide:
    """One initial state, mirrored if need be so that its wave runs to the right.

    `strength` is log((p* - floor) / (p - floor)): positive for a shock, -inf at a vacuum. The
    logarithm keeps the velocity right where the ratio itself would underflow.
    """

    rho: float
    u: float
    p: float
    gamma: float
    floor: float  # -p_inf

    @property
    def shifted_pressure(self) -> float:
        return self.p - self.floor

    @property
    def sound_speed(self) -> float:
        return math.sqrt(self.gamma * self.shifted_pressure / self.rho)

    def shock_mach(self, strength: float) -> float:
        gamma = self.gamma
        return math.sqrt(1.0 + (gamma + 1.0) / (2.0 * gamma) * math.expm1(strength))

    def velocity_behind(self, strength: float) -> float:
        gamma = self.gamma
        if strength > 0.0:
            gain = math.expm1(strength) / (gamma * self.shock_mach(strength))
        else:
            gain = 2.0 / (gamma - 1.0) * math.expm1((gamma - 1.0) / (2.0 * gamma) * strength)
        return self.u + self.sound_speed * gain

    def sample(self, speed: Array, strength: float, p_star: float) -> Primitives:
        """The state on the rays x / t = `speed`, as if the star state went on to the left."""
        gamma, c = self.gamma, self.sound_speed
        u_star = self.velocity_behind(strength)
        if strength > 0.0:
            mach = self.shock_mach(strength)
            ahead = speed > self.u + mach * c
            compression = (gamma + 1.0) / (gamma - 1.0 + 2.0 / mach**2)
            return (
                np.where(ahead, self.rho, self.rho * compression),
                np.where(ahead, self.u, u_star),
                np.where(ahead, self.p, p_star),
            )
        c_star = c * math.exp((gamma - 1.0) / (2.0 * gamma) * strength)
        tail, head = u_star + c_star, self.u + c
        regions = [speed >= head, speed <= tail]
        ray = np.clip(speed, tail, head)
        c_fan = c_star + (gamma - 1.0) / (gamma + 1.0) * (ray - tail)
        expansion = (c_fan / c) ** (2.0 / (gamma - 1.0))
        p_fan = self.shifted_pressure * expansion**gamma + self.floor
        return (
            np.where(regions[0], self.rho, self.rho * expansion),
            np.select(regions, [self.u, u_star], ray - c_fan),
            np.select(regions, [self.p, p_star], p_fan),
        )
