"""What is to be solved."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from . import _fields, _geometry, _signals
from ._boundaries import Boundary, MovingWall, NonReflecting, Periodic, Site, Wall
from ._eos import IdealGas, StiffenedGas
from ._regions import Regions
from ._signals import Signal
from ._spec import GHOSTS, End, Spec

DEFAULT_CELLS = 100


@dataclass(frozen=True, eq=False)
class Values:
    """Initial data given as numbers, or as arrays with a value for each cell."""

    values: Any

    def __call__(self, r: Array) -> Any:
        return self.values


def cell_count(name: str, cells: object) -> int:
    return _checks.whole(name, cells, _core.MIN_CELLS, _core.MAX_CELLS)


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
    array with a value for each cell. Give jumps as `Regions`, or the list of dicts that makes them,
    or as a table from `read_profile`: these keep their mass and energy on any grid. Both ends are
    walls unless you say otherwise. A subclass may give any argument as a class attribute, and
    define `initial` and `exact` as methods.
    """

    geometry: str
    domain: tuple[float, float]
    eos: StiffenedGas = IdealGas()
    inner: Boundary = Wall()
    outer: Boundary = Wall()
    t_end: float | None = None

    def __init__(
        self,
        *,
        geometry: str | None = None,
        domain: tuple[float, float] | None = None,
        eos: StiffenedGas | None = None,
        initial: Any = None,
        inner: Boundary | None = None,
        outer: Boundary | None = None,
        t_end: float | None = None,
    ) -> None:
        given = {
            "geometry": geometry,
            "domain": domain,
            "eos": eos,
            "initial": initial,
            "inner": inner,
            "outer": outer,
            "t_end": t_end,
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

    def _validate_initial(self) -> None:
        initial: Any = self.initial
        if isinstance(initial, tuple | list) and any(isinstance(x, Mapping) for x in initial):
            initial = Regions(initial)
            self._settle("initial", initial)
        if isinstance(initial, Regions):
            initial._require_order(*self.domain)
        elif isinstance(initial, tuple | list) or getattr(initial, "ndim", 0) > 0:
            self._settle("initial", Values(initial))
        elif not callable(initial):
            raise _checks.refusal(
                "initial",
                initial,
                "give a function r -> (rho, u, p), those values, Regions or read_profile(path)",
            )
        elif inspect.ismethod(initial) and not inspect.signature(initial).parameters:
            # A function of r alone, given as a class attribute.
            self._settle("initial", initial.__func__)

    def _validate(self) -> None:
        alpha = self._alpha
        self._settle("domain", checked_domain(getattr(self, "domain", None)))
        if alpha > 0 and self.domain[0] < 0.0:
            raise _checks.refusal(
                "domain", self.domain, "give radii with 0 <= inner < outer; only a plane has r < 0"
            )
        self._validate_initial()
        _checks.instance("eos", self.eos, StiffenedGas, "IdealGas(gamma=1.4)")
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
        """The inner end's, the outer end's and a bubble's far pressure."""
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

    def _outline(self, cells: object) -> Spec:
        """The problem as the core sees it, without its signals."""
        return Spec(
            alpha=self._alpha,
            cells=(cell_count("cells", DEFAULT_CELLS if cells is None else cells),),
            materials=(self.eos,),
            positions=(
                self._start_position("inner", self.domain[0]),
                self._start_position("outer", self.domain[1]),
            ),
            ends=(End(self.inner._kind), End(self.outer._kind)),
        )

    def _connect(self, spec: Spec) -> Spec:
        """Add the signals, which may depend on the grid."""
        (count,) = spec.cells

        def time_scale() -> float:
            first = self._cells_of_initial(spec)
            r = _core.radii(replace(spec, cells=(first,)), 0, first)
            rho, u, p = self._start(r, np.ones)
            speed = np.abs(u) + self.eos.sound_speed(rho, p)
            return float((np.gradient(r) / speed).min() / 4.0)

        def connect(name: str, boundary: Boundary, first: int, outward: int) -> End:
            def ghosts() -> Array:
                return _core.radii(spec, first, GHOSTS)[::outward]

            def pressure() -> float:
                p = self._start(_core.radii(spec, 0, count), np.ones)[-1]
                return float(p[-1 if outward > 0 else 0])

            site = Site(name, ghosts, time_scale, self.eos.p_inf, self.t_end, pressure)
            return boundary._end(site)

        ends = connect("inner", self.inner, -GHOSTS, -1), connect("outer", self.outer, count, 1)
        return replace(spec, ends=ends)

    def _cells_of_initial(self, spec: Spec) -> int:
        """Data with a value for each cell are for the cells that a restarted run had at first."""
        (count,) = spec.cells
        with suppress(Exception):  # `_start` explains it
            length = max(np.size(part) for part in self.initial(_core.radii(spec, 0, count)))
            return int(length) if length >= _core.MIN_CELLS else count
        return count

    def _start(self, r: Array, volumes: Callable[[int], Array]) -> tuple[Array, ...]:
        """The checked initial cells. `volumes(n)` gives the method's first n volumes."""
        if hasattr(self.initial, "require_cover"):
            self.initial.require_cover(*self.domain)
        values = _fields.evaluate("initial", self.initial, r)
        _fields.require_physical("initial", values, r, self.eos.p_inf)
        return values

    def _known_jumps(self) -> tuple[float, ...]:
        """Where the `initial` of a ready-made problem jumps."""
        return ()
