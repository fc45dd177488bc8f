"""What a restart needs besides the result: the core's snapshot, stored part by part."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from .._base._types import Array
from .._model._fields import NAMES
from .._model._spec import zone_slices
from .._output._history import SERIES, History
from .._run._snapshots import Snapshot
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
"""`Memory` in engine/state.pxd, which begins a snapshot."""
UNKNOWNS = {
    1: ("phi",),
    3: ("density", "momentum_density", "energy_density"),
    4: ("mass", "momentum", "energy", "volume"),
}
"""The arrays of each zone, which follow it, by their number."""
EXTRA = "extra_"
"""Before the name of each block that ends a snapshot."""


def scalar_names(zones: int) -> tuple[str, ...]:
    """`Scalar` in engine/state.pxd, which follows the zones."""
    positions = (f"position_{k}" for k in range(max(zones + 1, 3)))
    return "inner_far_drift", "outer_far_drift", *positions, "mass_in", "energy_in"


def restart_group(saved: Saved, cells: tuple[int, ...]) -> Group:
    names = scalar_names(len(cells))
    memory, state, scalars = np.split(saved.snapshot.state, [len(MEMORY), -len(names)])
    count, extra = divmod(state.size, sum(cells))
    if extra or count not in UNKNOWNS:
        raise RuntimeError("the core's snapshot has a part that has no name in files")
    zones = [state[part].reshape(count, -1) for part in zone_slices([count * n for n in cells])]
    variables = {
        name: Variable(("cell",), np.concatenate([zone[k] for zone in zones]))
        for k, name in enumerate(UNKNOWNS[count])
    }
    for name, block in saved.snapshot.extras.items():
        if block.size:
            variables[EXTRA + name] = Variable((f"{name}_part",), block)
    attributes = {
        **dict(zip(MEMORY, memory, strict=True)),
        **dict(zip(names, scalars, strict=True)),
        "extras": " ".join(name for name, block in saved.snapshot.extras.items() if block.size),
        "history_rows": saved.history.t.size,
        "history_stride": saved.history_stride,
    }
    # The history's last row is the present, which the recorder may not hold; the rest are shared.
    for name, series in saved.history.items():
        if series.ndim == 1:
            attributes[f"last_row_{name}"] = series[-1]
        else:
            variables[f"last_row_{name}"] = Variable((SERIES[name][1],), series[-1])
    return Group(attributes, variables)


def stored_snapshot(restart: StoredGroup, cells: tuple[int, ...]) -> Snapshot:
    attributes, arrays = restart
    # The layout that most arrays belong to: a user's own array may bear a name from another.
    names = max(UNKNOWNS.values(), key=lambda names: sum(name in arrays for name in names))
    state = [arrays[name][zone] for zone in zone_slices(cells) for name in names]
    scalars = _numbers(attributes, scalar_names(len(cells)))
    extras = {name: arrays[EXTRA + name] for name in str(attributes.get("extras", "")).split()}
    return Snapshot(np.concatenate([_numbers(attributes, MEMORY), *state, scalars]), extras)


def recorded_history(restart: StoredGroup, history: History) -> History:
    attributes, arrays = restart
    recorded = {
        name: series[: attributes["history_rows"]].copy() for name, series in history.items()
    }
    for name, series in recorded.items():
        series[-1] = (attributes if series.ndim == 1 else arrays)[f"last_row_{name}"]
    return History(recorded, history.probe_radii)


def _numbers(attributes: Mapping[str, float], names: tuple[str, ...]) -> Array:
    return np.array([attributes[name] for name in names], np.float64)
