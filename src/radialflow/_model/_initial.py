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


def as_function(initial: Any) -> Any:
    """Any form of `initial`, as a function of the radii."""
    if isinstance(initial, tuple | list) and any(isinstance(x, Mapping) for x in initial):
        return Regions(initial)
    if isinstance(initial, tuple | list) or getattr(initial, "ndim", 0) > 0:
        return Values(initial)
    if not callable(initial):
        raise _checks.refusal(
            "initial",
            initial,
            "give a function r -> (rho, u, p), those values, Regions or read_profile(path)",
        )
    if inspect.ismethod(initial) and not inspect.signature(initial).parameters:
        # A function of r alone, given as a class attribute.
        return initial.__func__
    return initial


class Filling(NamedTuple):
    """What a zone holds at the start."""

    name: str
    """Of `initial`, for messages."""
    initial: Any
    material: Material
    span: tuple[float, float]

    def sample(self, r: Array) -> Primitives:
        """The checked values at the zone's centres."""
        if hasattr(self.initial, "require_cover"):
            self.initial.require_cover(*self.span)
        values = _fields.evaluate(self.name, self.initial, r)
        _fields.require_physical(self.name, values, r, self.material)
        return values

    def cells_given(self, r: Array) -> int | None:
        """Their number, if the data have a value for each cell and ignore these radii."""
        with suppress(Exception):  # `sample` explains it
            length = max(np.size(part) for part in self.initial(r))
            return int(length) if length != r.size and length >= _core.MIN_CELLS else None
        return None
