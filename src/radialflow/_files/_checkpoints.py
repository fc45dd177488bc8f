"""Saving and loading a solver, once or as it runs."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Array
from .._base._warn import warn
from .._model._problem import Problem
from .._model._spec import EndKind
from .._output._gauges import resume_gauges
from .._run import _memory
from .._run._discretizations import Discretization
from .._run._frames import BYTES_BETWEEN_LOOKS, bytes_to_save, frame_bytes
from .._run._snapshots import GAUGES
from .._run._solver import Saved, Solver
from .._tables._text import FilePath, source_name
from ._atomic import require_suffix, require_writable
from ._build import build_method, build_settings
from ._describe import FUNCTION, describe_method, describe_problem, difference, python_part
from ._entries import Description, Entry, dotted
from ._hdf5 import (
    HDF5_SUFFIXES,
    ROOT,
    StoredGroup,
    Variable,
    prepare_to_write,
    stored_groups,
    write_groups,
)
from ._interrupts import stoppable, uninterrupted
from ._restart import recorded_history, restart_group, stored_snapshot
from ._resuming import supply_far_gas, with_stored_choices
from ._runs import result_groups, stored_run, warn_of_missing_frames

DEFAULT_SECONDS = 300.0
SAVE_ERRORS = (OSError, InputError, MemoryError)
_FUNCTIONS = ("inner", "outer", "far")


def _identity(path: FilePath) -> tuple[object, ...] | None:
    """Changes when anything else writes the file."""
    name = source_name(path)
    try:
        status = os.stat(name)
    except (OSError, ValueError):
        return None
    return os.path.realpath(name), status.st_ino, status.st_size, status.st_mtime_ns


def owns(solver: Solver, path: FilePath) -> bool:
    """Whether the file is just as this solver wrote or loaded it."""
    return _identity(path) in solver._own_files


def is_saved(solver: Solver, path: FilePath) -> bool:
    """Whether the solver owns the file, and has not advanced since."""
    return solver._own_files.get(_identity(path)) == solver.t


def _adopt(solver: Solver, identity: tuple[object, ...] | None) -> None:
    if identity is not None:
        solver._own_files[identity] = solver.t


def save_solver(solver: Solver, path: FilePath, overwrite: bool) -> None:
    """Short of memory, leave the frames out of the file; failing that, out of the solver too."""
    frames = solver._frames
    count = len(frames.kept)
    with uninterrupted():
        for with_frames in (True, False) if count and not frames.crowd_out_a_save() else ():
            with suppress(MemoryError):
                _write(solver, path, overwrite, with_frames)
                break
        else:
            frames.give_up()
            with_frames = not count
            try:
                _write(solver, path, overwrite, with_frames)
            except MemoryError:
                raise MemoryError(f"{path} was not written: there is not enough memory") from None
    if not with_frames:
        warn(
            f"the memory is short, so {path} is saved without its {count:,} frames"
            + ("" if frames.kept else ", which the solver has dropped too")
            + ". It can be continued; ask for fewer frames to keep them all"
        )


def _write(solver: Solver, path: FilePath, overwrite: bool, with_frames: bool) -> None:
    result, left_out = solver.result(), solver._frames.lost
    if not with_frames:
        result, left_out = replace(result, frames=()), left_out + len(result.frames)
    restart = restart_group(solver.__getstate__(), result._cells)
    for name, values in _function_values(solver).items():
        restart.variables[f"{name}_now"] = Variable((f"{name}_channel",), values)
    earlier = _identity(path)
    groups = result_groups(result, left_out) | {"restart": restart}
    write_groups(path, groups, overwrite or earlier in solver._own_files)
    solver._own_files.pop(earlier, None)
    _adopt(solver, _identity(path))


def _function_values(solver: Solver) -> dict[str, Array]:
    """What the problem's functions of time give now: all that a file can know about them."""
    spec, values = solver._spec, {}
    sources = spec.ends[0].signal, spec.ends[1].signal, spec.drive.signal if spec.drive else None
    places = [*(_where(solver, side) for side in range(2)), solver.t]
    for name, source, at, overridden in zip(
        _FUNCTIONS, sources, places, solver._engine.host_set, strict=True
    ):
        if source and source.function and source.table is None and not overridden:
            with suppress(Exception):  # a faulty function may be the very reason for this save
                values[name] = np.array(source.function(at)[: source.channels], np.float64)
    return values


def _where(solver: Solver, side: int) -> float:
    """The argument of an end's function: the time, or a front's radius."""
    is_front = solver._spec.ends[side].kind == EndKind.FRONT
    return solver._engine.surfaces[-side][0] if is_front else solver.t


