"""Measurements of `Balanced` on shocks and near-vacua. Runs are cached: do not change them."""

from __future__ import annotations

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from .._base._types import Array
from .._model._fields import NAMES
from .._model._materials import IdealGas
from .._model._problem import Problem
from .._output._results import Result
from .._run._discretizations import Discretization
from .._run._solver import Solver
from ..problems import Guderley, Noh, Sedov
from ._norms import Convergence, density_l1, largest, run
from ._smooth_cases import GAMMA

State = tuple[float, float, float]

CELLS = 200
BLAST_FRAMES = 51
"""The second, at t = 0.02, comes after the hot cells' own waves have died down."""
GUDERLEY_GRIDS = (100, 200, 400)
GUDERLEY_TIMES = {"converging": 0.8, "rebounding": 1.5}
"""The shock focuses at t = 1."""
WEAK_JUMP = 4e-5


class Tube(NamedTuple):
    """Two uniform states that meet at r = `jump`, between walls."""

    inside: State
    outside: State
    t_end: float
    jump: float = 0.5
    domain: tuple[float, float] = (0.0, 1.0)
    gamma: float = GAMMA

    def problem(self, geometry: str) -> Problem:
        inside, outside = (dict(zip(NAMES, s, strict=True)) for s in (self.inside, self.outside))
        return Problem(
            geometry=geometry,
            domain=self.domain,
            eos=IdealGas(self.gamma),
            initial=[inside | {"r_max": self.jump}, outside],
            t_end=self.t_end,
        )

    def in_units(self, length: float, density: float, speed: float) -> Tube:
        def scaled(state: State) -> State:
            return state[0] * density, state[1] * speed, state[2] * density * speed**2

        domain = self.domain[0] * length, self.domain[1] * length
        t_end = self.t_end * length / speed
        return Tube(
            scaled(self.inside), scaled(self.outside), t_end, self.jump * length, domain, self.gamma
        )


IMPLOSION = Tube((0.125, 0.0, 0.1), (1.0, 0.0, 1.0), t_end=1.0)
"""Sod's tube inside out. Its shock focuses and rebounds."""
NEAR_VACUA = {
    "Double rarefaction": Tube((1.0, -2.0, 0.4), (1.0, 2.0, 0.4), t_end=0.15),
    "Leblanc": Tube(
        (1.0, 0.0, 2e-1 / 3), (1e-3, 0.0, 2e-10 / 3), 6.0, jump=3.0, domain=(0.0, 9.0), gamma=5 / 3
    ),
    "Outflow from r = 0": Tube((1.0, 10.0, 1.0), (1.0, 10.0, 1.0), t_end=0.05),
}


@cache
def implosion(geometry: str, inner: float, method: Discretization | None = None) -> Result:
    """A shock that converges on the origin, or on a wall at `inner`, in a closed domain."""
    tube = IMPLOSION._replace(domain=(inner, 1.0))
    return run(tube.problem(geometry), method, history=True)


@cache
def blast(geometry: str, cells: int, **options: Any) -> Result:
    return run(Sedov(geometry=geometry, **options), cells=cells, frames=BLAST_FRAMES)


def point_blast(geometry: str) -> Result:
    """All the energy in one cell, in a gas that is all but cold."""
    return blast(geometry, 100, hot_cells=1, ambient_pressure=1e-12)


def deposit_error(result: Result) -> float:
    """The relative error in the energy that a blast holds at its end, less the ambient gas's."""
    problem = result.problem
    assert isinstance(problem, Sedov)
    unlit = Problem(
        geometry=problem.geometry,
        domain=problem.domain,
        eos=problem.eos,
        initial=problem.initial,
    )
    ambient = Solver(unlit, cells=result.r.size).totals().energy
    return abs((result.totals.energy - ambient) / problem.energy - 1.0)


def core_ringing(result: Result) -> float:
    """How far a blast's velocity falls back inside half the shock's radius, over its peak there.

    The exact velocity rises steadily from zero. This is the worst of the frames after the first.
    """
    problem = result.problem
    assert isinstance(problem, Sedov)
    cores = [f.u[f.r < 0.5 * problem.shock_radius(f.t)] for f in result.frames[1:]]
    return max(float(np.maximum(0.0, -np.diff(u, prepend=0.0)).sum()) / largest(u) for u in cores)


@cache
def noh(geometry: str) -> Result:
    return run(Noh(geometry=geometry), cells=CELLS)


@cache
def guderley(geometry: str, cells: int) -> dict[str, Result]:
    solver = Solver(Guderley(geometry=geometry), cells=cells)
    return {phase: solver.run(t, progress=False) for phase, t in GUDERLEY_TIMES.items()}


def guderley_convergence(geometry: str, phase: str) -> Convergence:
    errors = [density_l1(guderley(geometry, cells)[phase]) for cells in GUDERLEY_GRIDS]
    return Convergence(GUDERLEY_GRIDS, errors)


@cache
def near_vacuum(name: str, geometry: str) -> tuple[Result, float]:
    """The run, and the least density or pressure after any of its steps."""
    minima = []

    def watch(solver: Solver) -> None:
        minima.append(solver.get_primitives()[::2].min())

    solver = Solver(NEAR_VACUA[name].problem(geometry), cells=CELLS, history=True)
    return solver.run(callback=watch, progress=False), float(np.min(minima))


@cache
def units_error(geometry: str) -> float:
    """The largest relative change in the implosion, when it is posed in other units."""
    plain = implosion(geometry, 0.0)
    errors = []
    for length, density, speed in ((2.0**-20, 2.0**10, 2.0**11), (2.0**40, 2.0**-70, 2.0**-9)):
        scaled = run(IMPLOSION.in_units(length, density, speed).problem(geometry))
        for name, unit in (("rho", density), ("u", speed), ("p", density * speed**2)):
            expected = plain.fields[name]
            errors.append(largest(scaled.fields[name] / unit - expected) / largest(expected))
    return max(errors)


@cache
def weak_jump(geometry: str) -> tuple[Array, Array]:
    """The cells' distances ahead of a weak outgoing front, and their pressures over its height.

    In a cylinder or sphere the pressure slopes behind the front, which would hide an overshoot. So
    the height is a parabola, fitted to the wake and continued up to the front.
    """
    ambient = 1.0 / GAMMA
    tube = Tube((1.0, 0.0, ambient + WEAK_JUMP), (1.0, 0.0, ambient), t_end=0.25)
    result = run(tube.problem(geometry), cells=CELLS)
    ahead, excess = (result.r - tube.jump - result.t) * CELLS, result.p - ambient
    wake, near = (ahead > -30) & (ahead < -10), np.abs(ahead) < 30
    height = np.polyval(np.polyfit(ahead[wake], excess[wake], 2), np.minimum(ahead[near], 0.0))
    return ahead[near], excess[near] / height


def weak_jump_overshoot(geometry: str) -> float:
    """The larger of the overshoot behind the front and the dip ahead of it."""
    _, share = weak_jump(geometry)
    return float(max(share.max() - 1.0, -share.min()))
