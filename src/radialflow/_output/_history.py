"""Totals, counters and their history."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import InitVar, dataclass, fields
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from .._base._errors import InputError
from .._base._types import Array
from .._model._spec import EndKind, Spec

TOTALS = ("step", "t", "mass", "momentum", "energy", "mass_in", "energy_in")
"""They begin a row of engine/history.pxd. The zones' masses, the surfaces and the probes follow."""
WALL = ("radius", "wall_speed", "wall_pressure")
OUTER_WALL = ("outer_radius", "outer_speed", "outer_pressure")
FRONT = ("front_radius", "front_speed", "front_pressure")
INNER_FRONT = tuple(f"inner_{name}" for name in FRONT)
INTERFACES = ("interfaces", "interface_speeds", "interface_pressures")
TEMPERATURES = ("centre_temperature", "wall_temperature", "outer_temperature")
SERIES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(TOTALS, ("t",)),
    **dict.fromkeys(WALL, ("t",)),
    **dict.fromkeys(("gas_pressure", "gas_mass", "liquid_mass"), ("t",)),
    **dict.fromkeys((*OUTER_WALL, *FRONT, *INNER_FRONT), ("t",)),
    **dict.fromkeys(INTERFACES, ("t", "interface")),
    "layer_masses": ("t", "layer"),
    **dict.fromkeys(TEMPERATURES, ("t",)),
    "interface_temperatures": ("t", "interface"),
    "probes": ("t", "probe"),
}
"""All that a history may hold, with the dimensions of each."""
_POSITION, _SPEED, _INNER_PRESSURE, _OUTER_PRESSURE, _TEMPERATURE, _SURFACE_WIDTH = range(6)


@dataclass(frozen=True)
class Totals:
    """Integrals over the domain, with the 2 pi or 4 pi of the geometry.

    `mass_in` and `energy_in` have entered through the boundaries since the start, work included,
    so `energy - energy_in` is constant. In an advection problem `mass` is the integral of phi.
    """

    mass: float
    momentum: float
    energy: float
    mass_in: float
    energy_in: float
    gas_mass: float | None = None
    liquid_mass: float | None = None
    layer_masses: InitVar[tuple[float, ...]] = ()
    """No field, so that `astuple` gives plain numbers."""

    def __post_init__(self, layer_masses: tuple[float, ...]) -> None:
        object.__setattr__(self, "layer_masses", layer_masses)


@dataclass(frozen=True)
class Stats:
    """`steps` counts both kinds.

    `rhs_evaluations` includes those of rejected steps; `limited_faces` is summed over stages.
    """

    steps: int
    rhs_evaluations: int
    rejected_steps: int
    limited_faces: int
    implicit_steps: int = 0

    @property
    def explicit_steps(self) -> int:
        return self.steps - self.implicit_steps


class WallState(NamedTuple):
    """A bubble's wall, a moving wall or a free surface. `pressure` is on the side of the liquid."""

    radius: float
    speed: float
    pressure: float
    gas_pressure: float | None


class History(Mapping[str, Array]):
    """Series in time, by attribute or by key.

    Every history has `step`, `t`, `mass`, `momentum`, `energy`, `mass_in` and `energy_in`. A moving
    wall or a free surface adds `radius`, `wall_speed` and `wall_pressure`, and a second one
    `outer_radius`, `outer_speed` and `outer_pressure`. A bubble has the first three,
    `gas_pressure`, `gas_mass` and `liquid_mass`. A front adds `front_radius`, `front_speed` and
    `front_pressure` (just behind it); of two, the inner one's names begin with `inner_`.

    `layer_masses` has a column for each layer; `interfaces` (their radii), `interface_speeds` and
    `interface_pressures` (just outside) one for each interface; and `probes` one of pressures for
    each of `probe_radii`.

    Materials with a temperature add `centre_temperature` at r = 0, `wall_temperature` and
    `outer_temperature` on the walls (fixed ones, if none moves), and `interface_temperatures`.
    """

    def __init__(self, series: dict[str, Array], probe_radii: Array) -> None:
        self._series = series
        self.probe_radii = probe_radii

    def __getitem__(self, name: str) -> Array:
        if name in self._series:
            return self._series[name]
        parts = [self._series[part] for part in self._stacks()[name]]
        return np.column_stack([np.empty((self.t.size, 0)), *parts])

    def _stacks(self) -> dict[str, tuple[str, ...]]:
        """The series by layer and interface, where each of their columns has a name of its own."""
        if "gas_mass" in self._series:
            walls = {name: (part,) for name, part in zip(INTERFACES, WALL, strict=True)}
            if "wall_temperature" in self._series:
                walls["interface_temperatures"] = ("wall_temperature",)
            return walls | {"layer_masses": ("gas_mass", "liquid_mass")}
        return dict.fromkeys(INTERFACES, ()) | {"layer_masses": ("mass",)}

    def __contains__(self, name: object) -> bool:
        return name in self._series

    def __iter__(self) -> Iterator[str]:
        return iter(self._series)

    def __len__(self) -> int:
        return len(self._series)

    def __getattr__(self, name: str) -> Array:
        series: dict[str, Array] = self.__dict__.get("_series", {})
        if not series or (name not in series and name not in self._stacks()):
            raise AttributeError(f"this history has no {name!r}; it has {', '.join(series)}")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*(self._series | self._stacks()), "probe_radii"]

    def __repr__(self) -> str:
        return f"<History of {self.t.size} rows: {', '.join(self)}>"


