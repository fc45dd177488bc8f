"""The operations of a host code that owns the clock, on NumPy arrays."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from threading import RLock
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from .._model import _fields
from .._model._spec import EndKind, Spec
from .._output._history import Stats, Totals, WallState, totals_of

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


def refusing(name: str, call: Callable[..., T], *arguments: Any) -> T:
    """Call the core, and blame the argument `name` if it refuses."""
    try:
        return call(*arguments)
    except _core.Failure as failure:
        explanation, radius = failure.args
        place = "" if radius is None else f" near r = {radius:g}"
        if explanation.startswith("RADIALFLOW_ISA"):
            raise InputError(explanation) from None
        raise InputError(f"{name} is not usable{place}: {explanation}") from None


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
    """The half of `Solver` that reads and writes the state. A refused write changes nothing."""

    _engine: _core.Engine
    _spec: Spec
    _fingerprint: float
    _turn: RLock

    @property
    def t(self) -> float:
        return self._engine.t

    @property
    def stats(self) -> Stats:
        return Stats(*self._engine.counts)

    @property
    def instruction_set(self) -> str:
        """The build of the kernels in use: "avx512", "avx2", "baseline" or "scalar"."""
        return self._engine.instruction_set

    def totals(self) -> Totals:
        return totals_of(self._engine.row(), self._spec)

    @exclusive
    def stable_step(self) -> float:
        """The length of the next step, as `cfl` and `dt` limit it."""
        return refusing("the state", self._engine.refresh)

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
        values = _fields.broadcast_primitives("set_primitives", (rho, u, p), sum(self._spec.cells))
        try:
            refusing("(rho, u, p)", self._engine.set_primitives, *values, False)
        except InputError:
            zones = self._spec.cells, self._spec.materials
            _fields.require_physical_zones("set_primitives", values, self.centres(), *zones)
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
        refusing("state", self._engine.set_vector, t, vector)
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
        refusing("state", self._engine.residual, t, vector, dt, out)
        return out

    def wall_state(self) -> WallState:
        """The state of a bubble's wall, or of the moving wall (the inner one if both move)."""
        if not self._spec.moves:
            raise InputError("wall_state needs a Bubble or a MovingWall: this problem has neither")
        radius, speed, pressure, gas_pressure = self._engine.readings
        return WallState(radius, speed, pressure, gas_pressure if self._spec.is_bubble else None)

    @exclusive
    def set_wall_motion(self, end: str, velocity: float, acceleration: float = 0.0) -> None:
        """From now on the "inner" or "outer" `MovingWall` moves so, in place of its `radius`."""
        outer = _checks.choice("end", end, ("inner", "outer")) == "outer"
        if self._spec.ends[outer].kind != EndKind.MOVING_WALL:
            raise _checks.refusal("end", end, f"give the problem {end}=MovingWall()")
        motion = _checks.number("velocity", velocity), _checks.number("acceleration", acceleration)
        refusing(f"velocity = {velocity:g}", self._engine.set_wall_speed, outer, *motion)

    @exclusive
    def set_far_pressure(self, pressure: float, rate: float = 0.0) -> None:
        """From now on a bubble's far pressure is `pressure + rate * (t - now)`."""
        if not self._spec.is_bubble:
            raise InputError(
                "set_far_pressure needs a Bubble: to send a wave in, use "
                "NonReflecting(incoming=...) with the pressure above the ambient"
            )
        pressure = _checks.number("pressure", pressure, above=-self._spec.materials[1].p_inf)
        rate = _checks.number("rate", rate)
        refusing(f"pressure = {pressure:g}", self._engine.set_far_pressure, pressure, rate)

    def snapshot(self, out: Array | None = None) -> Array:
        """All that `restore` needs to return this solver to now."""
        out = _output(out, (self._engine.snapshot_size + 1,))
        self._engine.snapshot(out[:-1])
        out[-1] = self._fingerprint
        return out

    @exclusive
    def restore(self, snapshot: ArrayLike) -> None:
        """Return to a snapshot of this set-up, and forget the history and frames since."""
        vector = _vector("snapshot", snapshot, self._engine.snapshot_size + 1, "snapshot()")
        if vector[-1] != self._fingerprint:
            raise InputError(
                "snapshot is not usable, as it comes from another set-up: give a snapshot of a "
                "solver with the same problem, method, cells, stretch, cfl and dt"
            )
        refusing("snapshot", self._engine.restore, vector[:-1])
        self._forget_the_future()

    def _forget_the_future(self) -> None:
        """Drop what was recorded after the time that the clock has been set to."""
        raise NotImplementedError
