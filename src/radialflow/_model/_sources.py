"""A user's source terms: mass, momentum and energy per volume and time."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np

from .._base import _checks
from .._base._types import Array
from . import _fields
from ._initial import unbound

SourceTerm: TypeAlias = Callable[[Array, float, Array, Array, Array], Any]

_ARGUMENTS = "(r, t, rho, u, p)"
_RATES = ("mass", "momentum", "energy")


def checked_source(source: object) -> Any:
    if source is not None and not callable(source):
        cure = f"give a function f{_ARGUMENTS} -> ({', '.join(_RATES)})"
        raise _checks.refusal("source", source, cure)
    return unbound(source, 5)


def summed(sources: Mapping[str, SourceTerm | None]) -> Callable[[float, Array], Array] | None:
    """Those that are given, as the one function that the core calls."""
    given = {name: source for name, source in sources.items() if source is not None}

    def rates(t: float, flow: Array) -> Array:
        total = np.zeros((3, flow.shape[1]))
        for name, source in given.items():
            r, rho, u, p = flow.copy()
            values = _fields.call(name, source, _ARGUMENTS, r, t, rho, u, p)
            total += _fields.broadcast_three(name, values, r.size, _RATES)
        return total

    return rates if given else None
