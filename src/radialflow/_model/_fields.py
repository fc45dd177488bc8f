"""Checks of the density, velocity and pressure that a user gives."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Array, Primitives
from ._materials import Material

NAMES = ("rho", "u", "p")
STATE_KEYS = (*NAMES, "T")
BLOCK = 16384


def blocks(count: int) -> list[slice]:
    """Runs of cells, for work whose temporary arrays must not add to a large run's memory."""
    return [slice(start, min(start + BLOCK, count)) for start in range(0, count, BLOCK)]


def broadcast_three(
    source: str, values: Any, count: int, names: Sequence[str] = NAMES
) -> Primitives:
    """Three contiguous arrays of `count` numbers, from arrays or scalars."""
    try:
        parts = () if isinstance(values, str | Mapping) or len(values) != 3 else tuple(values)
    except TypeError:
        parts = ()
    if not parts:
        raise _checks.refusal(source, values, f"give three values: ({', '.join(names)})")
    arrays = []
    for name, part in zip(names, parts, strict=True):
        array = _checks.real_array(f"{name} from {source}", part)
        if array.shape not in ((), (count,)):
            raise InputError(
                f"{name} from {source} has shape {array.shape}: give a number, or an array of "
                f"shape ({count},) with a value for each radius"
            )
        arrays.append(np.ascontiguousarray(array) if array.ndim else np.full(count, array))
    return arrays[0], arrays[1], arrays[2]


def state_keys(source: str, given: Collection[str], others: Sequence[str] = ()) -> tuple[str, ...]:
    """The three keys of a state, in which T may take the place of rho or of p."""
    known = (*others, *STATE_KEYS)
    for key in given:
        if key not in known:
            hint = "did you mean 'T'? " if key == "t" else _checks.suggestion(key, known)
            raise InputError(
                f"{source}.{key} is not a known key: {hint}the keys here are {', '.join(known)}"
            )
    if all(key in given for key in ("rho", "p", "T")):
        raise InputError(f"{source}.T is one too many: give two of rho, p and T")
    keys = NAMES if "T" not in given else ("rho", "u", "T") if "rho" in given else ("T", "u", "p")
    for key in keys:
        if key not in given:
            raise InputError(f"{source}.{key} is missing: add it")
    return keys


def as_primitives(source: str, state: Any, count: int, material: Material) -> Primitives:
    """From (rho, u, p), or a dict that may hold T."""
    if not isinstance(state, Mapping):
        return broadcast_three(source, state, count)
    keys = state_keys(source, state)
    first, u, last = broadcast_three(source, [state[key] for key in keys], count, keys)
    try:
        rho = material.density(last, first) if keys[0] == "T" else first
        return rho, u, material._isotherm(first, last) if keys[2] == "T" else last
    except InputError as error:
        raise InputError(f"{source} is not usable: {error}") from None


def call(source: str, function: Callable[..., Any], wanted: str, *arguments: Any) -> Any:
    """Call a user's function of the radii, and explain the two usual slips."""
    try:
        return function(*arguments)
    except TypeError as error:
        # With no deeper frame, the call itself failed.
        if error.__traceback__ is None or error.__traceback__.tb_next is not None:
            raise
        raise InputError(f"{source}: {error}; give a function of {wanted}") from None
    except ValueError as error:
        if "truth value of an array" not in str(error):
            raise
        raise InputError(
            f"{source} is called with an array of radii: use np.where in place of `if`"
        ) from error


def evaluate(
    source: str, function: Callable[..., Any], material: Material, r: Array, *time: float
) -> Primitives:
    state = call(source, function, "(r, t)" if time else "r alone", r.copy(), *time)
    return as_primitives(source, state, r.size, material)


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
