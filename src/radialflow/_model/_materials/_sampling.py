"""Choosing the knots of a table, so that its patches follow a law between them."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ..._base import _core
from ..._base._errors import InputError
from ..._base._types import Array
from ..._base._warn import warn
from . import _numerics
from ._base import Law
from ._probing import probing

Sampler = Callable[[Array, Array], list[Array]]
"""From flat rho and e to the pressure, and perhaps the temperature. NaN is a hole."""
Weigher = Callable[[Array, Array], Array]
"""From the pressure and the temperature to how much an error there counts."""

LAW = "table"
FIRST_KNOTS = 49
MOST_KNOTS = 400
# Errors in p are relative to rho c^2 + |p|, so they are those of the density at a given pressure.
GOAL = 1e-7
POOR = 1e-4


def first_knots(low: float, high: float) -> Array:
    spacing = np.geomspace if 0.0 < 2.0 * low < high else np.linspace
    return spacing(low, high, FIRST_KNOTS)


def tabulate(
    sampler: Sampler, rho: Array, e: Array, name: str, weigh: Weigher | None = None
) -> tuple[Array, Array, list[Array]]:
    """Halve the intervals that miss the goal, and return the knots and the fields at the nodes.

    `weigh` is for a law that is known to be smooth, and dear to sample.
    """
    for rounds_left in range(23, -1, -1):
        fields = _on_grid(sampler, rho, e)
        table = rho, e, fields[0], fields[1] if len(fields) > 1 else None
        law = _core.CompiledLaw(Law(LAW, (), 0.0, table))
        errors = partial(_errors, law, sampler, weigh)
        # Off the middle, where the errors of a patch's two slopes would cancel.
        rho_probes, e_probes = _between(rho, 0.4), _between(e, 0.4)
        finer_rho = _refined(rho, errors(rho_probes, e).max(axis=1))
        finer_e = _refined(e, errors(rho, e_probes).max(axis=0))
        if rounds_left == 0 or (finer_rho.size, finer_e.size) == (rho.size, e.size):
            break
        rho, e = finer_rho, finer_e
    final = errors(rho_probes, e_probes)
    if weigh is None:
        # At a jump or a kink the pressure converges, but not its slope.
        final = np.fmax(final, 0.01 * _stiffness_errors(law, sampler, rho_probes, e_probes))
    _judge(final, rho_probes, e_probes, name)
    return rho, e, fields


def _on_grid(sampler: Sampler, rho: Array, e: Array) -> list[Array]:
    with probing():
        fields = sampler(np.repeat(rho, e.size), np.tile(e, rho.size))
    whole = np.isfinite(fields).all(axis=0)
    return [np.where(whole, field, np.nan).reshape(rho.size, e.size) for field in fields]


def _between(knots: Array, share: float) -> Array:
    low, high = knots[:-1], knots[1:]
    wide = (low > 0.0) & (high > 2.0 * low)
    ratio = np.divide(high, low, out=np.ones_like(low), where=wide)
    return np.where(wide, low * ratio**share, low + share * (high - low))


def _errors(
    law: _core.CompiledLaw, sampler: Sampler, weigh: Weigher | None, rho: Array, e: Array
) -> Array:
    """On a grid. Negative where the table or the law has no state."""
    true = [field.ravel() for field in _on_grid(sampler, rho, e)]
    states = np.repeat(rho, e.size), np.tile(e, rho.size)
    p, stiffness, _, _ = law.thermo(*states)
    with np.errstate(all="ignore"):
        errors = np.abs(p - true[0]) / (stiffness + np.abs(p))
        if len(true) > 1:
            # A temperature that passes through zero has no relative error.
            scale = np.maximum(np.abs(true[1]), np.abs(true[1][true[1] < 0.0]).max(initial=0.0))
            errors = np.fmax(errors, np.abs(law.temperature(*states) - true[1]) / scale)
    if weigh is not None:
        errors *= weigh(*true)
    return np.where((stiffness > 0.0) & np.isfinite(errors), errors, -1.0).reshape(rho.size, e.size)


def _stiffness_errors(law: _core.CompiledLaw, sampler: Sampler, rho: Array, e: Array) -> Array:
    """On a grid. NaN where the table has a hole, or the law no sound speed."""
    states = np.repeat(rho, e.size), np.tile(e, rho.size)
    p, stiffness, _, _ = law.thermo(*states)
    with probing():
        true = _numerics.stiffness(lambda rho, e: sampler(rho, e)[0], *states, p)
        errors = np.abs(stiffness - true) / (true + np.abs(p))
    return np.where(true > 0.0, errors, np.nan).reshape(rho.size, e.size)


def _refined(knots: Array, errors: Array) -> Array:
    # If there are too few knots for all, the worst intervals get them.
    worst = np.argsort(-errors)[: max(MOST_KNOTS - knots.size, 0)]
    chosen = worst[errors[worst] > GOAL]
    return np.union1d(knots, _between(knots, 0.5)[chosen])


def _judge(errors: Array, rho: Array, e: Array, name: str) -> None:
    if errors.max() < 0.0:
        raise InputError(
            f"{name} has no state in the ranges of rho and e: give ranges in which its pressure "
            "is finite and rises with e, and its sound speed is real"
        )
    i, j = np.unravel_index(errors.argmax(), errors.shape)
    message = (
        f"the table of {name} misses the law near rho = {rho[i]:.6g}, e = {e[j]:.6g}: "
        "narrow the ranges to where the law is smooth, or keep clear of that state"
    )
    if np.median(errors[errors >= 0.0]) > POOR:
        raise InputError(message)
    if errors[i, j] > POOR:
        warn(message)
