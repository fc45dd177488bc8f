"""Sedov's point explosion in a cold uniform gas.

The closed form is Sedov's, with the factors x1..x4 and the exponents of Kamm & Timmes (2007).
Each factor is linear in the similarity velocity and is 1 at the shock. One of them vanishes at the
inner end: x2 at the centre, or x4 at the edge of the cavity that opens in a sphere for gamma > 7.

The parameter used here is depth = log(x3 / that factor), which runs from 0 to infinity and
loses no digits at either end.
"""

from __future__ import annotations

import functools
import math

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array, Primitives
from .._model._geometry import SOLID_ANGLE
from ._quadrature import gauss
from ._range import range_checked
from ._symmetry import fold

_LOG_DEPTH_RANGE = 50.0
"""Beyond a log(depth) of plus or minus this, the flow equals its limit to rounding."""


@range_checked
def shock_radius(t: float, *, alpha: int, gamma: float, energy: float, density: float) -> float:
    """`energy` is that of the half space, of a unit length of the cylinder, or of the sphere."""
    t = _checks.number("t", t, at_least=0.0)
    power = 1.0 / (alpha + 3)
    reach = energy / (density * _blast(alpha, gamma).energy_constant)
    return math.pow(reach, power) * math.pow(t, 2.0 * power)


@range_checked
def profile(
    r: ArrayLike, t: float, *, alpha: int, gamma: float, energy: float, density: float
) -> Primitives:
    """(rho, u, p). A point on the shock counts as shocked; at t = 0 no point does."""
    radius, sign = fold(r)
    front = shock_radius(t, alpha=alpha, gamma=gamma, energy=energy, density=density)
    rho, u, p = np.full_like(radius, density), np.zeros_like(radius), np.zeros_like(radius)
    if front > 0.0:
        shocked = radius <= front
        speed = 2.0 / (alpha + 3) * front / t
        unit_rho, unit_u, unit_p = _blast(alpha, gamma).state(radius[shocked] / front)
        rho[shocked] = density * unit_rho
        u[shocked] = sign[shocked] * speed * unit_u
        p[shocked] = density * speed**2 * unit_p
    return rho, u, p


class _Blast:
    """The flow behind a shock of unit radius and speed in gas of unit density."""

    def __init__(self, alpha: int, gamma: float) -> None:
        n = alpha + 1
        if gamma == 2.0 or (gamma == 7.0 and n == 3):
            # Both singularities are removable, and the forms below are accurate right up to them.
            gamma = math.nextafter(gamma, 0.0)
        self.n, self.gamma = n, gamma
        excess = gamma - 1.0
        m, q = 2.0 + n * excess, 2.0 * excess + n
        criticality = (2 - n) * gamma + (3 * n - 2)
        self.hollow = criticality < 0.0
        # With lag = 1 - x1, each other factor is 1 + slope * lag.
        self.slope2 = -2.0 * gamma / excess
        self.slope3 = 2.0 * m / criticality
        self.slope4 = 2.0 / excess
        self.slope_gap = 2.0 * n * (2.0 - gamma) * (gamma + 1.0) / (criticality * excess)
        """slope4 - slope3, free of cancellation near gamma = 2."""
        self.a0 = 2.0 / (n + 2)
        self.a1 = (2.0 * n * (2.0 - gamma) / (n + 2) + (n + 2) * gamma * excess / q) / m
        self.a2 = -excess / q
        self.a3 = n / q
        self.a5 = 2.0 / (gamma - 2.0)
        self.a4_plus_a5 = (n - 2) * (2.0 * n - (n - 2) * excess) / (m * q)

    @functools.cached_property
    def energy_constant(self) -> float:
        """E t^2 / (rho R^(n + 2))."""
        core = math.exp(self._log_radius(np.exp([_LOG_DEPTH_RANGE]))[0])
        # The panels shrink toward the power law at the core and the thin shell at the shock.
        halves = 0.5 ** np.arange(45.0, 0.0, -1.0)
        edges = core + (1.0 - core) * np.concatenate([[0.0], halves, 1.0 - halves[-2::-1], [1.0]])
        radius, weights = gauss(edges[:-1], edges[1:], 12)
        rho, u, p = self.state(radius)
        energy = (0.5 * rho * u**2 + p / (self.gamma - 1.0)) * radius ** (self.n - 1)
        return SOLID_ANGLE[self.n - 1] * self.a0**2 * float(np.sum(weights * energy))

    def state(self, radius: Array) -> Primitives:
        gamma = self.gamma
        lag, log1, log2, log3, log4 = self._factors(self._depth(radius))
        if abs(gamma - 2.0) < 0.5:
            log4_over_3 = np.log1p(self.slope_gap * lag * np.exp(-log3))
        else:
            log4_over_3 = log4 - log3
        shared = self.a4_plus_a5 * log3 + self.a5 * log4_over_3
        log_p = self.a0 * self.n * log1 - 2.0 * self.a1 * log3 + log4 + shared
        return (
            (gamma + 1.0) / (gamma - 1.0) * np.exp(self.a3 * log2 + shared),
            2.0 / (gamma + 1.0) * (1.0 - lag) * radius,
            2.0 / (gamma + 1.0) * np.exp(log_p),
        )

    def _factors(self, depth: Array) -> tuple[Array, Array, Array, Array, Array]:
        """1 - x1 and the logarithms of x1..x4."""
        vanishing_slope = self.slope4 if self.hollow else self.slope2
        lag = -np.expm1(-depth) / (self.slope3 * np.exp(-depth) - vanishing_slope)
        log3 = np.log1p(self.slope3 * lag)
        log2 = np.log1p(self.slope2 * lag) if self.hollow else log3 - depth
        log4 = log3 - depth if self.hollow else np.log1p(self.slope4 * lag)
        return lag, np.log1p(-lag), log2, log3, log4

    def _log_radius(self, depth: Array) -> Array:
        _, log1, log2, log3, _ = self._factors(depth)
        return -self.a0 * log1 - self.a2 * log2 - self.a1 * log3

    def _depth(self, radius: Array) -> Array:
        """Invert `_log_radius`, by bisection because it is flat at the edge of a cavity."""
        with np.errstate(divide="ignore"):
            target = np.log(radius)
        log_depth, step = np.zeros_like(radius), _LOG_DEPTH_RANGE
        while step > 1e-15:
            step *= 0.5
            log_depth += np.where(self._log_radius(np.exp(log_depth)) > target, step, -step)
        return np.exp(log_depth)


@functools.lru_cache(maxsize=64)
def _blast(alpha: int, gamma: float) -> _Blast:
    return _Blast(alpha, _checks.number("gamma", gamma, above=1.0))
