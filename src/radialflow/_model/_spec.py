"""The checked description of a run that the core is built from."""

from __future__ import annotations

import enum
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from .._base._types import Array
from ._materials import Material

GHOSTS = 3


class Scheme(enum.IntEnum):
    """As in kernels/records.pxd."""

    BALANCED = 0
    METHOD_ONE = 1
    METHOD_TWO = 2
    METHOD_THREE = 3


class EndKind(enum.IntEnum):
    """`BoundaryKind` in engine/setup.pxd."""

    WALL = 0
    OUTFLOW = 1
    PRESCRIBED = 2
    NON_REFLECTING = 3
    MOVING_WALL = 4
    PERIODIC = 5
    ONE_WAY = 6
    RECEDING = 7
    FREE_SURFACE = 8
    FRONT = 9


class Stepping(enum.IntEnum):
    """As in engine/setup.pxd."""

    EXPLICIT = 0
    IMPLICIT = 1
    AUTO = 2


class Adaptation(enum.IntEnum):
    """As in engine/setup.pxd."""

    NEVER = 0
    TO_PROBES = 1
    ALWAYS = 2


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
    temperature: float = 0.0
    """At which a wall or a free surface is held; 0 if it is insulated."""

    @property
    def moves(self) -> bool:
        return self.is_wall or self.kind in (EndKind.RECEDING, EndKind.FRONT)

    @property
    def is_wall(self) -> bool:
        """Whether it is a moving surface of the material, and no mere limit of the grid."""
        return self.kind in (EndKind.MOVING_WALL, EndKind.FREE_SURFACE)

    @property
    def has_far_gas(self) -> bool:
        return self.kind in (EndKind.NON_REFLECTING, EndKind.RECEDING)


class Transport(NamedTuple):
    """Each is a constant, or rows of a temperature, the value there and its slope."""

    conductivity: float | Array = 0.0
    viscosity: float | Array = 0.0
    bulk_viscosity: float | Array = 0.0


class Zone(NamedTuple):
    cells: int
    material: Material
    geometric: bool = False
    """Whether widths are measured in log r."""
    stretch: float = 1.0
    """The outermost cell's width over the innermost's. If negative, the ends' over the middle's."""
    source: Callable[[float, Array], Array] | None = None
    """From the time and rows r, rho, u and p to rows of mass, momentum and energy."""
    name: str | None = None
    """The zones "gas" and "liquid" have names of their own in results."""

    @property
    def transport(self) -> Transport:
        return Transport(*self.material._coefficients())


class Interface(NamedTuple):
    surface_tension: float = 0.0
    viscosity: float = 0.0
    largest_radius: float = 0.0
    """That it may reach, or 0 for no limit."""
    vapour_pressure: float = 0.0
    shear_modulus: float = 0.0
    elasticity: float = 0.0
    surface_viscosity: float = 0.0
    initial_tension: float = 0.0


class Drive(NamedTuple):
    """A pressure that acts on all zones from `layer` outward alike."""

    layer: int
    rest: float
    signal: Source | None = None


@dataclass(frozen=True)
class Spec:
    alpha: int
    zones: tuple[Zone, ...]
    interfaces: tuple[Interface, ...]
    positions: tuple[float, ...]
    """Of the ends and the interfaces, which are the surfaces."""
    ends: tuple[End, End]
    drive: Drive | None = None
    probes: tuple[float, ...] = ()
    adapt: Adaptation = Adaptation.NEVER
    stepping: Stepping = Stepping.EXPLICIT
    tolerance: float = 1e-6
    signal_spacing: float = 0.0
    """At which long steps look at a signal's function; 0 to follow the grid."""
    advection_speed: float = 0.0
    method: Method = Method(Scheme.BALANCED)  # noqa: RUF009 (immutable)
    cfl: float = 0.0
    """0 for the method's default."""
    longest_step: float = 0.0
    residual: Callable[[float, float, Array], Array] | None = None

    @property
    def cells(self) -> tuple[int, ...]:
        return tuple(zone.cells for zone in self.zones)

    @property
    def is_scalar(self) -> bool:
        return self.advection_speed > 0.0

    @property
    def moves(self) -> bool:
        return bool(self.interfaces) or any(end.moves for end in self.ends)

    @property
    def has_temperature(self) -> bool:
        """In some zone."""
        return any(zone.material._has_temperature() for zone in self.zones)

    @property
    def adapts(self) -> bool:
        return self.adapt != Adaptation.NEVER

    @property
    def has_front(self) -> bool:
        return any(end.kind == EndKind.FRONT for end in self.ends)

    @property
    def diffuses(self) -> bool:
        return any(np.any(part) for zone in self.zones for part in zone.transport)

    @property
    def gas_cells(self) -> int | None:
        return self.zones[0].cells if self.zones[0].name == "gas" else None


def zone_slices(cells: Sequence[int]) -> list[slice]:
    """Where each zone lies in an array of all cells."""
    return [slice(*bounds) for bounds in pairwise(accumulate(cells, initial=0))]
