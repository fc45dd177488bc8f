"""Measurements on the four problems of Wang & Johnsen. Runs are cached: do not change them."""

from __future__ import annotations

from functools import cache

import numpy as np

from .._output._results import Result
from .._run._discretizations import Discretization, MethodOne, MethodThree, MethodTwo
from ..problems import Acoustics, Advection, Sedov, Sod
from ._norms import Convergence, exact_of, rms, run, tripling_convergence

METHODS: dict[str, Discretization] = {
    "One": MethodOne(),
    "Two": MethodTwo(),
    "Three": MethodThree(),
}
GRIDS = (21, 41, 81, 161, 321, 641)
FITTED_GRIDS = 3
"""Orders are fitted to this many of the finest grids: the coarse ones do not resolve the pulses."""
FINE_ACOUSTICS_GRIDS = (240, 720, 2160)
SHOCK_CELLS = 100
SOD_REFERENCE_CELLS = 800
SEDOV_GRIDS = (100, 200, 300)


@cache
def advection(method: Discretization, geometry: str) -> Convergence:
    """The RMS error in phi."""
    results = [run(Advection(geometry=geometry), method, cells=n) for n in GRIDS]
    return Convergence(GRIDS, [rms(result.phi - exact_of(result)) for result in results])


@cache
def acoustics(method: Discretization, geometry: str) -> Convergence:
    """The RMS error in density, against the finest grid as in the paper."""
    from scipy.interpolate import make_interp_spline

    problem = Acoustics(geometry=geometry)
    *results, finest = (run(problem, method, cells=n) for n in GRIDS)
    reference = make_interp_spline(finest.r, finest.rho, k=7)
    return Convergence(GRIDS[:-1], [rms(result.rho - reference(result.r)) for result in results])


@cache
def fine_acoustics(method: Discretization, geometry: str) -> Convergence:
    """Self-convergence on finer grids: on the paper's, Method Two's own error has yet to lead."""
    return tripling_convergence(Acoustics(geometry=geometry), method, FINE_ACOUSTICS_GRIDS)


@cache
def sod(method: Discretization, geometry: str, cells: int) -> Result:
    return run(Sod(geometry=geometry), method, cells=cells, history=True)


@cache
def sedov(method: Discretization, geometry: str, cells: int) -> Result:
    """The blast with a hot region of the same radius on every grid, as in the paper."""
    problem = Sedov(geometry=geometry, hot_cells=Sedov().hot_cells * cells // SHOCK_CELLS)
    return run(problem, method, cells=cells, history=10)


def shock_offset(blast: Result) -> float:
    """The distance, in cells, from the density's peak to the exact shock."""
    assert isinstance(blast.problem, Sedov)
    distance = blast.r[np.argmax(blast.rho)] - blast.problem.shock_radius(blast.t)
    return float(abs(distance) / (blast.r[1] - blast.r[0]))
