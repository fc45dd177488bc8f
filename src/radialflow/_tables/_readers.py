"""The readers of profiles, signals and materials."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._base._checks import choice
from .._model._materials import Tabulated
from .._model._pressures import ABSOLUTE, converted
from .._model._profile import Profile
from .._model._signal_table import Signal
from ._names import DENSITY, ENERGY, PRESSURE, RADIUS, TEMPERATURE, TIME, VELOCITY, WALL_RADIUS
from ._table import Options, read_table
from ._text import FilePath, fault

_QUANTITIES = {"pressure": PRESSURE, "radius": WALL_RADIUS}
_MOST_NODES_PER_ROW = 10


def read_profile(
    path: FilePath,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    columns: Sequence[str] | None = None,
    skip: int = 0,
    skip_footer: int = 0,
    scale: Mapping[str, float] | None = None,
    pressure: str | None = None,
    ambient: float | None = None,
) -> Profile:
    """Read a table of r, rho, u and p, for use as `initial=`. Units are converted to SI.

    The options settle what a file leaves open: `encoding` names its code page, `decimal` is
    "." or ",", and `columns` names all its columns in order, as in `["r [mm]", "rho", "u", "p"]`.
    `skip` and `skip_footer` leave out lines at its start and end. `scale` multiplies columns, as
    in `{"p": 5e4}` for a sensor of 50 kPa per volt. `pressure` is "gauge" or "absolute", and
    `ambient`, in Pa, converts one to the other. A profile needs an absolute pressure.
    """
    options = Options(encoding, decimal, columns, skip, skip_footer, scale, pressure, ambient)
    table = read_table(path, (RADIUS, DENSITY, VELOCITY, PRESSURE), options)
    r, rho, u, p = table.columns
    p = converted(p, table.reference, ABSOLUTE, "a profile")
    return Profile(r, rho, u, p, table.source, lines=table.lines)


def read_signal(
    path: FilePath,
    *,
    quantity: str = "pressure",
    encoding: str | None = None,
    decimal: str | None = None,
    columns: Sequence[str] | None = None,
    skip: int = 0,
    skip_footer: int = 0,
    scale: Mapping[str, float] | None = None,
    pressure: str | None = None,
    ambient: float | None = None,
) -> Signal:
    """Read a table of (t, p), or of (t, R) if `quantity` is "radius". Units are converted to SI.

    The other options are those of `read_profile`. The values stay gauge or absolute, as in the
    file; `ambient` converts them where the signal is used.
    """
    wanted = _QUANTITIES[choice("quantity", quantity, _QUANTITIES)]
    options = Options(encoding, decimal, columns, skip, skip_footer, scale, pressure, ambient)
    table = read_table(path, (TIME, wanted), options)
    t, values = table.columns
    return Signal(
        t, values, table.source, quantity=quantity, lines=table.lines, _reference=table.reference
    )


def read_material(path: FilePath, *, cv: float | None = None, **options: Any) -> Tabulated:
    """Read rows of rho, e, p and perhaps T, in any order. A node that has no row is a hole.

    The options are those of `read_profile`.
    """
    table = read_table(path, (DENSITY, ENERGY, PRESSURE), Options(**options), [TEMPERATURE])
    (rho, i), (e, j) = (np.unique(column, return_inverse=True) for column in table.columns[:2])
    if rho.size * e.size > _MOST_NODES_PER_ROW * i.size:
        cure = "give a row for each pair of a list of densities and a list of energies"
        raise fault(table.source, table.lines[0], f"the rows lie on no grid: {cure}")
    _, firsts = np.unique(i * e.size + j, return_index=True)
    if (repeated := np.setdiff1d(np.arange(i.size), firsts)).size:
        raise fault(table.source, table.lines[repeated[0]], "rho and e are repeated: keep one row")
    fields = np.full((len(table.columns) - 2, rho.size, e.size), np.nan)
    fields[:, i, j] = table.columns[2:]
    p = converted(fields[0], table.reference, ABSOLUTE, "a material")
    T = fields[1] if len(fields) > 1 else None
    return Tabulated(rho=rho, e=e, p=p, T=T, name=os.path.basename(table.source), cv=cv)
