"""Profiles and histories as CSV."""

from __future__ import annotations

import re
from collections.abc import Mapping

import numpy as np

from .._base._types import Array
from .._output._results import Frame, Result
from .._tables._text import FilePath
from ._atomic import replacing, require_suffix
from ._version import format_marks

CSV_SUFFIXES = (".csv",)


def layer_cells(frame: Frame) -> str | None:
    """Their numbers, unless there is one layer or `gas_cells` tells."""
    return " ".join(map(str, frame._layer_cells)) or None if frame.gas_cells is None else None


def save_profile(result: Result, path: FilePath, overwrite: bool) -> None:
    notes = _notes("radialflow-profile", result) | {"t": result.t, "steps": result.stats.steps}
    notes |= {"gas_cells": result.gas_cells, "layer_cells": layer_cells(result)}
    columns = {"r": result.r, **result.fields}
    if result._layer_temperatures:
        parts = [layer.fields.get("T", np.full_like(layer.r, np.nan)) for layer in result.layers]
        columns["T"] = np.concatenate(parts)
    _write(path, overwrite, notes, columns)


def save_history(result: Result, path: FilePath, overwrite: bool) -> None:
    require_suffix(path, CSV_SUFFIXES)
    notes, columns = _notes("radialflow-history", result), {}
    for k, radius in enumerate(result.history.probe_radii.tolist(), 1):
        notes[f"probe_{k}_radius"] = radius
    for name, series in result.history.items():
        if series.ndim == 1:
            columns[name] = series
        else:
            singular = re.sub("(?<=ss)es$|s$", "", name)
            columns |= {f"{singular}_{k}": column for k, column in enumerate(series.T, 1)}
    _write(path, overwrite, notes, columns)


def _notes(name: str, result: Result) -> dict[str, object]:
    return {**format_marks(name), "geometry": result.problem and result.problem.geometry}


def _write(
    path: FilePath, overwrite: bool, notes: Mapping[str, object], columns: Mapping[str, Array]
) -> None:
    with replacing(path, overwrite) as draft, draft.open("w", encoding="ascii", newline="") as file:
        file.writelines(f"# {key} = {note}\n" for key, note in notes.items() if note is not None)
        file.write(",".join(columns) + "\n")
        rows, form = np.column_stack(list(columns.values())), "%.17g"
        if np.isnan(rows).any():
            # A layer with no temperature leaves its fields empty.
            rows, form = np.where(np.isnan(rows), "", np.char.mod(form, rows)), "%s"
        np.savetxt(file, rows, fmt=form, delimiter=",")
