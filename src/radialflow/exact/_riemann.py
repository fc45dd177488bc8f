"""The Riemann problem between any two materials: the pressure at which their waves agree."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Primitives
from .._model._materials import IdealGas, Material, StiffenedGas
from ._riemann_gas import GasSide
from ._riemann_general import DEPTHS, GeneralSide, root_in_range

_AIR = IdealGas(1.4)
_Side = GasSide | GeneralSide


@dataclass(frozen=True)
class RiemannSolution:
    """What `riemann` returns: the pressure and velocity at the contact, and the whole flow.

    If the two sides part, the gap has zero density, u = x / t and p = `p_star` = the higher of
    their pressures at zero density, and `u_star` is the speed of its middle.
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
    eos: Material = _AIR,
    right_eos: Material | None = None,
) -> RiemannSolution:
    """Solve the planar Riemann problem between the states `left` and `right`, each (rho, u, p).

    `eos` holds on both sides unless `right_eos` is given. A wave that would leave the range of
    its material raises `InputError`.
    """
    eos = _checks.instance("eos", eos, Material, "IdealGas(1.4)")
    if right_eos is None:
        right_eos = eos
    right_eos = _checks.instance("right_eos", right_eos, Material, "IdealGas(1.4)")
    for depth in DEPTHS:
        sides = _side("left", left, eos, -1.0, depth), _side("right", right, right_eos, 1.0, depth)
        p_star, strengths = _balance(sides)
        general = [
            (s, k) for s, k in zip(sides, strengths, strict=True) if isinstance(s, GeneralSide)
        ]
        if not any(side.goes_deeper and strength == -math.inf for side, strength in general):
            break
    for side, strength in general:
        side.check_wave(strength)
    u_star = 0.5 * (sides[1].velocity_behind(strengths[1]) - sides[0].velocity_behind(strengths[0]))
    return RiemannSolution(p_star, u_star, sides, strengths)


def _balance(sides: tuple[_Side, _Side]) -> tuple[float, tuple[float, float]]:
    """The pressure at the contact, and the strengths of the two waves."""
    # The unknown is level = log((p* - cavity_pressure) / scale), which has no bound to respect.
    cavity_pressure = max(side.floor for side in sides)
    scale = min(side.shifted_pressure for side in sides)

    def strength(side: _Side, level: float) -> float:
        above_cavity = level + math.log(scale) - math.log(side.shifted_pressure)
        surplus = cavity_pressure - side.floor
        if surplus <= (side.floor_error if isinstance(side, GeneralSide) else 0.0):
            return above_cavity
        return float(np.logaddexp(above_cavity, math.log(surplus / side.shifted_pressure)))

    def gap_growth(level: float) -> float:
        return sum(side.velocity_behind(strength(side, level)) for side in sides)

    level = -math.inf
    if not gap_growth(level) >= 0.0:
        low, high = -1.0, 1.0
        while not gap_growth(low) <= 0.0 and low > -1e300:
            low *= 2.0
        while gap_growth(high) < 0.0:
            high += 8.0
        level = root_in_range(gap_growth, low, high, 1e-16)
        if math.isnan(level):
            limited = [s for s in sides if math.isnan(s.velocity_behind(strength(s, high)))]
            raise InputError(
                f"a shock takes {' or '.join(map(str, limited))} out of its range: "
                "give a milder jump, or a material that reaches further"
            )
    strengths = strength(sides[0], level), strength(sides[1], level)
    return cavity_pressure + scale * math.exp(level), strengths


def _side(name: str, state: ArrayLike, eos: Material, direction: float, depth: float) -> _Side:
    values = _checks.finite_array(name, state)
    if values.shape != (3,):
        raise _checks.refusal(name, state, "give three numbers (rho, u, p)")
    rho, u = _checks.positive(f"{name} density", values[0]), direction * float(values[1])
    if not isinstance(eos, StiffenedGas):
        return GeneralSide(name, rho, u, float(values[2]), eos, depth)
    p = _checks.number(f"{name} pressure", values[2], above=-eos.p_inf)
    return GasSide(rho, u, p, eos.gamma, 0.0 - eos.p_inf)
