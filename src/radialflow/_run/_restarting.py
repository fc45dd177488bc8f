"""Fills a new engine from another, or from a result."""

from __future__ import annotations

from dataclasses import astuple, replace

import numpy as np

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from .._model._problem import Problem
from .._model._spec import EndKind, Spec, zone_slices
from .._output._gauges import resume_gauges
from .._output._history import TOTALS
from .._output._results import Result
from .._remap import Grid, cell_ends, transfer
from ._discretizations import Discretization
from ._settings import Settings, cells_argument, numerics_of
from ._snapshots import GAUGES, Snapshot, restore_snapshot, take_snapshot
from ._zones import zone_grid, zone_variables

_MASS_AND_ENERGY = [TOTALS.index("mass"), TOTALS.index("energy")]


def carry_over(old: _core.Engine, old_spec: Spec, new: _core.Engine, new_spec: Spec) -> None:
    """The clock, the ends and every zone's flow. May raise the core's `Failure`."""
    new.take_over(old)
    is_sealed = is_same = True
    for zone in range(len(new_spec.cells)):
        source, target = _grid(old, old_spec, zone), _grid(new, new_spec, zone)
        if _has_same_cells(source, old_spec, target, new_spec):
            new.copy_zone(zone, old)
            continue
        is_same = False
        variables = zone_variables(new_spec, zone)
        new.set_zone_cells(zone, transfer(source, old.zone_cells(zone), target, variables))
        is_sealed &= _is_sealed(source) and _is_sealed(target)
    if is_same and _blocks(new) == _blocks(old):
        # With the grids' plan and the state of long steps, it goes on bit for bit.
        extras = take_snapshot(old).extras
        restore_snapshot(
            new, Snapshot(take_snapshot(new).state, {n: extras[n] for n in _blocks(old)})
        )
    new.refresh()
    new.take_gauges(old)
    if not is_sealed:
        # The weights of two grids end at slightly different places, and the sliver is an inflow.
        new.add_inflow(*(_totals(new) - _totals(old)))


def _has_same_cells(source: Grid, old: Spec, target: Grid, new: Spec) -> bool:
    if not np.array_equal(source.centres, target.centres):
        return False
    # The weights of cells that move are unknowns, and carry the error of their steps.
    if new.moves or (new.adapts and old.adapts):
        return True
    return new.adapts == old.adapts and np.array_equal(source.volumes, target.volumes)


def _blocks(engine: _core.Engine) -> dict[str, int]:
    return {name: size for name, size in engine.extras if name != GAUGES}


def _totals(engine: _core.Engine) -> Array:
    return engine.row()[_MASS_AND_ENERGY]


def _is_sealed(grid: Grid) -> bool:
    misses = grid.faces[[0, -1]] - [end.radius for end in grid.ends]
    is_open = any(end.is_open for end in grid.ends)
    return not is_open and bool(np.abs(misses).max() < 1e-13 * np.abs(grid.faces).max())


def _grid(engine: _core.Engine, spec: Spec, zone: int) -> Grid:
    """An end stays open only where the flow beyond it is known. Any other keeps the totals."""
    grid = zone_grid(engine, spec, zone)
    inner, outer = (
        end._replace(is_open=end.is_open and given.kind == EndKind.PRESCRIBED)
        for end, given in zip(grid.ends, spec.ends, strict=True)
    )
    return grid._replace(ends=(inner, outer))


def setup_of(
    result: Result, problem: Problem | None, discretization: Discretization | None
) -> tuple[Problem, Discretization, Settings]:
    """What a result was made with, where it knows and is not told."""
    _checks.instance("result", result, Result, "read_result(path)")
    method, settings = numerics_of(result) or (None, Settings())
    problem = result.problem if problem is None else problem
    discretization = method if discretization is None else discretization
    if problem is None or discretization is None:
        name = "problem" if problem is None else "discretization"
        raise InputError(
            f"the result has no {name}, as a file cannot hold Python code: in Python, give it "
            f"again with Solver.from_result(result, {name}=...)"
        )
    return problem, discretization, replace(settings, cells=cells_argument(result._cells))


def take_result(engine: _core.Engine, spec: Spec, result: Result) -> None:
    """Put a result in an engine that has its cells. May raise the core's `Failure`."""
    if spec.moves or spec.adapts:
        _find_ends(engine, spec, result.r)
    centres = np.empty(sum(spec.cells))
    engine.centres(centres)
    slack = 0.05 if spec.adapts else 1e-6  # a result holds a grid's centres, but not its faces
    is_elsewhere = ~(np.abs(centres - result.r) <= slack * np.gradient(centres))
    if is_elsewhere.any() or spec.is_scalar != ("phi" in result.fields):
        raise InputError(
            "the result's cells are not those of this problem: give the problem that it came from"
        )
    engine.set_clock(result.t, astuple(result.stats))
    engine.add_inflow(result.totals.mass_in, result.totals.energy_in)
    rows = [np.ascontiguousarray(row) for row in result.fields.values()]
    if spec.is_scalar:
        engine.set_vector(result.t, rows[0])
        return
    # The first call measures the drive, which the second takes off the driven layers' pressure.
    for _ in range(2):
        engine.set_primitives(rows[0], rows[1], rows[2], False)
    engine.infer_far_drifts()
    engine.take_gauges(None)
    resume_gauges(engine, spec.probes, result.gauges)


def _find_ends(engine: _core.Engine, spec: Spec, centres: Array) -> None:
    """Move the ends that can move until the engine has these centres."""

    def ends_of(r: Array) -> Array:
        zones = np.split(r, np.cumsum(spec.cells[:-1], dtype=int))
        return np.array([cell_ends(zones[0])[0], *(cell_ends(zone)[1] for zone in zones)])

    can_move = np.ones(len(spec.positions), bool)
    can_move[0] = spec.ends[0].moves
    can_move[-1] = spec.ends[1].moves
    wanted, found = ends_of(centres), np.empty_like(centres)
    positions = np.where(can_move, wanted, spec.positions)
    for _ in range(12):
        engine.move_ends(positions)
        for z, cells in enumerate(zone_slices(spec.cells)):
            engine.follow_centres(z, np.ascontiguousarray(centres[cells]))
        engine.move_ends(positions)
        engine.centres(found)
        positions = positions + can_move * (wanted - ends_of(found))
