"""A solver's numerical and recording settings, checked against its problem."""

from __future__ import annotations

import copy
import numbers
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from .._base._warn import warn
from .._model._problem import Problem
from .._model._spec import Adaptation, EndKind, Scheme, Spec, Stepping
from .._output._results import Result
from ._discretizations import Discretization

LARGEST_CFL = 1.0
DEFAULT_TOLERANCE = 1e-6
TOLERANCES = (1e-12, 1e-2)
SIGNAL_LOOKS = 32768
"""At least so many times in a run, long steps look at a signal that is a function."""
SOURCE_STEPS = 1000
"""With a source term, "auto" takes at least so many: long steps cannot see its pulses coming."""
WIDEST_AT_CAVITY = 0.12
"""The first cell's width over a cavity's radius. At 0.2 a collapse is 5% off, and at 0.3 by 35%."""
AUTOMATIC_HISTORY_ROWS = 65536
AUTOMATIC_FRAMES = 200
AUTOMATIC_FRAME_CELLS = 1_000_000
MOST_FRAME_CELLS = 500_000_000


@dataclass(frozen=True, eq=False)
class Settings:
    """The keyword arguments of `Solver`, as given."""

    cells: Any = None
    cfl: float | None = None
    dt: float | None = None
    stretch: float | str | None = None
    history: bool | int | None = None
    probes: Any = ()
    frames: Any = None
    stepping: str | None = None
    tolerance: float | None = None
    adapt: bool | None = None

    def __post_init__(self) -> None:
        # Checkpoints and restarts read them again, when the caller may have reused a list.
        for name, value in vars(self).items():
            plain = value.item() if isinstance(value, np.generic) else value
            vars(self)[name] = copy.copy(plain) if isinstance(plain, list | np.ndarray) else plain

    def spec(self, problem: Problem, discretization: Discretization) -> Spec:
        if not discretization._is_compiled:
            problem = problem._for_plugins()
        spec = problem._lower(self.cells, self.stretch)
        spec = replace(
            spec,
            probes=self._probes(spec),
            method=discretization._method(),
            cfl=self._cfl(),
        )
        spec = replace(
            spec,
            stepping=self._stepping(spec),
            longest_step=self._longest_step(spec, problem.t_end),
            tolerance=self._tolerance(),
            signal_spacing=(problem.t_end or 0.0) / SIGNAL_LOOKS,
            adapt=self._adaptation(spec),
        )
        _require_support(spec, discretization, type(problem).__name__)
        problem._check_probes(spec.probes)
        _check_cavity(spec)
        return spec

    def _stepping(self, spec: Spec) -> Stepping:
        if self.stepping is None:
            return Stepping.AUTO if spec.drive is not None or spec.diffuses else Stepping.EXPLICIT
        name = _checks.choice("stepping", self.stepping, ("auto", "explicit", "implicit"))
        if spec.is_scalar and name != "explicit":
            raise _checks.refusal("stepping", name, "advection has no slow flow; leave it out")
        return Stepping[name.upper()]

    def _longest_step(self, spec: Spec, t_end: float | None) -> float:
        if self.dt is not None:
            return _checks.positive("dt", self.dt)
        is_auto = self._stepping(spec) == Stepping.AUTO
        has_source = any(zone.source for zone in spec.zones)
        return t_end / SOURCE_STEPS if t_end and is_auto and has_source else 0.0

    def _tolerance(self) -> float:
        if self.tolerance is None:
            return DEFAULT_TOLERANCE
        tolerance = _checks.positive("tolerance", self.tolerance)
        if not TOLERANCES[0] <= tolerance <= TOLERANCES[1]:
            cure = "give a relative error from {:g} to {:g}".format(*TOLERANCES)
            raise _checks.refusal("tolerance", tolerance, cure)
        return tolerance

    def _adaptation(self, spec: Spec) -> Adaptation:
        if self.adapt is None:
            follows = spec.probes and (spec.drive is not None or spec.has_front)
            return Adaptation.TO_PROBES if follows else Adaptation.NEVER
        if not isinstance(self.adapt, bool):
            raise _checks.refusal("adapt", self.adapt, "give True, False or None")
        if self.adapt and (spec.is_scalar or spec.ends[0].kind == EndKind.PERIODIC):
            raise _checks.refusal("adapt", True, "advection and Periodic need a uniform grid")
        return Adaptation.ALWAYS if self.adapt else Adaptation.NEVER

    def _cfl(self) -> float:
        cfl = 0.0 if self.cfl is None else _checks.positive("cfl", self.cfl)
        if cfl > LARGEST_CFL:
            raise _checks.refusal("cfl", cfl, f"give at most {LARGEST_CFL:g}; more is unstable")
        return cfl

    def _probes(self, spec: Spec) -> tuple[float, ...]:
        radii = np.array(_checks.finite_array("probes", self.probes), ndmin=1)
        if radii.ndim != 1 or (radii.size and spec.is_scalar):
            raise _checks.refusal("probes", self.probes, "give a list of radii in an Euler problem")
        inner, outer = (
            reach if end.moves and not end.has_far_gas else position
            for end, position, reach in zip(
                spec.ends,
                spec.positions[:: len(spec.cells)],
                (0.0 if spec.alpha else -np.inf, np.inf),
                strict=True,
            )
        )
        if ((radii < inner) | (radii > outer)).any():
            cure = f"give radii from {inner:g} to {outer:g}"
            if spec.drive is not None and (radii > outer).any():
                cure += ", or a far_radius beyond the probes and liquid cells to resolve the wave"
            raise _checks.refusal("probes", self.probes, cure)
        return tuple(radii.tolist())

    def history_stride_and_limit(self, spec: Spec) -> tuple[int, int]:
        """Steps between rows (0 for none), and the rows at which they are thinned (0 for never)."""
        has_probes = np.size(self.probes) > 0
        if self.history is None:
            return int(spec.moves or has_probes), AUTOMATIC_HISTORY_ROWS
        if self.history is False and has_probes:
            raise _checks.refusal("history", False, "probes are kept in the history; leave it out")
        if isinstance(self.history, bool):
            return int(self.history), 0
        return _checks.whole("history", self.history, 1, 10**15), 0

    def frame_times(self, spec: Spec, t_end: float | None) -> tuple[Array, bool]:
        """When frames are due, and whether steps are cut to land on those times."""
        cells = sum(spec.cells)
        frames = self.frames
        if frames is None:
            wanted = len(spec.zones) > 1 and bool(t_end)
            frames = max(2, min(AUTOMATIC_FRAMES, AUTOMATIC_FRAME_CELLS // cells)) if wanted else 0
        most = MOST_FRAME_CELLS // cells
        if isinstance(frames, numbers.Real):
            count = _checks.whole("frames", frames, 0, most)
            if count and t_end is None:
                raise _checks.refusal("frames", frames, "a count needs t_end; or list the times")
            return np.linspace(t_end or 0.0, 0.0, count)[::-1], False
        times = _checks.finite_array("frames", frames)
        last = np.inf if t_end is None else t_end * (1.0 + 1e-12)
        if times.ndim != 1 or times.size > most or ((times < 0.0) | (times > last)).any():
            raise _checks.refusal(
                "frames", frames, f"give a count, or up to {most:,} times from 0 to t_end = {t_end}"
            )
        return np.unique(np.minimum(times, np.inf if t_end is None else t_end)), True


def cells_argument(cells: tuple[int, ...]) -> int | tuple[int, ...]:
    """The `cells` that gives each layer so many."""
    return cells if len(cells) > 1 else cells[0]


class Numerics(NamedTuple):
    """What a result remembers of its solver, for saved files and restarts."""

    discretization: Discretization
    settings: Settings


def numerics_of(result: Result) -> Numerics | None:
    return result._numerics if isinstance(result._numerics, Numerics) else None


def _require_support(spec: Spec, discretization: Discretization, problem_name: str) -> None:
    kinds = {end.kind for end in spec.ends}
    compiled = discretization._is_compiled
    if compiled and spec.method.scheme == Scheme.BALANCED:
        return
    for needed, feature in (
        (len(spec.zones) > 1, problem_name),
        (EndKind.MOVING_WALL in kinds, "MovingWall"),
        (EndKind.FREE_SURFACE in kinds, "FreeSurface"),
        (spec.has_front, "Front"),
        (spec.adapts, "adapt"),
        (spec.diffuses, "conductivity or viscosity"),
        (spec.stepping != Stepping.EXPLICIT, "implicit steps (stepping)"),
        (spec.zones[0].geometric or spec.zones[0].stretch != 1.0, "a stretched grid (stretch)"),
        (EndKind.NON_REFLECTING in kinds and not compiled, "NonReflecting"),
    ):
        if needed:
            raise InputError(
                f"discretization = {type(discretization).__name__} does not support {feature}: "
                "use the built-in Balanced()"
            )


def _check_cavity(spec: Spec) -> None:
    """The flow around a curved, moving inner surface varies over that surface's radius."""
    if spec.alpha and spec.ends[0].is_wall and not spec.zones[0].geometric:
        radius = spec.positions[0]
        width = 2.0 * (_core.radii(spec, 0, 0, 1)[0] / radius - 1.0)
        if width > WIDEST_AT_CAVITY:
            warn(
                f"the first cell is {width:.2g} times as wide as the inner radius, {radius:g}, so "
                "the flow around that surface may be far off: give stretch='geometric'"
            )
