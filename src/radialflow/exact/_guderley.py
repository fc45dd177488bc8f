"""Guderley's problem: a strong shock converges through cold gas, focuses and reflects."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array, Primitives
from ._guderley_similarity import Similarity, similarity
from ._range import range_checked
from ._symmetry import fold


def exponent(alpha: int, gamma: float) -> float:
    """Lambda: the radius of either shock goes as |t - focus_time|^(1 / lambda)."""
    return float(similarity(alpha, gamma).exponent)


def reflected_shock_radius(
    t: ArrayLike, *, alpha: int, gamma: float, shock_radius: float, focus_time: float
) -> Array:
    """The radius of the reflected shock, which is 0 until `focus_time`."""
    flow = similarity(alpha, gamma)
    time = np.maximum(_time_from_focus(t, focus_time), 0.0)
    return np.asarray(shock_radius * (time / flow.reflection) ** (1.0 / flow.exponent))


@range_checked
def profile(
    r: ArrayLike,
    t: ArrayLike,
    *,
    alpha: int,
    gamma: float,
    density: float,
    shock_radius: float,
    focus_time: float,
) -> Primitives:
    """(rho, u, p) for a shock at `shock_radius` at t = 0. `r` and `t` broadcast.

    A point on a shock counts as behind it. The focus itself, where u and p are infinite, counts as
    undisturbed.
    """
    flow = similarity(alpha, gamma)
    reflected = reflected_shock_radius(
        t, alpha=alpha, gamma=gamma, shock_radius=shock_radius, focus_time=focus_time
    )
    radius, sign, time = np.broadcast_arrays(*fold(r), _time_from_focus(t, focus_time))
    converging = shock_radius * np.maximum(-time, 0.0) ** (1.0 / flow.exponent)
    core = (time > 0.0) & (radius <= reflected)
    outer = (radius > 0.0) & (radius >= converging) & ~core
    rho, u, p = np.ones(radius.shape), np.zeros(radius.shape), np.zeros(radius.shape)
    for region, state in ((outer, _outer_state), (core, _core_state)):
        rho[region], u[region], p[region] = state(flow, radius[region] / shock_radius, time[region])
    speed = shock_radius / focus_time
    rho *= density
    u *= sign * speed
    p *= density * speed**2
    return rho, u, p


def _time_from_focus(t: ArrayLike, focus_time: float) -> Array:
    return (_checks.finite_array("t", t) - focus_time) / _checks.positive("focus_time", focus_time)


def _outer_state(flow: Similarity, r: Array, t: Array) -> Primitives:
    speed = r ** (1.0 - flow.exponent)
    u, log_rho, log_p = flow.outer(t / r * speed)
    return np.exp(log_rho), speed * u, speed**2 * np.exp(log_p)


def _core_state(flow: Similarity, r: Array, t: Array) -> Primitives:
    log_r = np.log(r, out=np.full_like(r, -math.inf), where=r > 0.0)
    log_x = np.log(t) - flow.exponent * log_r
    tabulated = np.minimum(log_x, flow.core_end)
    v, log_rho, log_p = flow.core(tabulated)
    if flow.density_power:
        log_rho = log_rho + flow.density_power * (log_x - tabulated)
    p = np.exp(log_p) * t ** (2.0 / flow.exponent - 2.0)
    return np.exp(log_rho), -v * r / (flow.exponent * t), p
