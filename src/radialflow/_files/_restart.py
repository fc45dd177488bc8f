"""What a restart needs besides the result: the core's snapshot, stored part by part."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from .._base._types import Array
from .._model._fields import NAMES
from .._output._history import COLUMNS, History
from .._run._solver import Saved
from ._hdf5 import Group, StoredGroup, Variable

MEMORY = (
    *("t", "t_error", "steps", "rhs_evaluations", "rejected_steps", "limited_faces"),
    *(f"{end}_far_{name}" for end in ("inner", "outer") for name in NAMES),
    *(
        f"{ramp}_{part}"
        for ramp in ("inner_wall_speed", "outer_wall_speed", "far_pressure")
        for part in ("active", "value", "slope", "since")
    ),
)
"""`Memory` in engine.pxd, which begins a snapshot."""
SCALARS = (
    *("inner_far_drift", "outer_far_drift", "position_0", "position_1", "position_2"),
    *("mass_in", "energy_in"),
)
"""`Scalar` in engine.pxd, which ends it."""
UNKNOWNS = {
    1: ("phi",),
    3: ("density", "momentum_density", "energy_density"),
    4: ("mass", "momentum", "energy", "volume"),
}
"""The arrays of each zone, which lie between, by their number."""


def restart_group(saved: Saved, cells: tuple[int, ...]) -> Group:
    memory, state, scalars = np.split(saved.snapshot, [len(MEMORY), -len(SCALARS)])
    count, extra = divmod(state.size, sum(cells))
    if extra or count not in UNKNOWNS:
        raise RuntimeError("the core's snapshot has a part that has no name in files")
    zones = [state[count * a : count * b].reshape(count, -1) for a, b in _bounds(cells)]
    variables = {
        name: Variable(("cell",), np.concatenate([zone[k] for zone in zones]))
        for k, name in enumerate(UNKNOWNS[count])
    }
    # The history's last row is the present, which the recorder may not hold; the rest are shared.
    last_row = saved.history_rows[-1]
    if last_row.size > len(COLUMNS):
        variables["last_row_probes"] = Variable(("probe",), last_row[len(COLUMNS) :])
    attributes = {
        **dict(zip(MEMORY, memory, strict=True)),
        **dict(zip(SCALARS, scalars, strict=True)),
        **{f"last_row_{name}": last_row[k] for k, name in enumerate(COLUMNS)},
        "history_rows": len(saved.history_rows),
        "history_stride": saved.history_stride,
    }
    return Group(attributes, variables)


def stored_snapshot(restart: StoredGroup, cells: tuple[int, ...]) -> Array:
    attributes, arrays = restart
    # The layout that most arrays belong to: a user's own array may bear a name from another.
    names = max(UNKNOWNS.values(), key=lambda names: sum(name in arrays for name in names))
    state = [arrays[name][a:b] for a, b in _bounds(cells) for name in names]
    return np.concatenate([_numbers(attributes, MEMORY), *state, _numbers(attributes, SCALARS)])


def stored_history_rows(restart: StoredGroup, history: History) -> Array:
    attributes, arrays = restart
    unused = np.zeros_like(history.t)
    columns = [history.get(name, unused) for name in COLUMNS]
    last_row = _numbers(attributes, tuple(f"last_row_{name}" for name in COLUMNS))
    if history.probe_radii.size:
        columns.append(history.probes)
        last_row = np.concatenate([last_row, arrays["last_row_probes"]])
    rows = np.column_stack(columns)[: attributes["history_rows"]]
    rows[-1] = last_row
    return rows


def _bounds(cells: tuple[int, ...]) -> list[tuple[int, int]]:
    return list(pairwise([0, *np.cumsum(cells).tolist()]))


def _numbers(attributes: Mapping[str, float], names: tuple[str, ...]) -> Array:
    return np.array([attributes[name] for name in names], np.float64)
