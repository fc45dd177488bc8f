"""The commands that step a solver: run and resume."""

from __future__ import annotations

import os
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._base import _checks
from .._base._errors import InputError, SolverError
from .._files import Case, Outputs, named_case, read_case
from .._files._atomic import free_name, require_suffix, require_writable
from .._files._build import build_method
from .._files._checkpoints import SAVE_ERRORS, is_saved, owns
from .._files._csv import CSV_SUFFIXES
from .._files._entries import Entry, Key, find_name, plain_word
from .._files._hdf5 import HDF5_SUFFIXES, prepare_to_write, stored_groups
from .._files._kinds import PROBLEMS
from .._files._runs import RESULT_SUFFIXES
from .._output._results import Result, read_result
from .._run._solver import Solver
from ._check import check
from ._drawing import PICTURE_SUFFIXES, draw, has_screen
from ._summary import summary
from ._words import FORCE, command_line

_SETUP_FLAGS = {
    "problem": ("geometry", "t_end"),
    "solver": (
        "cells",
        "stretch",
        "method",
        "cfl",
        "probes",
        "frames",
        "stepping",
        "tolerance",
        "adapt",
    ),
}


def run(options: Namespace) -> None:
    """Solve a built-in problem or a case file, and print a summary. Flags overrule the file.

    Ctrl-C, SIGTERM or a breakdown saves the state and prints where it is.
    """
    overrides: dict[Key, Any] = {
        (table, name): getattr(options, name)
        for table, names in _SETUP_FLAGS.items()
        for name in names
        if getattr(options, name) is not None
    }
    solver, outputs = _case(options.case).build(overrides)
    result = _solve(solver, None, outputs, options, Path(options.case).stem)
    if options.check:
        print(end="", flush=True)
        print(check(solver, result))


def resume(options: Namespace) -> None:
    """Continue a saved run to its end, or to --t-end, bit for bit as if it had not stopped.

    RUN.h5 is kept up to date, unless --checkpoint names another file. A finished run is left as
    it is, and can so be written out as CSV.

    With --cells, --probes or another setting the run is restarted, through a conservative remap,
    and RUN.h5 is left as it is. It may then be a result with no restart data.
    """
    flags = {name: getattr(options, name) for name in _SETUP_FLAGS["solver"]}
    changes = {name: plain_word(value) for name, value in flags.items() if value is not None}
    with stored_groups(options.file) as groups:
        is_checkpoint = "restart" in groups
    if changes and not is_checkpoint:
        solver = Solver.from_result(read_result(options.file))
    else:
        solver = Solver.load(options.file)
    if options.t_end is not None:
        end = _checks.number("--t-end", options.t_end)
        if end < solver.t:
            raise _checks.refusal("--t-end", end, f"give at least the saved time, {solver.t!r}")
    elif solver.problem.t_end is None:
        raise InputError(f"{options.file} has no t_end: give --t-end")
    else:
        end = max(solver.problem.t_end, solver.t)
    outputs, stem = Outputs(), options.file.stem
    if changes:
        method = build_method(Entry(changes)) if "method" in changes else None
        changes.pop("method", None)
        # Frames are spread up to the problem's end, so a later one moves it.
        t_end = max(end, solver.problem.t_end or 0.0)
        solver = solver.restart(method, t_end=t_end, **changes)
        if not (options.output or options.checkpoint):
            outputs = Outputs(checkpoint=free_name(f"{stem}-restart", ".h5"))
    elif end > solver.t:
        # A file whose frames did not fit in memory keeps them.
        kept = options.file if owns(solver, options.file) else free_name(_rescue_stem(stem), ".h5")
        outputs = Outputs(checkpoint=kept)
    elif options.checkpoint is None:
        options.checkpoint_every = None
    _solve(solver, end, outputs, options, stem)


def _case(word: str) -> Case:
    if name := find_name(word, PROBLEMS):
        return named_case(name)
    suffix = Path(word).suffix.lower()
    if suffix in HDF5_SUFFIXES:
        raise InputError(f"{word} is not a case file: use {command_line('resume', word)}")
    if suffix in CSV_SUFFIXES:
        raise InputError(f"{word} is not a case file: name it in one; {command_line('init')} helps")
    if not suffix and not os.path.isfile(word):
        hint = _checks.suggestion(word, [*PROBLEMS, *map(str, Path().glob("*.toml"))])
        raise InputError(
            f"{word!r} is neither a problem nor a file: {hint}give a case file, or one of "
            + ", ".join(PROBLEMS)
        )
    return read_case(word)