def load_solver(
    solver: Solver, path: FilePath, problem: Problem | None, discretization: Discretization | None
) -> None:
    """Fill in a solver that has not been initialised."""
    identity = _identity(path)
    with stored_groups(path) as groups:
        restart = groups.get("restart")
        if restart is not None:
            unread = _frames_beyond_memory(groups)
            result, setup, left_out = stored_run(groups, with_frames=not unread)
            stored_problem, stored_method = setup["problem"], setup["solver"]["method"]
            settings = build_settings(setup["solver"])
            snapshot = stored_snapshot(restart, result._cells)
            history = recorded_history(restart, result.history)
            stride = _checks.whole(
                "history_stride", restart.attributes["history_stride"], 0, 10**18
            )
            functions = {name: restart.arrays.get(f"{name}_now") for name in _FUNCTIONS}
    if restart is None:
        raise InputError(
            f"{path} holds a result with no restart data: open it with read_result, and write "
            "checkpoints with Solver.save"
        )
    if problem is None:
        problem = result.problem or _ask_for("problem", stored_problem, path)
    else:
        _checks.instance("problem", problem, Problem, "problems.Sedov()")
        problem = with_stored_choices(problem, stored_problem.value)
        _require_match("problem", describe_problem(problem), stored_problem, path)
    if discretization is None:
        if python_part(stored_method.value, ()):
            _ask_for("discretization", stored_method, path)
        discretization = build_method(setup["solver"])
    else:
        _checks.instance("discretization", discretization, Discretization, "Balanced()")
        _require_match("discretization", describe_method(discretization), stored_method, path)
    supply_far_gas(snapshot.state, problem)
    try:
        solver.__setstate__(
            Saved(problem, discretization, settings, snapshot, history, stride, result.frames)
        )
    except InputError as error:
        raise InputError(f"{path} cannot be continued: {error}") from None
    if GAUGES not in snapshot.extras:
        resume_gauges(solver._engine, solver._spec.probes, result.gauges)
    _require_same_functions(solver, functions, path)
    warn_of_missing_frames(path, left_out)
    solver._frames.lost = left_out + unread
    if unread:
        # The solver does not own the file, so as not to write over the frames.
        warn(
            f"the {unread:,} frames of {path} do not fit in memory: the solver goes on without "
            "them, and they stay in that file"
        )
    else:
        _adopt(solver, identity)
    wanted = solver._frames.to_come
    solver._frames.thin_to_fit()
    if solver._frames.to_come < wanted:
        warn(
            f"{wanted:,} more frames do not fit in memory: the run of {path} will keep "
            f"{solver._frames.to_come:,} of them, evenly spread. With more memory it keeps all"
        )


def _frames_beyond_memory(groups: Mapping[str, StoredGroup]) -> int:
    """The number of stored frames if they would leave no room to go on, or else 0."""
    state = groups[ROOT].arrays
    count = len(groups["frames"].arrays.get("t", ())) if "frames" in groups else 0
    cells = state["r"].size
    fields = 3 + ("temperatures" in groups[ROOT].attributes) if "rho" in state else 1
    size = count * frame_bytes(cells, fields)
    fits = size < BYTES_BETWEEN_LOOKS or size + 2 * bytes_to_save(cells) < _memory.spare_bytes()
    return 0 if fits else count


def _ask_for(argument: str, stored: Entry, path: FilePath) -> Any:
    raise InputError(
        f"{path} cannot be continued alone, as {python_part(stored.value, stored.key)}: in "
        f"Python, give it again with Solver.load(path, {argument}=...)"
    )


def _require_match(argument: str, given: Description, stored: Entry, path: FilePath) -> None:
    if found := difference(given, stored.value, stored.key, ignored=[FUNCTION]):
        key, ours, theirs = found
        cure = f"{path} has {theirs!s:.80}; give the {argument} that it was saved with"
        raise _checks.refusal(dotted(key), ours, cure)


def _require_same_functions(
    solver: Solver, stored: dict[str, Array | None], path: FilePath
) -> None:
    for name, ours in _function_values(solver).items():
        if (theirs := stored[name]) is None:
            continue
        # Another machine's sine may differ in its last bits.
        if ours.shape != theirs.shape or not np.allclose(ours, theirs, rtol=1e-9, atol=0.0):
            key = "far_pressure" if name == "far" else name
            raise InputError(
                f"problem.{key} gives {ours} at t = {solver.t:g}, but {path} has {theirs}: give "
                "the problem that it was saved with"
            )


@contextmanager
def checkpointing(
    solver: Solver, path: FilePath | None, seconds: float | None
) -> Iterator[Callable[[], None]]:
    """Yield a function that saves if it is time to. However the block ends, it saves once more."""
    if path is None:
        raise _checks.refusal("checkpoint_every", seconds, "give a checkpoint path too")
    interval = DEFAULT_SECONDS if seconds is None else _checks.positive("checkpoint_every", seconds)
    require_suffix(path, HDF5_SUFFIXES)
    require_writable(path, owns(solver, path), "claim it first with save(path, overwrite=True)")
    name, place = source_name(path), os.path.abspath(path)  # a callback may change directory
    prepare_to_write()
    last = time.monotonic()

    def save_if_due() -> None:
        nonlocal last
        if time.monotonic() - last >= interval:
            try:
                save_solver(solver, place, overwrite=True)
            except SAVE_ERRORS as error:
                # Stopping would lose all since the last checkpoint, and the disk may recover.
                warn(f"the run goes on, but {error}")
            last = time.monotonic()

    with stoppable():
        try:
            yield save_if_due
        except BaseException as stop:
            try:
                save_solver(solver, place, overwrite=True)
                stop.add_note(f"The state at t = {solver.t:.9g} is saved in {name}.")
            except SAVE_ERRORS as error:
                stop.add_note(str(error))
            raise
        save_solver(solver, place, overwrite=True)
