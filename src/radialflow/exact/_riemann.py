"""The Riemann problem between two stiffened gases.

A stiffened gas is an ideal gas in the shifted pressure p + p_inf, so the wave curves are those of
Toro, "Riemann Solvers and Numerical Methods for Fluid Dynamics", chapter 4.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array, Primitives
from .._model._eos import IdealGas, StiffenedGas

_AIR = IdealGas(1.4)


@dataclass(frozen=True)
class _Side:
    """One initial state, mirrored if need be so that its wave runs to the right.

    `strength` is log((p* + p_inf) / (p + p_inf)): positive for a shock, -inf at a vacuum. The
    logarithm keeps the velocity right where the ratio itself would underflow.
    """

    rho: float
    u: float
    p: float
    eos: StiffenedGas

    @property
    def shifted_pressure(self) -> float:
        return self.p + self.eos.p_inf

    @property
    def sound_speed(self) -> float:
        return math.sqrt(self.eos.gamma * self.shifted_pressure / self.rho)

    def shock_mach(self, strength: float) -> float:
        gamma = self.eos.gamma
        return math.sqrt(1.0 + (gamma + 1.0) / (2.0 * gamma) * math.expm1(strength))

    def velocity_behind(self, strength: float) -> float:
        gamma = self.eos.gamma
        if strength > 0.0:
            gain = math.expm1(strength) / (gamma * self.shock_mach(strength))
        else:
            gain = 2.0 / (gamma - 1.0) * math.expm1((gamma - 1.0) / (2.0 * gamma) * strength)
        return self.u + self.sound_speed * gain

    def sample(self, speed: Array, strength: float, p_star: float) -> Primitives:
        """The state on the rays x / t = `speed`, as if the star state went on to the left."""
        gamma, c = self.eos.gamma, self.sound_speed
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
        p_fan = self.shifted_pressure * expansion**gamma - self.eos.p_inf
        return (
            np.where(regions[0], self.rho, self.rho * expansion),
            np.select(regions, [self.u, u_star], ray - c_fan),
            np.select(regions, [self.p, p_star], p_fan),
        )


@dataclass(frozen=True)
class RiemannSolution:
    """What `riemann` returns: the pressure and velocity at the contact, and the whole flow.

    If the two sides part, the gap has zero density, u = x / t and p = `p_star` = minus the smaller
    p_inf, and `u_star` is the speed of its middle.
    """

    p_star: float
    u_star: float
    _sides: tuple[_Side, _Side] = field(repr=False)
    _strengths: tuple[float, float] = field(repr=False)

    def sample(self, x: ArrayLike, t: float) -> Primitives:
        """(rho, u, p) at distances `x` from the initial jump. The contact counts as right."""
        position = _checks.finite_array("x", x)
        time = _checks.number("t", t, at_least=0.0)
        with np.errstate(over="ignore"):  # an infinite speed picks the initial state
            speed = position / time if time > 0.0 else np.where(position < 0.0, -np.inf, np.inf)
        (left, right), (left_strength, right_strength) = self._sides, self._strengths
        rho_left, u_left, p_left = left.sample(-speed, left_strength, self.p_star)
        rho_right, u_right, p_right = right.sample(speed, right_strength, self.p_star)
        on_left = speed < self.u_star
        rho = np.where(on_left, rho_left, rho_right)
        u = np.where(on_left, 0.0 - u_left, u_right)
        p = np.where(on_left, p_left, p_right)
        if -math.inf in self._strengths:
            gap = (speed > -left.velocity_behind(left_strength)) & (
                speed < right.velocity_behind(right_strength)
            )
            rho, u = np.where(gap, 0.0, rho), np.where(gap, speed, u)
        return rho, u, p


def riemann(
    left: ArrayLike,
    right: ArrayLike,
    eos: StiffenedGas = _AIR,
    right_eos: StiffenedGas | None = None,
) -> RiemannSolution:
    """Solve the planar Riemann problem between the states `left` and `right`, each (rho, u, p).

    `eos` holds on both sides unless `right_eos` is given. Tension is valid while p + p_inf > 0.
    """
    eos = _checks.instance("eos", eos, StiffenedGas, "IdealGas(1.4)")
    if right_eos is None:
        right_eos = eos
    right_eos = _checks.instance("right_eos", right_eos, StiffenedGas, "IdealGas(1.4)")
    sides = (_side("left", left, eos, -1.0), _side("right", right, right_eos, 1.0))

    # The unknown is level = log((p* - cavity_pressure) / scale), which has no bound to respect.
    cavity_pressure = 0.0 - min(eos.p_inf, right_eos.p_inf)
    scale = min(side.shifted_pressure for side in sides)

    def strength(side: _Side, level: float) -> float:
        above_cavity = level + math.log(scale) - math.log(side.shifted_pressure)
        surplus = side.eos.p_inf + cavity_pressure
        if surplus == 0.0:
            return above_cavity
        return float(np.logaddexp(above_cavity, math.log(surplus / side.shifted_pressure)))

    def gap_growth(level: float) -> float:
        return sum(side.velocity_behind(strength(side, level)) for side in sides)

    level = -math.inf
    if gap_growth(level) < 0.0:
        from scipy.optimize import brentq

        low, high = -1.0, 1.0
        while gap_growth(low) > 0.0:
            low *= 2.0
        while gap_growth(high) < 0.0:
            high += 8.0
        level = brentq(gap_growth, low, high, xtol=1e-16, maxiter=500)
    strengths = (strength(sides[0], level), strength(sides[1], level))
    u_star = 0.5 * (sides[1].velocity_behind(strengths[1]) - sides[0].velocity_behind(strengths[0]))
    return RiemannSolution(cavity_pressure + scale * math.exp(level), u_star, sides, strengths)


def _side(name: str, state: ArrayLike, eos: StiffenedGas, direction: float) -> _Side:
    values = _checks.finite_array(name, state)
    if values.shape != (3,):
        raise _checks.refusal(name, state, "give three numbers (rho, u, p)")
    rho = _checks.positive(f"{name} density", values[0])
    p = _checks.number(f"{name} pressure", values[2], above=-eos.p_inf)
    return _Side(rho, direction * float(values[1]), p, eos)