def _is_warm(spec: Spec, surface: int) -> bool:
    """Whether a material that touches it has a temperature."""
    touching = spec.zones[max(surface - 1, 0) : surface + 1]
    return any(zone.material._has_temperature() for zone in touching)


def _thermometers(spec: Spec, moving_walls: list[int]) -> dict[str, int]:
    """The surface of each series of one temperature."""
    fixed = [side * len(spec.zones) for side in (0, 1) if spec.ends[side].kind == EndKind.WALL]
    places = {}
    if 0 in fixed and spec.positions[0] == 0.0 and not spec.ends[0].temperature:
        places[TEMPERATURES[0]] = fixed.pop(0)
    places |= zip(TEMPERATURES[1:], moving_walls or fixed, strict=False)
    return {name: k for name, k in places.items() if _is_warm(spec, k)}


def _columns(spec: Spec) -> dict[str, int | slice]:
    """Where each series of a run's history is in a row."""
    zones = len(spec.zones)

    def surface(k: int, part: int) -> int:
        return len(TOTALS) + zones + _SURFACE_WIDTH * k + part

    def wall(k: int) -> tuple[int, int, int]:
        pressure = _INNER_PRESSURE if k == zones else _OUTER_PRESSURE
        return surface(k, _POSITION), surface(k, _SPEED), surface(k, pressure)

    columns: dict[str, int | slice] = {name: k for k, name in enumerate(TOTALS)}
    walls = [side * zones for side, end in enumerate(spec.ends) if end.is_wall]
    if spec.gas_cells is not None:
        walls = [1]
    fronts = [side * zones for side in (1, 0) if spec.ends[side].kind == EndKind.FRONT]
    for names, k in chain(
        zip((WALL, OUTER_WALL), walls, strict=False),
        zip((FRONT, INNER_FRONT), fronts, strict=False),
    ):
        columns |= zip(names, wall(k), strict=True)
    if spec.gas_cells is not None:
        columns["gas_pressure"] = surface(1, _INNER_PRESSURE)
        columns |= {f"{zone.name}_mass": len(TOTALS) + z for z, zone in enumerate(spec.zones)}
    elif zones > 1:
        for name, first in zip(INTERFACES, wall(1), strict=True):
            columns[name] = slice(first, surface(zones, 0), _SURFACE_WIDTH)
        columns["layer_masses"] = slice(len(TOTALS), surface(0, 0))
    for name, k in _thermometers(spec, walls).items():
        columns[name] = surface(k, _TEMPERATURE)
    if spec.gas_cells is None and zones > 1 and all(_is_warm(spec, k) for k in range(1, zones)):
        first = surface(1, _TEMPERATURE)
        columns["interface_temperatures"] = slice(first, surface(zones, 0), _SURFACE_WIDTH)
    if spec.probes:
        columns["probes"] = slice(surface(zones + 1, 0), None)
    return columns


def history_of(rows: Array, spec: Spec) -> History:
    series = {name: rows[:, place].copy() for name, place in _columns(spec).items()}
    return History(series, np.array(spec.probes))


def rows_of(history: History, spec: Spec, width: int) -> Array:
    """As an engine records them, with zeros for what no history shows."""
    rows = np.zeros((history.t.size, width))
    for name, place in _columns(spec).items():
        if name not in history or history[name].shape != rows[:, place].shape:
            raise InputError(
                f"the history lacks this problem's {name}: give the problem that it came from"
            )
        rows[:, place] = history[name]
    return rows


def totals_of(row: Array, spec: Spec) -> Totals:
    columns, values = _columns(spec), row.tolist()
    totals = {f.name: values[columns[f.name]] for f in fields(Totals) if f.name in columns}
    masses = values[len(TOTALS) : len(TOTALS) + len(spec.zones)]
    return Totals(**totals, layer_masses=tuple(masses))


def wall_of(surfaces: list[tuple[float, ...]], spec: Spec) -> WallState | None:
    columns = _columns(spec)
    if "radius" not in columns:
        return None
    row: list[Any] = [None] * (len(TOTALS) + len(spec.zones)) + [*chain(*surfaces)]
    names = (*WALL, "gas_pressure")
    return WallState._make(row[columns[name]] if name in columns else None for name in names)
