"""The checked description of a run that the core is built from."""

from __future__ import annotations

import enum
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .._base._types import Array
from ._eos import StiffenedGas

GHOSTS = 3


class Scheme(enum.IntEnum):
    """As in records.pxd."""

    BALANCED = 0
    METHOD_ONE = 1
    METHOD_TWO = 2
    METHOD_THREE = 3


class EndKind(enum.IntEnum):
    """As in engine.pxd."""

    WALL = 0
    OUTFLOW = 1
    PRESCRIBED = 2
    NON_REFLECTING = 3
    MOVING_WALL = 4
    PERIODIC = 5
    ONE_WAY = 6


class Method(NamedTuple):
    scheme: Scheme
    epsilon: float = 1e-6
    weight_power: int = 2
    pointwise_splitting: bool = False
    limiter: bool = True


class Source(NamedTuple):
    """A signal as signals.pxd reads it: rows of a time, values and slopes, and then a function."""

    channels: int = 1
    table: Array | None = None
    function: Callable[[float], Sequence[float]] | None = None


class End(NamedTuple):
    kind: EndKind
    signal: Source | None = None
    far_pressure: float | None = None


@dataclass(frozen=True)
class Spec:
    alpha: int
    cells: tuple[int, ...]
    materials: tuple[StiffenedGas, ...]
    positions: tuple[float, ...]
    ends: tuple[End, End]
    largest_radius: float = 0.0
    """That an interface may reach, or 0 for no limit."""
    advection_speed: float = 0.0
    surface_tension: float = 0.0
    viscosity: float = 0.0
    drive: Source | None = None
    stretch: float = 1.0
    """The outermost cell's width over the innermost's, or 0 for geometric spacing."""
    method: Method = Method(Scheme.BALANCED)  # noqa: RUF009 (immutable)
    cfl: float = 0.0
    """0 for the method's default."""
    longest_step: float = 0.0
    residual: Callable[[float, float, Array], Array] | None = None

    @property
    def is_bubble(self) -> bool:
        return len(self.cells) == 2

    @property
    def is_scalar(self) -> bool:
        return self.advection_speed > 0.0

    @property
    def moves(self) -> bool:
        return self.is_bubble or any(end.kind == EndKind.MOVING_WALL for end in self.ends)
