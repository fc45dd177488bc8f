"""Checks of the density, velocity and pressure that a user gives."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Array, Primitives
from ._materials import Material

NAMES = ("rho", "u", "p")
BLOCK = 16384


def blocks(count: int) -> list[slice]:
    """Runs of cells, for work whose temporary arrays must not add to a large run's memory."""
    return [slice(start, min(start + BLOCK, count)) for start in range(0, count, BLOCK)]


def broadcast_primitives(source: str, values: Any, count: int) -> Primitives:
    """Three contiguous arrays of `count` numbers, from arrays or scalars."""
    try:
        parts = () if isinstance(values, str | dict) or len(values) != 3 else tuple(values)
    except TypeError:
        parts = ()
    if not parts:
        raise _checks.refusal(source, values, "give three values: (rho, u, p)")
    arrays = []
    for name, part in zip(NAMES, parts, strict=True):
        array = _checks.real_array(f"{name} from {source}", part)
        if array.shape not in ((), (count,)):
            raise InputError(
                f"{name} from {source} has shape {array.shape}: give a number, or an array of "
                f"shape ({count},) with a value for each radius"
            )
        arrays.append(np.ascontiguousarray(array) if array.ndim else np.full(count, array))
    return arrays[0], arrays[1], arrays[2]


def evaluate(source: str, function: Callable[..., Any], r: Array, *time: float) -> Primitives:
    """Call a user's function of the radii, and explain the two usual slips."""
    try:
        values = function(r.copy(), *time)
    except TypeError as error:
        # With no deeper frame, the call itself failed.
        if error.__traceback__ is None or error.__traceback__.tb_next is not None:
            raise
        arguments = "(r, t)" if time else "r alone"
        raise InputError(f"{source}: {error}; give a function of {arguments}") from None
    except ValueError as error:
        if "truth value of an array" not in str(error):
            raise
        raise InputError(
            f"{source} is called with an array of radii: use np.where in place of `if`"
        ) from error
    return broadcast_primitives(source, values, r.size)


def require_physical(source: str, values: Primitives, r: Array, material: Material) -> None:
    rho, u, p = values
    floor = material._least_pressure
    bound = "a positive pressure" if floor == 0.0 else f"more than {floor:g}"
    absolute = f"give {bound}, absolute (add the ambient to a gauge pressure)"
    for name, array, least, cure in (
        ("density rho", rho, 0.0, "give a positive density"),
        ("velocity u", u, -np.inf, "give a velocity"),
        ("pressure p", p, floor, absolute if floor > -np.inf else "give a pressure"),
    ):
        good = (array > least) & (array < np.inf)
        if not good.all():
            cell = good.argmin()
            raise InputError(
                f"{source} has {name} = {array[cell]:g} at r = {r[cell]:g}: {cure}, finite in "
                f"every cell of {material!r}"
            )
    for cells in blocks(r.size):
        if fault := material._first_fault(rho[cells], p[cells]):
            raise InputError(f"{source} is out of range at r = {r[cells][fault[0]]:g}: {fault[1]}")
