"""What follows from a function p(rho, e) alone. Arrays are flat, and NaN means no answer."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..._base._types import Array

Function = Callable[[Array, Array], Array]

_CHUNK = 4096


def energy(pressure: Function, rho: Array, p: Array) -> Array:
    scale = np.where(p == 0.0, 1.0, np.abs(p) / rho)
    sizes = [4.0**power for power in range(-20, 21)]
    rungs = np.array([*(-size for size in reversed(sizes)), 0.0, *sizes])
    return _rising_root(pressure, rho, p, scale, rungs)


def density(temperature: Function, p: Array, T: Array, scale: Array) -> Array:
    """The densest state at which the temperature falls through T."""
    rungs = np.array([2.0**power for power in range(-30, 31)])
    return 1.0 / _rising_root(lambda p, v: temperature(1.0 / v, p), p, T, 1.0 / scale, rungs)


def stiffness(pressure: Function, rho: Array, e: Array, p: Array) -> Array:
    """rho c^2, by a central difference of fourth order along the isentrope's tangent."""
    step = 2.0**-13
    strain = step * np.array([[-2.0], [-1.0], [1.0], [2.0]])
    far_low, low, high, far_high = pressure(
        (rho * (1.0 + strain)).ravel(), (e + strain * p / rho).ravel()
    ).reshape(4, -1)
    return np.asarray((8.0 * (high - low) - (far_high - far_low)) / (12.0 * step))


def cold_energy(pressure: Function, rho: Array, e: Array) -> Array:
    """The energy on the isentrope that starts from e = 0 in a vanishingly thin gas.

    NaN if that is not defined to a millionth of e's distance from it, as in a condensed material.
    """
    from scipy.integrate import solve_ivp

    cold = np.full((2, rho.size), np.nan)
    known = np.isfinite(e) & np.isfinite(rho) & (rho > 0.0)
    if not known.any():
        return np.asarray(cold[0])
    x = np.log(np.where(known, rho, np.nan))
    tolerance = 1e-13 * np.median(np.abs(e / rho)[known]) + 1e-300

    def slope(x: float, e_per_rho: Array) -> Array:
        rho = np.exp([x])
        return np.asarray(pressure(rho, rho * e_per_rho) / rho**2 - e_per_rho)

    for row, thinning in zip(cold, (1e-30, 1e-24), strict=True):
        start = np.nanmin(x) + math.log(thinning)
        if not np.isfinite(slope(start, np.zeros(1))).all():
            break
        path = solve_ivp(
            slope,
            (start, np.nanmax(x)),
            [0.0],
            "DOP853",
            dense_output=True,
            first_step=1.0,
            max_step=2.0,
            rtol=1e-11,
            atol=tolerance,
        )
        reached = x <= path.t[-1]
        if path.sol is not None and reached.any():
            row[reached] = rho[reached] * path.sol(x[reached])[0]
    agree = np.abs(cold[0] - cold[1]) <= 1e-6 * np.minimum(np.abs(e - cold[0]), np.abs(e - cold[1]))
    return np.where(agree, cold[0], np.nan)


def _rising_root(f: Function, fixed: Array, target: Array, scale: Array, rungs: Array) -> Array:
    """The least x at which f(fixed, x) rises through `target`, sought on scale times `rungs`."""
    roots = np.empty(target.size)
    for first in range(0, target.size, _CHUNK):
        part = slice(first, first + _CHUNK)
        ladder = scale[part, None] * rungs
        miss = f(np.repeat(fixed[part], rungs.size), ladder.ravel()).reshape(ladder.shape)
        miss = miss - target[part, None]
        below, above, unknown = miss < 0.0, miss >= 0.0, np.isnan(miss)
        # Failing a plain crossing, the root may lie between a rung and the edge of f's range.
        merit = 2 * (below[:, :-1] & above[:, 1:]) + (
            (below[:, :-1] & unknown[:, 1:]) | (unknown[:, :-1] & above[:, 1:])
        )
        rows, rung = np.arange(len(ladder)), merit.argmax(axis=1)
        ends = (rows, np.array([rung, rung + 1]))
        misses = np.where(merit.any(axis=1), miss[ends], np.nan)
        roots[part] = _narrow(f, fixed[part], target[part], ladder[ends], misses)
    return roots


def _narrow(f: Function, fixed: Array, target: Array, ends: Array, misses: Array) -> Array:
    """False position, with a bisection every third step and beside a NaN."""
    roots = np.full(target.size, np.nan)
    noise = np.zeros(target.size)
    live = np.flatnonzero(~np.isnan(misses).all(axis=0))
    for step in range(200):
        if not live.size:
            break
        (low, high), (under, over) = ends[:, live], misses[:, live]
        x = low - under * (high - low) / (over - under)
        x = np.where(np.isfinite(x) & (step % 3 < 2), x, 0.5 * (low + high))
        miss = f(fixed[live], x) - target[live]
        if step == 0:
            noise[live] = np.nan_to_num(np.minimum(-under, over), posinf=0.0)
        side = np.where(np.isnan(miss), ~np.isnan(under), miss >= 0.0).astype(int)
        ends[side, live], misses[side, live] = x, miss
        scale = np.abs(target[live]) + noise[live]
        closed = high - low <= 1e-15 * np.abs(x)
        # A bracket that closes on a pole or on the range's edge holds no root.
        found = np.abs(miss) <= np.where(closed, 1e-7, 4e-16) * scale
        roots[live[found]] = x[found]
        live = live[~(found | closed)]
    return roots
