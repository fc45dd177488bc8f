"""The solver: how it is built, run, stored and restarted."""

from __future__ import annotations

import copy
import os
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, fields, replace
from threading import RLock
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from .._base._warn import warn
from .._model._problem import Problem
from .._model._spec import Spec
from .._output._gauges import doubt_about
from .._output._history import History, history_of, rows_of
from .._output._results import Frame, Result
from . import _restarting
from ._discretizations import Balanced, Discretization
from ._frames import FrameKeeper
from ._host import exclusive
from ._initial import fit_initial
from ._plugin import Plugin
from ._progress import progress_bar
from ._settings import Settings, cells_argument
from ._snapshots import Snapshot, restore_snapshot, take_snapshot
from ._steep_grids import more_cells
from ._stepper import Stepper


@dataclass(frozen=True, eq=False)
class Saved:
    """All that makes a solver: what pickles and stored files hold."""

    problem: Problem
    discretization: Discretization
    settings: Settings
    snapshot: Snapshot
    history: History
    """The rows that are recorded, which need not include the present."""
    history_stride: int
    frames: tuple[Frame, ...]


class Solver(Stepper):
    """Solves `problem` with `discretization` (by default `Balanced()`).

    cells: their number in each layer (100), or a number for each; for a bubble a pair (32, 128).
    cfl: the Courant number, at most 1 (0.8 for Balanced, otherwise 0.5).
    dt: a fixed time step, shortened where `cfl` requires it.
    stretch: the outermost cell's width over the innermost's, or "geometric".
    history: True for a row every step, n for one every n explicit steps, False for the first and
        last alone. The default is False, except that layers, moving ends and probes get every step,
        thinned evenly to at most 65,536 rows.
    probes: radii at which the history records the pressure.
    frames: times to land on and keep the whole flow at; or a number of frames, evenly spread up to
        `t_end`, that leave the steps as they are. Several layers keep 200 by default.
    stepping: "explicit", "implicit", or "auto" for whichever is the faster at each time. The
        default is "auto" for a bubble and wherever something diffuses, and else "explicit".
    tolerance: the relative error of an implicit step (1e-6).
    adapt: whether the cells follow shocks, pulses and contacts. By default they do for a bubble or
        a `Front`, while a wave has a probe still to reach.
    """

    def __init__(
        self,
        problem: Problem,
        discretization: Discretization | None = None,
        *,
        cells: int | Sequence[int] | None = None,
        cfl: float | None = None,
        dt: float | None = None,
        stretch: float | str | None = None,
        history: bool | int | None = None,
        probes: ArrayLike = (),
        frames: ArrayLike | None = None,
        stepping: str | None = None,
        tolerance: float | None = None,
        adapt: bool | None = None,
    ) -> None:
        self._build(
            problem,
            Balanced() if discretization is None else discretization,
            Settings(cells, cfl, dt, stretch, history, probes, frames, stepping, tolerance, adapt),
        )
        for warning in self._set_initial_state():
            warn(warning)
        self._begin_records()

    def _set_initial_state(self) -> list[str]:
        """Returns what the user should be warned of."""
        initial = list(self._problem._start(self.centres(), self._spec.cells, self._engine.volumes))
        doubts = fit_initial(self._problem, self._engine, self._spec, initial)
        if self._spec.is_scalar:
            self._refusing("initial", self._engine.set_vector, 0.0, *initial)
        else:
            self._refusing("the initial state", self._engine.set_primitives, *initial, True)
        return doubts

    def _begin_records(self, rows: Array | None = None, frames: Sequence[Frame] = ()) -> None:
        """Start the history and the frames now, after any earlier ones."""
        stride, limit = self._settings.history_stride_and_limit(self._spec)
        self._engine.record(stride, limit, rows)
        self._frames.resume(frames, self.t)
        left = (self._problem.t_end or 0.0) - self.t
        self._frames.require_room(self._settings.frames, lambda: left / self.stable_step())
        self._keep_due_frame()

    def _build(self, problem: Problem, discretization: Discretization, settings: Settings) -> None:
        # A copy, so that the caller may change the problem and make another solver from it.
        problem = copy.copy(_checks.instance("problem", problem, Problem, "problems.Sedov()"))
        self._problem = problem
        self._discretization = _checks.instance(
            "discretization", discretization, Discretization, "Balanced()"
        )
        problem._validate()
        self._settings = settings
        self._spec = spec = settings.spec(problem, discretization)
        self._turn = RLock()
        self._signals = problem._signals()
        self._frames = FrameKeeper(*settings.frame_times(spec, problem.t_end), spec)
        self._own_files: dict[object, float] = {}
        plugin = None if discretization._is_compiled else Plugin(discretization, spec)
        self._engine = self._new_engine(spec if plugin is None else replace(spec, residual=plugin))
        if plugin is not None and (volumes := plugin.volumes()) is not None:
            self._engine.set_volumes(volumes)
        self._require_signals(0.0, problem.t_end or 0.0)

    def _new_engine(self, spec: Spec) -> _core.Engine:
        settings = self._settings
        grid = f"the grid of cells = {cells_argument(spec.cells)}"
        grid += "" if settings.stretch is None else f" and stretch = {settings.stretch}"
        try:
            return self._refusing(grid, _core.Engine, spec)
        except InputError:
            advice = more_cells(settings, self._problem, self._discretization, spec)
            if advice is None:
                raise
            message = f"{grid} is not usable: the cell widths change too fast; {advice}"
            raise InputError(message) from None

    def __getstate__(self) -> Saved:
        rows, stride = self._engine.history()
        return Saved(
            self._problem,
            self._discretization,
            self._settings,
            take_snapshot(self._engine),
            history_of(rows, self._spec),
            stride,
            tuple(self._frames.kept),
        )

    def __setstate__(self, saved: Saved) -> None:
        self._build(saved.problem, saved.discretization, saved.settings)
        self._record_from(self._rows_of(saved.history), saved.history_stride)
        self._refusing("snapshot", restore_snapshot, self._engine, saved.snapshot)
        self._forget_the_future()
        self._frames.resume(saved.frames, self.t)

    def _rows_of(self, history: History) -> Array:
        return rows_of(history, self._spec, self._engine.row().size)

    @exclusive
    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write an HDF5 file that `load` continues bit for bit, and `read_result` reads.

        Without `overwrite`, it replaces only a file that this solver wrote or was loaded from.
        """
        from .._files import save_solver

        save_solver(self, path, overwrite)

    @classmethod
    def load(
        cls,
        path: str | os.PathLike[str],
        problem: Problem | None = None,
        discretization: Discretization | None = None,
    ) -> Self:
        """Read what `save` wrote. Give again a problem or a method that held Python code."""
        from .._files import load_solver

        solver = cls.__new__(cls)
        load_solver(solver, path, problem, discretization)
        return solver

    @classmethod
    def from_result(
        cls,
        result: Result,
        problem: Problem | None = None,
        discretization: Discretization | None = None,
    ) -> Self:
        """A solver that goes on from a result, on its cells, to round-off if all ends are fixed.

        Give again a problem or a method that held Python code. A result does not hold what a host
        set, and the speed of the gas beyond a curved `NonReflecting` end is inferred.
        """
        solver = cls.__new__(cls)
        solver._build(*_restarting.setup_of(result, problem, discretization))
        if any(end.has_far_gas for end in solver._spec.ends):
            solver._set_initial_state()  # which fixes the gas beyond that end
        solver._refusing("result", _restarting.take_result, solver._engine, solver._spec, result)
        has_probes = np.array_equal(solver._spec.probes, result.history.probe_radii)
        rows = solver._rows_of(result.history) if has_probes else None
        solver._begin_records(rows, result.frames)
        return solver

    @exclusive
    def restart(
        self,
        discretization: Discretization | None = None,
        *,
        t_end: float | None = None,
        **settings: Any,
    ) -> Self:
        """A new solver at this time, with other `cells`, `probes` or any other setting of `Solver`.

        What is not given stays. The flow is remapped, and each zone keeps its mass and energy.
        The history goes on unless the probes change, and the frames unless `cells` does.
        """
        known = [setting.name for setting in fields(Settings)]
        for name in settings:
            _checks.choice("a setting of restart", name, [*known, "t_end"])
        problem = copy.copy(self._problem)
        if t_end is not None:
            problem._settle("t_end", self._checked_until(t_end, "t_end"))
        new = type(self).__new__(type(self))
        new._build(
            problem,
            self._discretization if discretization is None else discretization,
            replace(replace(self._settings, cells=cells_argument(self._spec.cells)), **settings),
        )
        engines = self._engine, self._spec, new._engine, new._spec
        new._refusing(f"the run on cells = {new._settings.cells}", _restarting.carry_over, *engines)
        new._begin_records(
            self._history_rows() if new._spec.probes == self._spec.probes else None,
            self._frames.kept if new._spec.cells == self._spec.cells else (),
        )
        return new

    def __repr__(self) -> str:
        names = f"{type(self._problem).__name__} by {type(self._discretization).__name__}"
        return f"<Solver of {names}, {sum(self._spec.cells)} cells, t = {self.t:g}>"

    @property
    def problem(self) -> Problem:
        """The solver's own copy."""
        return self._problem

    @property
    def discretization(self) -> Discretization:
        return self._discretization

    @exclusive
    def run(
        self,
        until: float | None = None,
        *,
        callback: Callable[[Solver], Any] | None = None,
        every: int = 1,
        progress: bool | None = None,
        checkpoint: str | os.PathLike[str] | None = None,
        checkpoint_every: float | None = None,
    ) -> Result:
        """Step to exactly `until`, by default the problem's `t_end`, and return the result.

        `callback(solver)` is called after every `every` steps; if it returns True the run stops.
        It may step, restore or set the time; if that passes `until`, the run ends there and warns.
        A progress bar shows on a terminal, unless `progress` says otherwise. After Ctrl-C or a
        `SolverError` the solver holds its last good state, and can go on.

        The run is saved to `checkpoint` every `checkpoint_every` seconds (300), and when it ends
        for any reason, SIGTERM included.
        """
        start, end = self.t, self._checked_until(self._problem.t_end if until is None else until)
        every = _checks.whole("every", every, 1)
        if callback is not None and not callable(callback):
            raise _checks.refusal("callback", callback, "give a function of the solver")
        with (
            self._checkpointing(checkpoint, checkpoint_every) as save_if_due,
            progress_bar(type(self._problem).__name__, progress) as report,
        ):

            def look() -> None:
                report(max(0.0, (self.t - start) / (end - start)) if end > start else 1.0)
                save_if_due()

            self._run_to(end, callback, every, look)
        if self._is_past(end):
            warn(
                f"the callback took the solver past until = {end:g}, so the result is at t = "
                f"{self.t:g}: to end on time, let it advance no further than that"
            )
        fresh = (gauge for gauge in self._gauges() if gauge.arrival + gauge.duration > start)
        if doubt := doubt_about(fresh, self._spec.adapts):
            warn(doubt)
        return self.result()

    def _checkpointing(
        self, path: str | os.PathLike[str] | None, seconds: float | None
    ) -> AbstractContextManager[Callable[[], None]]:
        if path is None and seconds is None:
            return nullcontext(lambda: None)
        from .._files import checkpointing

        return checkpointing(self, path, seconds)
