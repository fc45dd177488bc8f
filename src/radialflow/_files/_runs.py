"""A result and its set-up, as the groups of an HDF5 file."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, fields
from typing import Any, NamedTuple

import numpy as np

from .._base._errors import InputError
from .._base._types import Array
from .._base._warn import warn
from .._model._fields import NAMES
from .._output._history import SERIES, History, Stats, Totals
from .._output._results import Frame, Result
from .._run._settings import Numerics, numerics_of
from .._tables._text import FilePath
from ._atomic import require_suffix
from ._build import build_method, build_problem, build_settings
from ._csv import CSV_SUFFIXES, save_profile
from ._describe import describe_problem, describe_solver, python_part
from ._entries import Description, Entry, Key, dotted
from ._hdf5 import HDF5_SUFFIXES, ROOT, Group, StoredGroup, Variable, stored_groups, write_groups
from ._version import LATER_KEYS

RESULT_SUFFIXES = (*CSV_SUFFIXES, *HDF5_SUFFIXES)


class StoredRun(NamedTuple):
    result: Result
    setup: Entry
    frames_left_out: int


def save_result(result: Result, path: FilePath, overwrite: bool) -> None:
    if require_suffix(path, RESULT_SUFFIXES) in CSV_SUFFIXES:
        save_profile(result, path, overwrite)
    else:
        write_groups(path, result_groups(result), overwrite)


def load_result(path: FilePath) -> Result:
    with stored_groups(path) as groups:
        result, _, frames_left_out = stored_run(groups)
    warn_of_missing_frames(path, frames_left_out)
    return result


def warn_of_missing_frames(path: FilePath, count: int) -> None:
    if count:
        message = f"{path} lacks {count:,} frames of its run, for which the memory was too short"
        warn(message)


def zone_cells(frame: Frame) -> tuple[int, ...]:
    gas = frame.gas_cells
    return (frame.r.size,) if gas is None else (gas, frame.r.size - gas)


def result_groups(result: Result, frames_left_out: int = 0) -> dict[str, Group]:
    setup: Description = {}
    if result.problem is not None:
        setup["problem"] = describe_problem(result.problem)
    if (numerics := numerics_of(result)) is not None:
        setup["solver"] = describe_solver(*numerics, zone_cells(result))
    tables = Group()
    attributes = {
        "setup": json.dumps(_without_arrays(setup, (), tables)),
        "t": result.t,
        "gas_cells": result.gas_cells,
        "frames_left_out": frames_left_out or None,
        **asdict(result.totals),
        **asdict(result.stats),
    }
    state = {name: Variable(("r",), v) for name, v in {"r": result.r, **result.fields}.items()}
    groups = {ROOT: Group(attributes, state), "history": _history_group(result.history)}
    if result.frames:
        groups["frames"] = _frames_group(result.frames)
    if tables.variables:
        groups["tables"] = tables
    return groups


def _without_arrays(value: Any, key: Key, tables: Group) -> Any:
    if isinstance(value, dict):
        return {name: _without_arrays(v, (*key, name), tables) for name, v in value.items()}
    if not isinstance(value, np.ndarray):
        return value
    name = dotted(key)
    tables.variables[name] = Variable(tuple(f"{name}.{k}" for k in range(value.ndim)), value)
    return {"table": name}


def _history_group(history: History) -> Group:
    variables = {name: Variable(SERIES[name], series) for name, series in history.items()}
    if history.probe_radii.size:
        variables["probe"] = Variable(("probe",), history.probe_radii)
    return Group(variables=variables)


def _frames_group(frames: tuple[Frame, ...]) -> Group:
    variables = {
        "t": Variable(("t",), np.array([frame.t for frame in frames])),
        # Not "r", which xarray would take for the root's coordinate; and grids may move.
        "radius": Variable(("t", "cell"), [frame.r for frame in frames]),
    }
    for name in frames[0].fields:
        rows = [frame.fields[name] for frame in frames]
        variables[name] = Variable(("t", "cell"), rows, coordinates="radius")
    return Group(variables=variables)


def stored_run(groups: Mapping[str, StoredGroup], with_frames: bool = True) -> StoredRun:
    attributes, state = groups[ROOT]

    def completed(table: Description) -> Any:
        if list(table) == ["table"]:
            return groups["tables"].arrays[table["table"]]
        return LATER_KEYS.get(str(table.get("kind")), {}) | table

    setup = Entry(json.loads(attributes["setup"], object_hook=completed))
    buildable = {
        name: entry
        for name, entry in setup.table(("problem", "solver")).items()
        if python_part(entry.value, entry.key) is None
    }
    problem, solver = buildable.get("problem"), buildable.get("solver")
    names = ("phi",) if "phi" in state and "rho" not in state else NAMES
    gas_cells = attributes.get("gas_cells")
    totals = [f.name for f in fields(Totals) if f.default is not None or f.name in attributes]
    frames = groups["frames"].arrays if "frames" in groups else {}
    # A user may have given the name to a group of their own.
    has_frames = with_frames and ("t" in frames or "radius" in frames)
    result = Result(
        float(attributes["t"]),
        state["r"],
        {name: _shaped(state, name, state["r"].shape) for name in names},
        gas_cells,
        totals=Totals(**{name: attributes[name] for name in totals}),
        stats=Stats(**{f.name: attributes[f.name] for f in fields(Stats)}),
        history=_history(groups["history"].arrays),
        frames=_frames(frames, names, gas_cells) if has_frames else (),
        problem=None if problem is None else build_problem(problem),
        _numerics=None
        if solver is None
        else Numerics(build_method(solver), build_settings(solver)),
    )
    return StoredRun(result, setup, int(attributes.get("frames_left_out", 0)))


def _shaped(arrays: Mapping[str, Array], name: str, shape: tuple[int, ...]) -> Array:
    if arrays[name].shape != shape:
        raise InputError(f"{name} has shape {arrays[name].shape}, not {shape}")
    return arrays[name]


def _history(arrays: Mapping[str, Array]) -> History:
    shape, radii = arrays["t"].shape, arrays.get("probe", np.empty(0))
    series = {
        name: _shaped(arrays, name, shape) for name in SERIES if name in arrays and name != "probes"
    }
    if radii.size:
        series["probes"] = _shaped(arrays, "probes", (*shape, radii.size))
    return History(series, radii)


def _frames(
    arrays: Mapping[str, Array], names: tuple[str, ...], gas_cells: int | None
) -> tuple[Frame, ...]:
    times, radii = arrays["t"].tolist(), arrays["radius"]
    columns = [_shaped(arrays, name, radii.shape) for name in names]
    for array in (radii, *columns):
        array.flags.writeable = False  # results share their frames
    return tuple(
        Frame(t, r, dict(zip(names, rows, strict=True)), gas_cells)
        for t, r, *rows in zip(times, radii, *columns, strict=True)
    )
