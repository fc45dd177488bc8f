"""Initial data, in the forms that a user may give them."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .._base import _checks, _core
from .._base._types import Array, Primitives
from . import _fields
from ._materials import Material
from ._regions import Regions


@dataclass(frozen=True, eq=False)
class Values:
    """Initial data given as numbers, or as arrays with a value for each cell."""

    values: Any

    def __call__(self, r: Array) -> Any:
        return self.values


def as_function(initial: Any, name: str = "initial") -> Any:
    """Any form of `initial`, as a function of the radii."""
    if isinstance(initial, tuple | list) and any(isinstance(x, Mapping) for x in initial):
        return Regions(initial)
    if isinstance(initial, Mapping):
        return Values({key: initial[key] for key in _fields.state_keys(name, initial)})
    if isinstance(initial, tuple | list) or getattr(initial, "ndim", 0) > 0:
        return Values(initial)
    if not callable(initial):
        raise _checks.refusal(
            name,
            initial,
            "give a function r -> (rho, u, p), those values, Regions or read_profile(path)",
        )
    return unbound(initial, 1)


def unbound(function: Any, arguments: int) -> Any:
    """A plain function that is given as a class attribute must not get `self`."""
    if not inspect.ismethod(function):
        return function
    kinds = [parameter.kind for parameter in inspect.signature(function).parameters.values()]
    is_plain = len(kinds) == arguments - 1 and inspect.Parameter.VAR_POSITIONAL not in kinds
    return function.__func__ if is_plain else function


class Filling(NamedTuple):
    """What a zone holds at the start."""

    name: str
    """Of `initial`, for messages."""
    initial: Any
    material: Material
    span: tuple[float, float]

    @classmethod
    def of(cls, name: str, initial: Any, material: Material, span: tuple[float, float]) -> Filling:
        if isinstance(initial, Regions):
            initial._require_order(*span, name)
            if any("T" in region for region in initial._regions):
                initial = initial._of(name, material)
        return cls(name, initial, material, span)

    def state_at_end(self, side: int) -> tuple[float, ...] | None:
        """None if the data have a value for each cell, and so suit the plain grid."""
        r = np.array([self.span[side] + 1e-9 * (self.span[1 - side] - self.span[side])])
        with suppress(Exception):  # `sample` explains it
            state = _fields.evaluate(self.name, self.initial, self.material, r)
            return tuple(float(part[0]) for part in state)
        return None

    def sample(self, r: Array) -> Primitives:
        """The checked values at the zone's centres."""
        if hasattr(self.initial, "require_cover"):
            self.initial.require_cover(*self.span)
        values = _fields.evaluate(self.name, self.initial, self.material, r)
        _fields.require_physical(self.name, values, r, self.material)
        return values

    def cells_given(self, r: Array) -> int | None:
        """Their number, if the data have a value for each cell and ignore these radii."""
        with suppress(Exception):  # `sample` explains it
            state = self.initial(r)
            length = max(map(np.size, state.values() if isinstance(state, Mapping) else state))
            return int(length) if length != r.size and length >= _core.MIN_CELLS else None
        return None
