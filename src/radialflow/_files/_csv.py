"""Profiles and histories as CSV."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from .._base._types import Array
from .._output._results import Result
from .._tables._text import FilePath
from ._atomic import replacing, require_suffix
from ._version import format_marks

CSV_SUFFIXES = (".csv",)


def save_profile(result: Result, path: FilePath, overwrite: bool) -> None:
    notes = {"t": result.t, "steps": result.stats.steps, "gas_cells": result.gas_cells}
    columns = {"r": result.r, **result.fields}
    _write(path, overwrite, _notes("radialflow-profile", result) | notes, columns)


def save_history(result: Result, path: FilePath, overwrite: bool) -> None:
    require_suffix(path, CSV_SUFFIXES)
    notes, columns = _notes("radialflow-history", result), dict(result.history)
    probes = columns.pop("probes", None)
    if probes is not None:
        for k, radius in enumerate(result.history.probe_radii.tolist()):
            notes[f"probe_{k + 1}_radius"] = radius
            columns[f"probe_{k + 1}"] = probes[:, k]
    _write(path, overwrite, notes, columns)


def _notes(name: str, result: Result) -> dict[str, object]:
    return {**format_marks(name), "geometry": result.problem and result.problem.geometry}


def _write(
    path: FilePath, overwrite: bool, notes: Mapping[str, object], columns: Mapping[str, Array]
) -> None:
    with replacing(path, overwrite) as draft, draft.open("w", encoding="ascii", newline="") as file:
        file.writelines(f"# {key} = {note}\n" for key, note in notes.items() if note is not None)
        file.write(",".join(columns) + "\n")
        np.savetxt(file, np.column_stack(list(columns.values())), fmt="%.17g", delimiter=",")
