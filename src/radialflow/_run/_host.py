"""The operations of a host code that owns the clock, on NumPy arrays."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, wraps
from threading import RLock
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from .._model import _fields
from .._model._spec import EndKind, Spec, zone_slices
from .._output._history import Stats, Totals, WallState, totals_of, wall_of
from ._snapshots import marks_of, restore_snapshot, without_gauges

T = TypeVar("T")
MethodT = TypeVar("MethodT", bound=Callable[..., Any])


def exclusive(method: MethodT) -> MethodT:
    """Refuse a call while another thread is in such a method. Callbacks share their run's turn."""

    @wraps(method)
    def guarded(self: Host, *arguments: Any, **keywords: Any) -> Any:
        if not self._turn.acquire(blocking=False):
            raise RuntimeError(
                f"{method.__name__} is refused, as another thread is using this solver: wait for "
                "that thread, or give each its own solver"
            )
        try:
            return method(self, *arguments, **keywords)
        finally:
            self._turn.release()

    return cast(MethodT, guarded)


def explain(failure: _core.Failure, spec: Spec) -> str:
    """The cause and the cure, with the material and its state if they are to blame."""
    if failure.state is None:
        return failure.explanation
    zone, rho, e = failure.state
    layer = f" in layer {zone}" if len(spec.zones) > 1 else ""
    state = f"rho = {rho:.9g}, e = {e:.9g}"
    return f"{spec.zones[zone].material!r}{layer} has no state with {state}: {failure.explanation}"


def _output(out: object, shape: tuple[int, ...]) -> Array:
    if out is None:
        return np.empty(shape)
    if not (
        isinstance(out, np.ndarray)
        and out.shape == shape
        and out.dtype == np.float64
        and out.flags.c_contiguous
        and out.flags.writeable
    ):
        found = f"{out.dtype} array of shape {out.shape}" if isinstance(out, np.ndarray) else out
        raise _checks.refusal("out", found, f"give a writable, contiguous float64 array of {shape}")
    return out


def _vector(name: str, value: ArrayLike, size: int, source: str) -> Array:
    array = _checks.real_array(name, value)
    if array.shape != (size,):
        raise InputError(f"{name} has shape {array.shape}: give shape ({size},), as {source} does")
    return np.ascontiguousarray(array)


