"""Totals, counters and their history."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .._base._types import Array
from .._model._spec import Spec

COLUMNS = (
    *("step", "t", "mass", "momentum", "energy", "mass_in", "energy_in"),
    *("radius", "wall_speed", "wall_pressure", "gas_pressure", "gas_mass", "liquid_mass"),
)
"""The order of a row in history.pxd. The probes follow."""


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


@dataclass(frozen=True)
class Stats:
    """`rhs_evaluations` includes those of rejected steps; `limited_faces` is summed over stages."""

    steps: int
    rhs_evaluations: int
    rejected_steps: int
    limited_faces: int


class WallState(NamedTuple):
    """A bubble's wall or a moving wall. `pressure` is on the side of the liquid."""

    radius: float
    speed: float
    pressure: float
    gas_pressure: float | None


class History(Mapping[str, Array]):
    """Series in time, by attribute or by key.

    Every history has `step`, `t`, `mass`, `momentum`, `energy`, `mass_in` and `energy_in`. A
    moving wall adds `radius`, `wall_speed` and `wall_pressure`; a bubble also `gas_pressure`,
    `gas_mass` and `liquid_mass`. `probes` has a column of pressures for each of `probe_radii`.
    """

    def __init__(self, series: dict[str, Array], probe_radii: Array) -> None:
        self._series = series
        self.probe_radii = probe_radii

    def __getitem__(self, name: str) -> Array:
        return self._series[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._series)

    def __len__(self) -> int:
        return len(self._series)

    def __getattr__(self, name: str) -> Array:
        series: dict[str, Array] = self.__dict__.get("_series", {})
        if name not in series:
            raise AttributeError(f"this history has no {name!r}; it has {', '.join(series)}")
        return series[name]

    def __dir__(self) -> list[str]:
        return [*self._series, "probe_radii"]

    def __repr__(self) -> str:
        return f"<History of {self.t.size} rows: {', '.join(self)}>"


def history_of(rows: Array, spec: Spec, probe_radii: Array) -> History:
    last = "liquid_mass" if spec.is_bubble else "wall_pressure" if spec.moves else "energy_in"
    series = {name: rows[:, k].copy() for k, name in enumerate(COLUMNS[: COLUMNS.index(last) + 1])}
    if probe_radii.size:
        series["probes"] = rows[:, len(COLUMNS) :].copy()
    return History(series, probe_radii.copy())


def totals_of(row: Array, spec: Spec) -> Totals:
    values = dict(zip(COLUMNS, row.tolist(), strict=False))
    names = list(Totals.__dataclass_fields__)
    return Totals(*(values[name] for name in (names if spec.is_bubble else names[:-2])))