def _solve(
    solver: Solver, until: float | None, outputs: Outputs, options: Namespace, stem: str
) -> Result:
    outputs = _with_flags(outputs, options, stem)
    _check(outputs, solver, options.force)
    if outputs.checkpoint is not None and not owns(solver, outputs.checkpoint):
        solver.save(outputs.checkpoint, overwrite=options.force)
    with _rescuing(solver, outputs, options, stem):
        start = time.perf_counter()
        result = solver.run(
            until, checkpoint=outputs.checkpoint, checkpoint_every=outputs.checkpoint_every
        )
        seconds = time.perf_counter() - start
        # Before any printing, which a closed pipe would cut short.
        _write(outputs, solver, result, options.force)
    print(summary(solver, result, seconds))
    for path in dict.fromkeys(path for _, path in _paths(outputs)):
        print(f"wrote {path}")
    if options.plot is True and outputs.plot is None:
        print(end="", flush=True)
        draw(result, "profiles", None, False)
    return result


def _with_flags(outputs: Outputs, options: Namespace, stem: str) -> Outputs:
    names = ("history", "plot", "checkpoint", "checkpoint_every")
    flags = {name: getattr(options, name) for name in names if getattr(options, name) is not None}
    if options.output:
        flags["file"] = tuple(options.output)
    if options.plot is True:
        flags["plot"] = None if has_screen() else free_name(stem, ".png")
    return replace(outputs, **flags)


def _paths(outputs: Outputs) -> list[tuple[str, Path]]:
    """Each path with its flag."""
    single = {
        "--history": outputs.history,
        "--plot": outputs.plot,
        "--checkpoint": outputs.checkpoint,
    }
    paths = [("--output", path) for path in outputs.file]
    return paths + [(flag, path) for flag, path in single.items() if path is not None]


def _check(outputs: Outputs, solver: Solver, force: bool) -> None:
    """Refuse before the run whatever would fail after it."""
    suffixes = {
        "--output": RESULT_SUFFIXES,
        "--history": CSV_SUFFIXES,
        "--plot": PICTURE_SUFFIXES,
        "--checkpoint": HDF5_SUFFIXES,
    }
    if outputs.checkpoint_every is not None:
        _checks.positive("--checkpoint-every", outputs.checkpoint_every)
        if outputs.checkpoint is None:
            raise InputError("an interval between checkpoints needs a file: give --checkpoint")
    taken = set()
    for flag, path in _paths(outputs):
        require_suffix(path, suffixes[flag])
        cure = FORCE
        if flag == "--checkpoint":
            cure = f"continue it with {command_line('resume', path)}, or {FORCE}"
        require_writable(path, force or owns(solver, path), cure)
        # The last checkpoint and an HDF5 output are the same thing.
        if os.path.realpath(path) in taken and flag != "--checkpoint":
            raise InputError(f"{path} is named for two outputs: give each its own file")
        taken.add(os.path.realpath(path))


def _write(outputs: Outputs, solver: Solver, result: Result, force: bool) -> None:
    for path in outputs.file:
        if path.suffix.lower() in CSV_SUFFIXES:
            result.save(path, overwrite=force)
        elif not is_saved(solver, path):
            solver.save(path, overwrite=force)
    if outputs.history is not None:
        result.save_history(outputs.history, overwrite=force)
    if outputs.plot is not None:
        draw(result, "profiles", outputs.plot, force)


@contextmanager
def _rescuing(solver: Solver, outputs: Outputs, options: Namespace, stem: str) -> Iterator[None]:
    """If the block fails, see that the state is in a file, and add what to do next to the error."""
    first_step = solver.stats.steps
    if solver._frames.many_to_come:
        prepare_to_write()
    try:
        yield
    except BaseException as stop:
        if isinstance(stop, InputError) and solver.stats.steps == first_step:
            raise
        path = _saved_copy(solver, outputs.checkpoint, stem, stop)
        if path is not None and isinstance(stop, SolverError):
            stop.add_note(f"Look at it with: {command_line('plot', path)}")
        elif path is not None:
            flags = _resume_flags(solver, outputs, options)
            stop.add_note(f"Continue with: {command_line('resume', path, *flags)}")
        raise


def _rescue_stem(stem: str) -> str:
    return f"{stem.removesuffix('-checkpoint')}-checkpoint"


def _saved_copy(
    solver: Solver, checkpoint: Path | None, stem: str, stop: BaseException
) -> Path | None:
    if checkpoint is not None and is_saved(solver, checkpoint):
        return checkpoint
    for directory in (os.curdir, None):
        try:
            place = directory or tempfile.gettempdir()
            path = free_name(os.path.join(place, _rescue_stem(stem)), ".h5")
            solver.save(path)
        except SAVE_ERRORS as error:
            stop.add_note(str(error))
        else:
            stop.add_note(f"The state at t = {solver.t:.9g} is saved in {path}.")
            return path
    return None


def _resume_flags(solver: Solver, outputs: Outputs, options: Namespace) -> Iterator[object]:
    """A checkpoint names no other file, so the command carries the outputs."""
    if options.t_end not in (None, solver.problem.t_end):
        yield from ("--t-end", options.t_end)
    for flag, path in _paths(outputs):
        # Without --force, one that exists has been written already.
        if flag != "--checkpoint" and (options.force or not path.exists()):
            yield from (flag, path)
    if outputs.checkpoint_every is not None:
        yield from ("--checkpoint-every", outputs.checkpoint_every)
    if options.force:
        yield "--force"
