"""The time loop: steps, and the frames, history and results that they leave."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, Self

import numpy as np

from .._base import _checks, _core
from .._base._errors import SolverError
from .._base._types import Array
from .._model._problem import Problem
from .._model._signals import Signal, Table
from .._model._spec import Stepping
from .._output._gauges import Gauge, gauges_of
from .._output._history import history_of
from .._output._results import Result
from ._crossing import stop_before_crossing
from ._discretizations import Discretization
from ._frames import FrameKeeper, take_frame
from ._host import Host, exclusive, explain
from ._settings import Numerics, Settings

CELL_STEPS_PER_CALL = 400_000
"""The work between looks at Ctrl-C and the progress bar: some tens of milliseconds."""


class Stepper(Host):
    """The part of `Solver` that advances the clock and reports where it has got to."""

    _problem: Problem
    _discretization: Discretization
    _settings: Settings
    _frames: FrameKeeper
    _signals: Sequence[Signal | None]

    @property
    def _steps_per_call(self) -> int:
        return max(1, CELL_STEPS_PER_CALL // (sum(self._spec.cells) + 100))

    def _record_from(self, rows: Array, stride: int) -> None:
        _, limit = self._settings.history_stride_and_limit(self._spec)
        self._engine.record(stride, limit, rows)

    def _forget_the_future(self) -> None:
        self._frames.forget_after(self.t)
        rows, stride = self._engine.history()
        step, t = rows[-1, :2]
        if t > self.t or (t == self.t and step != self.stats.steps):
            self._record_from(np.vstack([rows[rows[:, 1] < self.t], self._engine.row()]), stride)

    @exclusive
    def step(self, dt: float | None = None) -> float:
        """Take one stable, explicit step, or advance by exactly `dt`, and return the time advanced.

        A `dt` longer than `stable_step()` is covered in several steps.
        """
        start, t_end = self.t, self._problem.t_end
        if dt is None:
            limit = t_end if t_end is not None and start < t_end else 1e308
            self._advance((limit, 0.0), steps=1, explicit=True)
        else:
            dt = _checks.positive("dt", dt)
            self._advance(self._engine.instant_after(dt))
        if t_end is not None and abs(self.t - t_end) <= _core.time_resolution(t_end):
            self._advance((t_end, 0.0), steps=0)
        return self.t - start if dt is None else dt

    @exclusive
    def advance(self, until: float) -> None:
        """Step to exactly `until`, like `run` but with no progress bar and no result."""
        self._advance((self._checked_until(until), 0.0))

    def _run_to(
        self,
        end: float,
        callback: Callable[[Self], Any] | None,
        every: int,
        look: Callable[[], None],
    ) -> None:
        arrived, host_set, crossing = False, None, None
        while not arrived:
            # A callback may take over a wall that was bound to cross.
            if host_set != self._engine.host_set:
                host_set = self._engine.host_set
                crossing = stop_before_crossing(self._spec, self._followed_signals(), self.t, end)
            target = end if crossing is None else crossing
            if self._is_past(target):
                break
            before = self.stats.steps
            steps = math.inf if callback is None else every - before % every
            arrived = self._advance((target, 0.0), steps, look)
            if callback is not None and self.stats.steps - before == steps:
                t = self.t
                answer = callback(self)
                if answer is True or answer is np.True_:
                    return
                arrived = arrived and (t, host_set) == (self.t, self._engine.host_set)
        if crossing is not None:
            raise self._breakdown(_core.WALLS_MEET, self.wall_state().radius)

    def _is_past(self, t: float) -> bool:
        """By more than rounding explains."""
        return t < self.t - _core.time_resolution(self.t)

    def result(self) -> Result:
        """A copy of the current state, with the history so far."""
        return Result(
            **vars(take_frame(self._engine, self._spec)),
            totals=self.totals(),
            stats=self.stats,
            history=history_of(self._history_rows(), self._spec),
            frames=tuple(self._frames.kept),
            gauges=self._gauges(),
            problem=self._problem,
            _numerics=Numerics(self._discretization, self._settings),
        )

    def _gauges(self) -> tuple[Gauge, ...]:
        return gauges_of(self._spec.probes, self._engine.gauges, self._spec.adapts)

    def _history_rows(self) -> Array:
        rows, _ = self._engine.history()
        now = self._engine.row()
        # The last row is always the present, which a host may have changed since it was recorded.
        return np.vstack([rows[:-1] if rows[-1, 0] == now[0] else rows, now])

    def _checked_until(self, until: float | None, name: str = "until") -> float:
        if until is None:
            raise _checks.refusal(name, None, "give a time, or give the problem a t_end")
        until = _checks.number(name, until)
        if until > 1e300:
            raise _checks.refusal(name, until, "give at most 1e300")
        if self._is_past(until):
            raise _checks.refusal(name, until, f"give at least the current time, {self.t!r}")
        return until

    def _followed_signals(self) -> Sequence[Signal | None]:
        overridden = self._engine.host_set
        return [None if skip else s for s, skip in zip(self._signals, overridden, strict=True)]

    def _require_signals(self, start: float, end: float) -> None:
        for signal in self._followed_signals():
            if isinstance(signal, Table):
                signal.require_cover(start, end)

    def _end_of_tables(self, target: float) -> float:
        """Where a long step towards the target must stop, for want of a signal beyond."""
        tables = (s for s in self._followed_signals() if isinstance(s, Table))
        return min((s.t[-1] for s in tables if not s._covers(target)), default=math.inf)

    def _advance(
        self,
        target: tuple[float, float],
        steps: float = math.inf,
        look: Callable[[], None] | None = None,
        explicit: bool = False,
    ) -> bool:
        """Take up to `steps` steps towards a time and its rounding error. True on arrival."""
        engine = self._engine
        last_step = engine.counts[0] + steps
        try:
            step = engine.refresh()
            may_leap = not explicit and self._spec.stepping != Stepping.EXPLICIT
            while True:
                stop = math.inf
                if any(self._signals):
                    left = last_step - engine.counts[0]
                    self._require_signals(self.t, min(target[0], self.t + step * left))
                    stop = self._end_of_tables(target[0]) if may_leap else stop
                # Ctrl-C may have come between a step and its frame.
                self._keep_due_frame()
                stop = min(stop, self._frames.due) if self._frames.lands else stop
                landing = stop < target[0]
                count = int(min(last_step - engine.counts[0], self._steps_per_call))
                aim = (stop, 0.0) if landing else target
                arrived = engine.advance(*aim, count, self._frames.due, explicit) and not landing
                self._keep_due_frame()
                if look is not None:
                    look()
                if arrived or engine.counts[0] >= last_step:
                    return arrived
        except _core.Failure as failure:
            explanation = explain(failure, self._spec)
            if explanation == _core.STALLED and not self._spec.is_scalar:
                explanation += self._lowest_pressures()
            raise self._breakdown(explanation, failure.radius) from None

    def _lowest_pressures(self) -> str:
        """A stall rejects no state, but most often some material is at the edge of its range."""
        layers, found = take_frame(self._engine, self._spec).layers, []
        for zone, layer in zip(self._spec.zones, layers, strict=True):
            k = layer.p.argmin()
            found.append(
                f"{layer.p[k]:.6g} in {zone.material!r}, with rho = {layer.rho[k]:.6g} at r = "
                f"{layer.r[k]:.6g}" + (", which its source may have drained" if zone.source else "")
            )
        return f". The lowest pressure is {'; and '.join(found)}"

    def _breakdown(self, explanation: str, radius: float | None) -> SolverError:
        error = SolverError(
            f"the run stopped at t = {self.t:.9g}, near radius r = {radius:.6g}: {explanation}. "
            "The solver keeps its last good state."
        )
        error.t, error.radius, error.result = self.t, radius, self.result()
        return error

    def _keep_due_frame(self) -> None:
        while (due := self._frames.due) <= self.t:
            self._frames.require_room_for_next()
            is_within = self._engine.dense_since <= due < self.t
            self._frames.keep([take_frame(self._engine, self._spec, due if is_within else None)])
