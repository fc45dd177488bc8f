"""Errors, orders and drifts of runs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from .._base._types import Array
from .._model import _geometry
from .._model._boundaries import Wall
from .._model._problem import Problem
from .._output._measures import l1_error
from .._output._results import Result
from .._run._discretizations import Discretization
from .._run._solver import Solver

CURVED = _geometry.GEOMETRIES[1:]


@dataclass(frozen=True)
class Convergence:
    """The error on each of a sequence of grids."""

    cells: Sequence[int]
    errors: Sequence[float]

    def order(self, finest: int = 0) -> float:
        """The least-squares slope of the log-log curve over the `finest` grids; by default all."""
        log_cells, log_errors = np.log(self.cells[-finest:]), np.log(self.errors[-finest:])
        return -float(np.polyfit(log_cells, log_errors, 1)[0])


def run(problem: Problem, method: Discretization | None = None, **settings: Any) -> Result:
    return Solver(problem, method, **settings).run(progress=False)


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def largest(values: Array) -> float:
    return float(np.abs(values).max())


def areas(result: Result) -> Array:
    assert result.problem is not None
    return result.r**result.problem._alpha


def exact_of(result: Result) -> Array:
    """Rows rho, u and p, or phi alone, at the result's cell centres."""
    assert result.problem is not None
    return np.array(result.problem.exact(result.r, result.t))


def density_l1(result: Result, reference: Array | None = None) -> float:
    """The mean over the volume of the density's error; by default against the exact solution."""
    assert result.problem is not None
    expected = exact_of(result)[0] if reference is None else reference
    return float(l1_error(result.rho, expected, result, result.problem._alpha))


def tripling_convergence(
    problem: Problem, method: Discretization, grids: Sequence[int]
) -> Convergence:
    """The RMS difference in density from each grid to the next, at the centres that they share."""
    densities = [run(problem, method, cells=cells).rho for cells in grids]
    return Convergence(grids[:-1], [rms(rho - fine[1::3]) for rho, fine in pairwise(densities)])


def residual(result: Result, total: str) -> Array:
    """The relative change of "mass" or "energy" in time, less what crossed an open end."""
    assert result.problem is not None
    series = result.history[total]
    # Between walls nothing is subtracted, lest a leak be excused as inflow.
    if not isinstance(result.problem.outer, Wall):
        series = series - result.history[f"{total}_in"]
    change: Array = (series - series[0]) / series[0]
    return change


def worst_drift(result: Result) -> float:
    return largest(np.array([residual(result, "mass"), residual(result, "energy")]))
