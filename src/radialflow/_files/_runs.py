"""A result and its set-up, as the groups of an HDF5 file."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import MISSING, asdict, fields, replace
from typing import Any, NamedTuple

import numpy as np

from .._base._errors import InputError
from .._base._types import Array
from .._base._warn import warn
from .._model._fields import NAMES
from .._output._gauges import Gauge, gauges_from_history
from .._output._history import SERIES, TOTALS, History, Stats, Totals
from .._output._results import Frame, Result
from .._run._settings import Numerics, numerics_of
from .._tables._text import FilePath
from ._atomic import require_suffix
from ._build import build_method, build_problem, build_settings
from ._csv import CSV_SUFFIXES, layer_cells, save_profile
from ._describe import describe_problem, describe_solver, python_part
from ._entries import Description, Entry, Key, dotted
from ._hdf5 import HDF5_SUFFIXES, ROOT, Group, StoredGroup, Variable, stored_groups, write_groups
from ._version import LATER_KEYS, SETTINGS_OF_FORMAT_1

RESULT_SUFFIXES = (*CSV_SUFFIXES, *HDF5_SUFFIXES)
_TOTALS = [total.name for total in fields(Totals)]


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


def result_groups(result: Result, frames_left_out: int = 0) -> dict[str, Group]:
    setup: Description = {}
    if result.problem is not None:
        setup["problem"] = describe_problem(result.problem)
    if (numerics := numerics_of(result)) is not None:
        setup["solver"] = describe_solver(*numerics, result._cells)
    tables = Group()
    attributes = {
        "setup": json.dumps(_without_arrays(setup, (), tables)),
        "t": result.t,
        "gas_cells": result.gas_cells,
        "frames_left_out": frames_left_out or None,
        "layer_cells": layer_cells(result),
        "temperatures": " ".join(_temperatures(result)) or None,
        **{name: getattr(result.totals, name) for name in _TOTALS},
        **asdict(result.stats),
    }
    state = {name: Variable(("r",), v) for name, v in {"r": result.r, **result.fields}.items()}
    for z, T in result._layer_temperatures.items():
        state[f"T_{z}"] = Variable((f"cell_{z}",), T)
    groups = {ROOT: Group(attributes, state), "history": _history_group(result.history)}
    if result.frames:
        groups["frames"] = _frames_group(result.frames)
    if result.gauges:
        groups["gauges"] = _gauges_group(result.gauges)
    if tables.variables:
        groups["tables"] = tables
    return groups


def _temperatures(frame: Frame) -> dict[str, Array]:
    """By their names in a file: T, or else T_0 and so on for the layers that have one."""
    if "T" in frame.fields:
        return {"T": frame.T}
    return {f"T_{z}": T for z, T in frame._layer_temperatures.items()}


def _without_arrays(value: Any, key: Key, tables: Group) -> Any:
    if isinstance(value, dict):
        return {name: _without_arrays(v, (*key, name), tables) for name, v in value.items()}
    if isinstance(value, list):
        return [_without_arrays(v, (*key, k), tables) for k, v in enumerate(value)]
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


def _gauges_group(gauges: tuple[Gauge, ...]) -> Group:
    columns = {f.name.lstrip("_"): [getattr(g, f.name) for g in gauges] for f in fields(Gauge)}
    return Group(
        variables={n: Variable(("radius",), np.array(c, float)) for n, c in columns.items()}
    )


def _gauges(arrays: Mapping[str, Array]) -> tuple[Gauge, ...]:
    columns = [_shaped(arrays, f.name.lstrip("_"), arrays["radius"].shape) for f in fields(Gauge)]
    gauges = (Gauge(*row) for row in np.transpose(columns).tolist())
    return tuple(replace(g, complete=bool(g.complete), resolved=bool(g.resolved)) for g in gauges)


def _frames_group(frames: tuple[Frame, ...]) -> Group:
    variables = {
        "t": Variable(("t",), np.array([frame.t for frame in frames])),
        # Not "r", which xarray would take for the root's coordinate; and grids may move.
        "radius": Variable(("t", "cell"), [frame.r for frame in frames]),
    }
    for name in (name for name in frames[0].fields if name != "T"):
        rows = [frame.fields[name] for frame in frames]
        variables[name] = Variable(("t", "cell"), rows, coordinates="radius")
    # A frame lacks a temperature where its flow is in a hole of a table's T.
    found = [_temperatures(frame) for frame in frames]
    names = [name for name in found[0] if all(name in each for each in found)]
    for name in names:
        rows, place = [each[name] for each in found], ("t", name.replace("T", "cell"))
        variables[name] = Variable(place, rows, coordinates="radius" if name == "T" else None)
    return Group({"temperatures": " ".join(names) or None}, variables)


def stored_run(groups: Mapping[str, StoredGroup], with_frames: bool = True) -> StoredRun:
    attributes, state = groups[ROOT]

    def completed(table: Description) -> Any:
        if list(table) == ["table"]:
            return groups["tables"].arrays[table["table"]]
        return LATER_KEYS.get(str(table.get("kind")), {}) | table

    setup = Entry(json.loads(attributes["setup"], object_hook=completed))
    if attributes["format_version"] == 1 and setup.has("solver"):
        setup.value["solver"] |= SETTINGS_OF_FORMAT_1
    buildable = {
        name: entry
        for name, entry in setup.table(("problem", "solver")).items()
        if python_part(entry.value, entry.key) is None
    }
    problem, solver = buildable.get("problem"), buildable.get("solver")
    layout = _Layout.of(groups[ROOT])
    totals = {n: attributes[n] for n in _TOTALS if n in attributes or n in TOTALS}
    history = _history(groups["history"].arrays, len(layout.cells))
    frames = groups["frames"].arrays if "frames" in groups else {}
    # A user may have given the name to a group of their own.
    has_frames = with_frames and ("t" in frames or "radius" in frames)
    columns = layout.columns(groups[ROOT], ())
    counts = [f for f in fields(Stats) if layout.version > 1 or f.default is MISSING]
    has_gauges = layout.version > 1 and history.probe_radii.size > 0
    result = Result(
        **vars(layout.frame(float(attributes["t"]), state["r"], columns)),
        totals=Totals(**totals, layer_masses=tuple(history.layer_masses[-1].tolist())),
        stats=Stats(*(attributes[f.name] for f in counts)),
        gauges=_gauges(groups["gauges"].arrays) if has_gauges else gauges_from_history(history),
        history=history,
        frames=_frames(groups["frames"], layout) if has_frames else (),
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


def _history(arrays: Mapping[str, Array], layers: int) -> History:
    radii = arrays.get("probe", np.empty(0))
    sizes = {"t": arrays["t"].size, "probe": radii.size, "layer": layers, "interface": layers - 1}
    names = [name for name in SERIES if (radii.size if name == "probes" else name in arrays)]
    series = {
        name: _shaped(arrays, name, tuple(map(sizes.__getitem__, SERIES[name]))) for name in names
    }
    return History(series, radii)


class _Layout(NamedTuple):
    """What the frames of a stored run have in common."""

    version: int
    names: tuple[str, ...]
    cells: tuple[int, ...]
    gas_cells: int | None

    @classmethod
    def of(cls, root: StoredGroup) -> _Layout:
        attributes, state = root
        version, size = attributes["format_version"], state["r"].size
        gas = attributes.get("gas_cells")
        cells: tuple[int, ...] = (size,) if gas is None else (gas, size - gas)
        if version > 1 and "layer_cells" in attributes:
            cells = tuple(map(int, str(attributes["layer_cells"]).split()))
        if sum(cells) != size or min(cells) < 1:
            raise InputError(f"its layers have {cells} cells, not {size} in all")
        return cls(
            version, ("phi",) if "phi" in state and "rho" not in state else NAMES, cells, gas
        )

    def columns(self, group: StoredGroup, rows: tuple[int, ...]) -> dict[str, Array]:
        sizes = dict.fromkeys((*self.names, "T"), sum(self.cells))
        sizes |= {f"T_{z}": count for z, count in enumerate(self.cells)}
        # In format 1 the name would be a user's.
        listed = str(group.attributes.get("temperatures", "")).split() if self.version > 1 else []
        return {n: _shaped(group.arrays, n, (*rows, sizes[n])) for n in (*self.names, *listed)}

    def frame(self, t: float, r: Array, columns: dict[str, Array]) -> Frame:
        by_layer = {int(n[2:]): columns.pop(n) for n in list(columns) if n.startswith("T_")}
        return Frame(t, r, columns, self.gas_cells, self.cells if self.cells[1:] else (), by_layer)


def _frames(group: StoredGroup, layout: _Layout) -> tuple[Frame, ...]:
    times = group.arrays["t"].tolist()
    radii = _shaped(group.arrays, "radius", (len(times), sum(layout.cells)))
    columns = layout.columns(group, (len(times),))
    for array in (radii, *columns.values()):
        array.flags.writeable = False  # results share their frames
    return tuple(
        layout.frame(t, r, dict(zip(columns, rows, strict=True)))
        for t, r, *rows in zip(times, radii, *columns.values(), strict=True)
    )