class Host:
    """The part of `Solver` that reads and writes the state. A refused write changes nothing."""

    _engine: _core.Engine
    _spec: Spec
    _turn: RLock

    @cached_property
    def _marks(self) -> tuple[float, float]:
        return marks_of(self._engine, self._spec)

    def _refusing(self, name: str, call: Callable[..., T], *arguments: Any) -> T:
        """Call the core, and blame the argument `name` if it refuses."""
        try:
            return call(*arguments)
        except _core.Failure as failure:
            place = "" if failure.radius is None else f" near r = {failure.radius:g}"
            explanation = explain(failure, self._spec)
            if explanation.startswith("RADIALFLOW_ISA"):
                raise InputError(explanation) from None
            raise InputError(f"{name} is not usable{place}: {explanation}") from None

    @property
    def t(self) -> float:
        return self._engine.t

    @property
    def stats(self) -> Stats:
        steps, evaluations, rejected, limited = self._engine.counts
        implicit, implicit_rejected, _ = self._engine.implicit_counts
        return Stats(steps, evaluations, rejected + implicit_rejected, limited, implicit)

    @property
    def instruction_set(self) -> str:
        """The build of the kernels in use: "avx512", "avx2", "baseline" or "scalar"."""
        return self._engine.instruction_set

    def totals(self) -> Totals:
        return totals_of(self._engine.row(), self._spec)

    @exclusive
    def stable_step(self) -> float:
        """The length of the next explicit step, as `cfl` and `dt` limit it."""
        return self._refusing("the state", self._engine.refresh)

    def centres(self, out: Array | None = None) -> Array:
        """The radii of the cell centres now."""
        out = _output(out, (sum(self._spec.cells),))
        self._engine.centres(out)
        return out

    def _require_euler(self) -> None:
        if self._spec.is_scalar:
            raise InputError("Advection has no rho, u or p: use get_state and set_state for phi")

    def get_primitives(self, out: Array | None = None) -> Array:
        """Rows rho, u and p."""
        self._require_euler()
        out = _output(out, (3, sum(self._spec.cells)))
        self._engine.get_primitives(out[0], out[1], out[2])
        return out

    @exclusive
    def set_primitives(self, rho: ArrayLike, u: ArrayLike, p: ArrayLike) -> None:
        self._require_euler()
        values = _fields.broadcast_three("set_primitives", (rho, u, p), sum(self._spec.cells))
        try:
            self._refusing("(rho, u, p)", self._engine.set_primitives, *values, False)
        except InputError:
            r = self.centres()
            for zone, cells in zip(self._spec.zones, zone_slices(self._spec.cells), strict=True):
                in_zone = values[0][cells], values[1][cells], values[2][cells]
                _fields.require_physical("set_primitives", in_zone, r[cells], zone.material)
            raise

    def get_state(self, out: Array | None = None) -> Array:
        """The unknowns as one flat vector. On a uniform, fixed grid it begins rho, rho u, E."""
        out = _output(out, (self._engine.vector_size,))
        self._engine.get_vector(out)
        return out

    @exclusive
    def set_state(self, state: ArrayLike, t: float | None = None) -> None:
        """Replace the unknowns, and the time if `t` is given.

        An earlier time forgets the history and frames since.
        """
        vector = _vector("state", state, self._engine.vector_size, "get_state()")
        t = self.t if t is None else _checks.number("t", t)
        turns_back = t < self.t
        self._refusing("state", self._engine.set_vector, t, vector)
        if turns_back:
            self._forget_the_future()

    @exclusive
    def residual(
        self,
        state: ArrayLike | None = None,
        t: float | None = None,
        *,
        dt: float = 0.0,
        out: Array | None = None,
    ) -> Array:
        """The rate of change of a state vector; by default of the current one, now.

        With `dt` the limiter keeps `state + dt * residual` positive, if dt is short enough.
        """
        size = self._engine.vector_size
        vector = None if state is None else _vector("state", state, size, "get_state()")
        t = self.t if t is None else _checks.number("t", t)
        dt = _checks.number("dt", dt, at_least=0.0)
        out = _output(out, (size,))
        self._refusing("state", self._engine.residual, t, vector, dt, out)
        return out

    def wall_state(self) -> WallState:
        """The state of a bubble's wall, or of the moving wall (the inner one if both move)."""
        if (wall := wall_of(self._engine.surfaces, self._spec)) is None:
            raise InputError(
                "wall_state needs a Bubble or a MovingWall (or FreeSurface): this problem has "
                "neither"
            )
        return wall

    @exclusive
    def set_wall_motion(self, end: str, velocity: float, acceleration: float = 0.0) -> None:
        """From now on the "inner" or "outer" `MovingWall` moves so, in place of its `radius`."""
        outer = _checks.choice("end", end, ("inner", "outer")) == "outer"
        if self._spec.ends[outer].kind != EndKind.MOVING_WALL:
            raise _checks.refusal("end", end, f"give the problem {end}=MovingWall()")
        motion = _checks.number("velocity", velocity), _checks.number("acceleration", acceleration)
        self._refusing(f"velocity = {velocity:g}", self._engine.set_wall_speed, outer, *motion)

    @exclusive
    def set_far_pressure(self, pressure: float, rate: float = 0.0) -> None:
        """From now on a bubble's far pressure is `pressure + rate * (t - now)`."""
        if (drive := self._spec.drive) is None:
            raise InputError(
                "set_far_pressure needs a Bubble: to send a wave in, use "
                "NonReflecting(incoming=...) with the pressure above the ambient"
            )
        least = self._spec.zones[drive.layer].material._least_pressure
        pressure = _checks.number("pressure", pressure, above=least)
        rate = _checks.number("rate", rate)
        self._refusing(f"pressure = {pressure:g}", self._engine.set_far_pressure, pressure, rate)

    def snapshot(self, out: Array | None = None) -> Array:
        """All that `restore` needs to return this solver to now."""
        out = _output(out, (self._engine.snapshot_size + 2,))
        self._engine.snapshot(out[:-2])
        out[-2:] = self._marks
        return out

    @exclusive
    def restore(self, snapshot: ArrayLike) -> None:
        """Return to a snapshot of this set-up, and forget the history and frames since."""
        given = _checks.real_array("snapshot", snapshot)
        marks = given[-2:] if given.ndim == 1 and given.size > 2 else np.zeros(2)
        if marks[1] == self._marks[1] and marks[0] != self._marks[0]:
            parts = without_gauges(self._engine, given[:-2])
            self._refusing("snapshot", restore_snapshot, self._engine, parts)
            return self._forget_the_future()
        vector = _vector("snapshot", given, self._engine.snapshot_size + 2, "snapshot()")
        if vector[-1] != self._marks[1]:
            raise InputError(
                "snapshot is not usable, as it comes from another set-up: give a snapshot of a "
                "solver with the same problem, method, cells and other settings"
            )
        self._refusing("snapshot", self._engine.restore, vector[:-2])
        self._forget_the_future()

    def _forget_the_future(self) -> None:
        """Drop what was recorded after the time that the clock has been set to."""
        raise NotImplementedError
