"""Gives the cells the mass, momentum and energy that the initial data describe."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .._base import _core
from .._base._types import Array, Primitives
from .._model import _fields
from .._model._initial import Filling, Values
from .._model._problem import Problem
from .._model._profile import Profile
from .._model._regions import Regions
from .._model._spec import Spec, zone_slices
from .._remap import Euler, Grid, fit_function, grid_through, sampling_fault, transfer
from ._zones import zone_grid

FEWEST_REGION_CELLS = 4
SAMPLED_TABLE_ERROR = 1e-3
"""The share of a coarse table's mass, momentum and energy that its point values may miss."""


def fit_initial(
    problem: Problem, engine: _core.Engine, spec: Spec, values: list[Array]
) -> list[str]:
    """Mend what `_start` gave where it misses the totals of `initial`, and return warnings."""
    warnings = []
    zones = zip(problem._fillings(), zone_slices(spec.cells), strict=True)
    for zone, (filling, cells) in enumerate(zones):
        initial = filling.initial
        if spec.is_scalar or isinstance(initial, Values):
            continue
        is_ours = inspect.ismethod(initial) and initial.__module__.startswith("radialflow.")
        sampled, fitted = (values[0][cells], values[1][cells], values[2][cells]), None
        if not is_ours:
            fitted, warning = _fit_zone(engine, spec, zone, filling, sampled)
            warnings += [filling.name + warning.removeprefix("initial")] if warning else []
        elif jumps := problem._known_jumps():
            fitted = _fit_between_faces(engine, spec, zone, initial, np.array(jumps))
        if fitted is None:
            continue
        if type(problem)._start is not Problem._start:
            # What the problem added to `initial`, such as a blast's energy, stays.
            fitted += np.subtract(sampled, initial(engine.zone_grid(zone)[0]))
        for k, row in enumerate(fitted):
            values[k] = np.concatenate([values[k][: cells.start], row, values[k][cells.stop :]])
    return warnings


def _fit_zone(
    engine: _core.Engine, spec: Spec, zone: int, filling: Filling, sampled: Primitives
) -> tuple[Array | None, str | None]:
    """Rows to take the place of the values at the centres, and a warning. Each may be None."""
    initial, variables = filling.initial, Euler(filling.material)
    if not isinstance(initial, Regions | Profile):
        ends = [radius for radius, *_ in engine.zone_ends(zone)]
        centres, volumes = engine.zone_grid(zone)
        return None, sampling_fault(initial, sampled, spec.alpha, ends, centres, volumes, variables)
    grid = zone_grid(engine, spec, zone)
    inner, outer = (end.radius for end in grid.ends)
    rows = initial._jumps if isinstance(initial, Regions) else initial.r
    breaks = np.unique(rows[(inner < rows) & (rows < outer)])
    if np.array_equal(breaks, grid.centres) and rows.size == np.unique(rows).size:
        return None, None
    # The centres may all miss a thin region that is not physical.
    sides = np.concatenate([[inner], np.nextafter(np.append(breaks, outer), -np.inf), breaks])
    _fields.require_physical(filling.name, initial(sides), sides, variables.eos)
    if isinstance(initial, Regions):
        jumps = rows[np.diff(initial._states).any(axis=0)]
    else:
        differs = np.diff([initial.rho, initial.u, initial.p]).any(axis=0)
        jumps = rows[1:][(np.diff(rows) == 0.0) & differs]
    jumps = jumps[(inner < jumps) & (jumps < outer)]
    if isinstance(initial, Profile) and not jumps.size:
        return _fit_table(grid, initial, breaks, sampled, variables), None
    fitted = fit_function(grid, initial, breaks, variables)
    return fitted, _thin_region(jumps, engine.zone_faces(zone))


def _fit_between_faces(
    engine: _core.Engine, spec: Spec, zone: int, initial: Callable[..., Any], jumps: Array
) -> Array | None:
    """Rows for a function with known jumps, or None if no cell holds one."""
    faces = engine.zone_faces(zone)
    jumps = jumps[(faces[0] < jumps) & (jumps < faces[-1])]
    place = np.interp(jumps, faces, np.arange(faces.size))
    if (np.abs(place - place.round()) < 1e-6).all():
        return None
    del faces
    variables = Euler(spec.zones[zone].material)
    return fit_function(zone_grid(engine, spec, zone), initial, jumps, variables)


def _fit_table(
    grid: Grid, table: Profile, breaks: Array, sampled: Primitives, variables: Euler
) -> Array | None:
    source = grid_through(table.r, grid)
    if source is not None:
        # The rows are the cells of a run, whose totals are sums with that run's weights.
        rows = table.rho, table.u, table.p
        _fields.require_physical("initial", rows, table.r, variables.eos)
        return variables.primitives(transfer(source, variables.conserved(rows), grid, variables))
    fitted = fit_function(grid, table, breaks, variables)
    if breaks.size + 2 > grid.centres.size:
        return fitted
    # A table that the cells resolve keeps its straight lines.
    error, excess = np.zeros(3), np.zeros((2, 3))
    ambients = variables.conserved(fitted[:, [0, -1]]).T[:, :, None]
    for cells in _fields.blocks(grid.centres.size):
        q, volumes = variables.conserved(fitted[:, cells]), grid.volumes[cells]
        error += (variables.conserved(np.array([row[cells] for row in sampled])) - q) @ volumes
        excess += np.abs(q - ambients) @ volumes + 1e-10 * np.abs(q) @ volumes
    return None if (np.abs(error) <= SAMPLED_TABLE_ERROR * excess.min(axis=0)).all() else fitted


def _thin_region(jumps: Array, faces: Array) -> str | None:
    bounds = np.concatenate([faces[:1], jumps, faces[-1:]])
    spans = np.diff(np.interp(bounds, faces, np.arange(faces.size)))
    thinnest = int(spans.argmin())
    span = float(spans[thinnest])
    if span > FEWEST_REGION_CELLS - 1e-6:
        return None
    # Half as many again, since the cells of a stretched grid do not split evenly.
    enough = 1.5 * FEWEST_REGION_CELLS * (faces.size - 1) / max(span, 1e-300)
    cure = "shorten the domain, or narrow the cells there with stretch"
    if enough <= _core.MAX_CELLS:
        cure = f"give cells = {math.ceil(enough)} or more, or narrow the cells there with stretch"
    return (
        f"initial: the region from r = {bounds[thinnest]:g} to {bounds[thinnest + 1]:g} spans "
        f"{span:.2g} cells, fewer than {FEWEST_REGION_CELLS}. Its mass, momentum and energy are "
        f"kept, but mixed with its neighbours', so the flow near it is not resolved: {cure}"
    )
