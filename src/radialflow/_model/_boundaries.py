"""Boundary conditions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, NamedTuple, cast

import numpy as np

from .._base import _checks, _core
from .._base._types import Array
from . import _fields, _pressures, _signals
from ._materials import Material
from ._signals import Signal, SignalLike
from ._spec import GHOSTS, End, EndKind, Source


class Site(NamedTuple):
    """Where a boundary is used."""

    name: str
    ghosts: Callable[[], Array]
    """Gives the radii of the ghost cells, nearest first."""
    time_scale: Callable[[], float]
    material: Material
    t_end: float | None
    position: float
    state: Callable[[], tuple[float, ...]]
    """Gives the initial (rho, u, p) at this end."""
    has_layers: bool
    """Whether there are several, each of which must keep its mass."""


class Boundary:
    """The base of the built-in boundaries. For one of your own, use `Prescribed`."""

    _kind: EndKind

    def _end(self, site: Site) -> End:
        return End(self._kind)

    def _signal(self) -> Signal | None:
        return None

    def _held_temperature(self) -> float:
        """0 if there is none."""
        return 0.0


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Surface(Boundary):
    """An end that no mass passes. It is insulated, unless it is held at a `temperature`."""

    temperature: float | None = None

    def __post_init__(self) -> None:
        if self.temperature is not None:
            object.__setattr__(
                self, "temperature", _checks.positive("temperature", self.temperature)
            )

    def __repr__(self) -> str:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        if (temperature := values.pop("temperature")) is not None:
            values["temperature"] = temperature
        return f"{type(self).__qualname__}({', '.join(f'{k}={v!r}' for k, v in values.items())})"

    def _held_temperature(self) -> float:
        return self.temperature or 0.0


@dataclass(frozen=True, repr=False)
class Wall(Surface):
    """A rigid wall at rest. At r = 0 it is the centre, axis or plane of symmetry.

    It is insulated, unless it is held at a `temperature`.
    """

    _kind = EndKind.WALL


@dataclass(frozen=True)
class Outflow(Boundary):
    """Zero gradient. It reflects part of a subsonic wave; `NonReflecting` does not.

    With `inflow=False` it is a wall to gas that would come in.
    """

    inflow: bool = True

    def __post_init__(self) -> None:
        _checks.instance("inflow", self.inflow, bool, "True or False")

    @property
    def _kind(self) -> EndKind:  # type: ignore[override]
        return EndKind.OUTFLOW if self.inflow else EndKind.ONE_WAY


@dataclass(frozen=True)
class Periodic(Boundary):
    """What leaves one end of a planar domain enters the other. Give it for both ends."""

    _kind = EndKind.PERIODIC


@dataclass(frozen=True)
class Prescribed(Boundary):
    """Ghost cells from `f(r, t) -> (rho, u, p)`, where r is an array and scalars broadcast."""

    f: Callable[[Array, float], Any]

    _kind = EndKind.PRESCRIBED

    def __post_init__(self) -> None:
        if not callable(self.f):
            raise _checks.refusal("f", self.f, "give a function f(r, t) -> (rho, u, p)")

    def _source(self, site: Site) -> Source:
        name = f"{site.name}=Prescribed(f)"
        r = site.ghosts()
        slopes = [0.0] * 3 * GHOSTS

        def ghosts_at(t: float) -> Any:
            return _fields.evaluate(name, self.f, site.material, r, t)

        def channels(t: float) -> list[float]:
            return [*np.concatenate(ghosts_at(t)).tolist(), *slopes]

        _fields.require_physical(name, ghosts_at(0.0), r, site.material)
        return Source(channels=3 * GHOSTS, function=channels)

    def _end(self, site: Site) -> End:
        return End(self._kind, self._source(site))


@dataclass(frozen=True)
class Tabulated(Prescribed):
    """Prescribed data that are sampled in advance, so that the time loop does not call Python.

    `f` must also take an array of times that broadcasts with r.
    """

    def _source(self, site: Site) -> Source:
        source = super()._source(site)
        if not site.t_end:
            return source
        times = np.linspace(0.0, site.t_end, 4097)
        columns = np.broadcast_arrays(*self.f(site.ghosts(), times[:, None]))  # type: ignore[arg-type]
        return source._replace(
            table=_core.monotone_table(times, np.hstack(columns, dtype=np.float64))
        )


@dataclass(frozen=True, eq=False)
class NonReflecting(Boundary):
    """An open end that lets waves out, with the curvature term of a diverging wave.

    `incoming` is the pressure of a wave that comes in, above the ambient pressure, as it passes
    the boundary: a function of time or a table `(times, values)`. `far_pressure` is the pressure
    at infinity in the curvature term, so a planar end does not use it; it defaults to the initial
    pressure at the boundary.
    """

    incoming: SignalLike | None = None
    far_pressure: float | None = None

    _kind = EndKind.NON_REFLECTING

    def __post_init__(self) -> None:
        if self.incoming is not None:
            object.__setattr__(self, "incoming", self._signal())
        if self.far_pressure is not None:
            _checks.number("far_pressure", self.far_pressure)

    def _signal(self) -> Signal | None:
        if self.incoming is None:
            return None
        return _signals.as_signal("incoming", self.incoming, pressure=_pressures.GAUGE)

    def _end(self, site: Site) -> End:
        signal = self._signal()
        if self.far_pressure is not None:
            _checks.number("far_pressure", self.far_pressure, above=site.material._least_pressure)
        if isinstance(signal, _signals.Table):
            _pressures.warn_if_absolute(
                signal.values, signal._reference, "incoming", site.state()[2]
            )
        source = None if signal is None else _signals.pressure_source("incoming", signal)
        return End(EndKind.RECEDING if site.has_layers else self._kind, source, self.far_pressure)


@dataclass(frozen=True, eq=False, repr=False)
class MovingWall(Surface):
    """A rigid wall at `radius(t)`: a function of time or a table `(times, radii)`.

    It must start at its end of the domain. A function is differentiated numerically unless
    `velocity(t)` is given. With no `radius` the wall rests until `Solver.set_wall_motion`.
    `temperature` is as in `Wall`.
    """

    radius: SignalLike | None = None
    velocity: Callable[[float], float] | None = None

    _kind = EndKind.MOVING_WALL

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.radius is not None:
            object.__setattr__(self, "radius", self._signal())
        if self.velocity is not None and not (callable(self.velocity) and callable(self.radius)):
            raise _checks.refusal(
                "velocity", self.velocity, "give a function of time, and only if radius is one"
            )

    def _signal(self) -> Signal | None:
        if self.radius is None:
            return None
        return _signals.as_signal("radius", self.radius, pressure=None)

    def _end(self, site: Site) -> End:
        signal = self._signal()
        if signal is None:
            return End(self._kind)
        source = _signals.path_source(signal, self.velocity, site.time_scale(), site.t_end or 0.0)
        return End(self._kind, source)


@dataclass(frozen=True, eq=False, repr=False)
class FreeSurface(Surface):
    """An end that moves with the material, under an absolute `pressure`.

    That is a number, a function of time or a table `(times, values)`. A gas is taken to feel at
    least 1e-5 of its own highest pressure. `temperature` is as in `Wall`.
    """

    pressure: float | SignalLike = 0.0

    _kind = EndKind.FREE_SURFACE

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "pressure", _signals.number_or_signal("pressure", self.pressure))

    def _signal(self) -> Signal | None:
        return None if isinstance(self.pressure, float | int) else cast(Signal, self.pressure)

    def _end(self, site: Site) -> End:
        def borne(pressure: Any) -> float:
            least = max(site.material._least_pressure, 0.0 - site.material._compiled().offset)
            if pressure < least:
                cure = f"{site.material!r} bears no less than {least:g}; give an absolute pressure"
                raise _checks.refusal(f"{site.name}.pressure", pressure, cure)
            return float(pressure)

        signal = self._signal()
        if signal is None:
            return End(self._kind, None, borne(self.pressure))
        source = _signals.pressure_source("pressure", signal)
        if isinstance(signal, _signals.Table):
            borne(signal.values.min())
        elif function := source.function:
            source = Source(function=lambda t: (borne(function(t)[0]), 0.0))
        return End(self._kind, source)
