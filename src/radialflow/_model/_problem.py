"""What is to be solved."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from . import _geometry, _signals
from ._boundaries import Boundary, MovingWall, NonReflecting, Periodic, Site, Wall
from ._front import Front
from ._initial import Filling, as_function
from ._materials import IdealGas, Material, runnable
from ._signals import Signal
from ._sources import SourceTerm, checked_source, summed
from ._spacing import DEFAULT_CELLS, Spacing, cell_count, front_spacing, given_spacing
from ._spec import GHOSTS, End, Spec, Zone, zone_slices


def checked_domain(domain: Any) -> tuple[float, float]:
    try:
        inner, outer = domain
    except (TypeError, ValueError):
        raise _checks.refusal("domain", domain, "give a pair (inner, outer) of radii") from None
    inner, outer = _checks.number("domain[0]", inner), _checks.number("domain[1]", outer)
    if not inner < outer:
        raise _checks.refusal("domain", domain, "give (inner, outer) with inner < outer")
    return inner, outer


class Problem:
    """The geometry, material, initial data and boundaries of a run.

    `initial` is a function `r -> (rho, u, p)`, or those three values; each is a number or an
    array with a value for each cell. As a dict, a state may have `T` in place of `rho` or `p`. Give
    jumps as `Regions`, or the list of dicts that makes them, or as a table from `read_profile`:
    these keep their mass and energy on any grid. Both ends are walls unless you say otherwise.
    `source(r, t, rho, u, p)` gives the mass, momentum and energy that are added per volume and
    time. A subclass may give any argument as a class attribute, and define `initial`, `source` and
    `exact` as methods.
    """

    geometry: str
    domain: tuple[float, float]
    eos: Material = IdealGas()
    inner: Boundary = Wall()
    outer: Boundary = Wall()
    t_end: float | None = None
    source: SourceTerm | None = None

    _left_to_default: tuple[str, ...] = ()
    """Arguments that the problem chose, and that a stored run overrules."""

    def __init__(
        self,
        *,
        geometry: str | None = None,
        domain: tuple[float, float] | None = None,
        eos: Material | None = None,
        initial: Any = None,
        inner: Boundary | None = None,
        outer: Boundary | None = None,
        t_end: float | None = None,
        source: SourceTerm | None = None,
    ) -> None:
        given = {
            "geometry": geometry,
            "domain": domain,
            "eos": eos,
            "initial": initial,
            "inner": inner,
            "outer": outer,
            "t_end": t_end,
            "source": source,
        }
        for name, value in given.items():
            if value is not None:
                self._settle(name, value)
        self._validate()

    def initial(self, r: Array) -> Any:
        """(rho, u, p) at t = 0."""
        raise _checks.refusal("initial", None, "give a function r -> (rho, u, p)")

    def exact(self, r: Any, t: float) -> Any:
        """The exact (rho, u, p), for a problem that has one."""
        raise InputError(
            f"{type(self).__name__} has no exact solution in {self.geometry} geometry: compare "
            "with a run on a finer grid"
        )

    def __repr__(self) -> str:
        settings = (f"{name}={getattr(self, name, None)!r}" for name in ("geometry", "domain"))
        return f"<{type(self).__name__} {', '.join(settings)}, t_end={self.t_end!r}>"

    @property
    def _alpha(self) -> int:
        return _geometry.exponent(getattr(self, "geometry", None))

    def _for_plugins(self) -> Problem:
        """The problem with ends that a Python discretization supports, if it chose its own."""
        return self

    def _check_probes(self, radii: tuple[float, ...]) -> None:
        """Warn of those that would not read what the problem stands for."""

    def _exact_holds(self, t: float) -> bool:
        """False once what `exact` leaves out, such as a wall, has come to matter."""
        return True

    def _exact_to_compare(self, r: Array, t: float) -> Any:
        """The exact solution, or None if there is none for this run."""
        try:
            return self.exact(r, t) if self._exact_holds(t) else None
        except InputError:
            return None

    def _settle(self, name: str, value: object) -> None:
        # A subclass may be a frozen dataclass, or compute the attribute in a property.
        with suppress(AttributeError):
            object.__setattr__(self, name, value)

    def _validate_contents(self) -> None:
        given = self.initial
        if (initial := as_function(given)) is not given:
            self._settle("initial", initial)
        runnable("eos", self.eos)

    def _validate(self) -> None:
        alpha = self._alpha
        self._settle("domain", checked_domain(getattr(self, "domain", None)))
        if alpha > 0 and self.domain[0] < 0.0:
            raise _checks.refusal(
                "domain", self.domain, "give radii with 0 <= inner < outer; only a plane has r < 0"
            )
        self._validate_contents()
        self._fillings()
        if (source := checked_source(self.source)) is not None:
            self._settle("source", source)
        _checks.instance("inner", self.inner, Boundary, "Wall() or Outflow()")
        _checks.instance("outer", self.outer, Boundary, "Wall() or Outflow()")
        if self.t_end is not None:
            self._settle("t_end", _checks.number("t_end", self.t_end, at_least=0.0))
        if alpha > 0 and self.domain[0] == 0.0 and not isinstance(self.inner, Wall):
            raise _checks.refusal(
                "inner",
                self.inner,
                "r = 0 has symmetry; leave inner out or, if a body or a source sits there, start "
                "at its radius",
            )
        if alpha > 0 and self.domain[0] == 0.0 and (held := self.inner._held_temperature()):
            cure = "no heat passes r = 0; leave it out, or start at the radius of the hot body"
            raise _checks.refusal("inner.temperature", held, cure)
        if alpha > 0 and isinstance(self.inner, NonReflecting):
            raise _checks.refusal(
                "inner",
                self.inner,
                f"NonReflecting is unstable at the inner end in {self.geometry} geometry; extend "
                "the domain to r = 0",
            )
        periodic = alpha == 0 and all(isinstance(e, Periodic) for e in (self.inner, self.outer))
        for name, end in (("inner", self.inner), ("outer", self.outer)):
            if isinstance(end, Periodic) and not periodic:
                raise _checks.refusal(name, end, "give it for both ends, in planar geometry")
            if alpha == 0 and isinstance(end, NonReflecting) and end.far_pressure is not None:
                raise _checks.refusal(
                    f"{name}.far_pressure",
                    end.far_pressure,
                    "a plane wave has no curvature term for it to act on; leave it out",
                )

    def _signals(self) -> tuple[Signal | None, Signal | None, Signal | None]:
        """The inner end's, the outer end's and the drive's."""
        return self.inner._signal(), self.outer._signal(), None

    def _start_position(self, name: str, position: float) -> float:
        boundary = getattr(self, name)
        signal = boundary._signal()
        if not isinstance(boundary, MovingWall) or signal is None:
            return position
        _signals.value_at_start("radius", signal)
        start = float(_signals.path_of(signal)(0.0))
        if abs(start - position) > 1e-6 * (self.domain[1] - self.domain[0]):
            raise InputError(
                f"{name}=MovingWall starts at radius(0) = {start:.12g}, but the domain's {name} "
                f"end is {position:.12g}: check the radii's unit, or start the domain at radius(0)"
            )
        return start

    def _fillings(self) -> list[Filling]:
        return [Filling.of("initial", self.initial, self.eos, self.domain)]

    def _lower(self, cells: Any, stretch: Any) -> Spec:
        """The problem as the core sees it, on the grid that these settings ask for."""
        count = cell_count("cells", DEFAULT_CELLS if cells is None else cells)
        inner, outer = self._end_positions()
        spacing = self._towards_fronts(0, inner, count) or Spacing()
        if stretch is not None:
            spacing = self._spacing(stretch, inner)
        zone = Zone(count, self.eos, *spacing, summed({"source": self.source}))
        return self._with_ends(Spec(self._alpha, (zone,), (), (inner, outer), self._bare_ends()))

    def _end_positions(self) -> tuple[float, float]:
        inner, outer = self.domain
        return self._start_position("inner", inner), self._start_position("outer", outer)

    def _bare_ends(self) -> tuple[End, End]:
        """Enough to place the cells, on which the ends' signals may depend."""
        inner, outer = (
            End(end._kind, temperature=end._held_temperature()) for end in (self.inner, self.outer)
        )
        return inner, outer

    def _towards_fronts(self, z: int, inner: float, cells: int) -> Spacing | None:
        """The grid of zone z, which starts at `inner`, if it has a front."""
        is_last = z == len(self._fillings()) - 1
        fronts = z == 0 and isinstance(self.inner, Front), is_last and isinstance(self.outer, Front)
        return front_spacing(self._alpha, inner, fronts, cells) if any(fronts) else None

    def _spacing(self, stretch: Any, inner: float, name: str = "stretch") -> Spacing:
        if isinstance(self.inner, Periodic) and stretch != 1.0:
            raise _checks.refusal(name, stretch, "Periodic needs a uniform grid")
        return given_spacing(name, stretch, inner)

    def _with_ends(self, spec: Spec) -> Spec:
        @cache
        def first_cells() -> list[list[Array]]:
            """Rows r, rho, u and p of each zone."""
            first = self._as_first_run(spec)
            r = np.concatenate([_core.radii(first, z, 0, n) for z, n in enumerate(first.cells)])
            rows = r, *self._start(r, first.cells, np.ones)
            return [[row[cells] for row in rows] for cells in zone_slices(first.cells)]

        def end(name: str, z: int, first_ghost: int, outward: int) -> End:
            material, side = spec.zones[z].material, int(outward > 0)

            def ghosts() -> Array:
                return _core.radii(spec, z, first_ghost, GHOSTS)[::outward]

            def time_scale() -> float:
                r, rho, u, p = first_cells()[z]
                return float(
                    (np.gradient(r) / (np.abs(u) + material.sound_speed(rho, p))).min() / 4
                )

            def state() -> tuple[float, ...]:
                nearest = (float(row[-side]) for row in first_cells()[z][1:])
                return self._fillings()[z].state_at_end(side) or tuple(nearest)

            boundary: Boundary = getattr(self, name)
            position, has_layers = spec.positions[-side], len(spec.zones) > 1
            held = boundary._held_temperature()
            if held and not material.conductivity:
                cure = f"{material!r} conducts no heat; give it a conductivity, or leave this out"
                raise _checks.refusal(f"{name}.temperature", held, cure)
            if held:
                material._require_coefficients_at(f"{name}.temperature", held)
            site = Site(name, ghosts, time_scale, material, self.t_end, position, state, has_layers)
            return boundary._end(site)._replace(temperature=held)

        inner = end("inner", 0, -GHOSTS, -1)
        return replace(spec, ends=(inner, end("outer", len(spec.zones) - 1, spec.cells[-1], 1)))

    def _as_first_run(self, spec: Spec) -> Spec:
        """Data with a value for each cell are for the cells that a restarted run had at first."""
        zones = []
        for z, (zone, filling) in enumerate(zip(spec.zones, self._fillings(), strict=True)):
            given = filling.cells_given(_core.radii(spec, z, 0, zone.cells))
            zones.append(zone._replace(cells=given or zone.cells))
        return replace(spec, zones=tuple(zones))

    def _start(
        self, r: Array, cells: tuple[int, ...], volumes: Callable[[int], Array]
    ) -> tuple[Array, ...]:
        """The checked initial cells. `volumes(n)` gives the method's first n volumes."""
        zones = zip(self._fillings(), zone_slices(cells), strict=True)
        parts = [filling.sample(r[zone]) for filling, zone in zones]
        return parts[0] if len(parts) == 1 else tuple(map(np.concatenate, zip(*parts, strict=True)))

    def _known_jumps(self) -> tuple[float, ...]:
        """Where the `initial` of a ready-made problem jumps."""
        return ()
