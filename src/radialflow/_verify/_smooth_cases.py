"""Measurements of `Balanced` on smooth flows at the origin and at curved walls."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from .._base._types import Array, Primitives
from .._model import _geometry
from .._model._boundaries import Boundary, Outflow, Prescribed
from .._model._materials import IdealGas, Material
from .._model._problem import Problem
from .._output._results import Result
from .._run._discretizations import Balanced
from .._run._solver import Solver
from ..exact._acoustics import linear_wave
from ._norms import Convergence, areas, largest, run, tripling_convergence

GAMMA = IdealGas().gamma
GRIDS = (100, 200, 400)
WALL_GRIDS = (150, 450, 1350)
TRAVEL = 0.8
"""How far the pulse goes."""
COLD_GAMMA, COLD_GROWTH = 5 / 3, 10.0
REST_STEPS = 10_000


def sound_wave(excess: Array) -> tuple[Array, float, Array]:
    """Gas at rest with rho = c = 1, and `excess` added to its density and pressure."""
    return 1.0 + excess, 0.0, 1.0 / GAMMA + excess


def _pulse_shape(r: Array) -> Array:
    return np.exp(-(((r - 0.5) / 0.1) ** 2)) + np.exp(-(((r + 0.5) / 0.1) ** 2))


class Pulse(NamedTuple):
    """Sound that starts at r = 0.5 in a material at rest, and crosses r = 0."""

    eos: Material = IdealGas()
    rho: float = 1.0
    p: float = 1.0 / GAMMA
    amplitude: float = 1e-7

    @property
    def sound_speed(self) -> float:
        return float(self.eos.sound_speed(self.rho, self.p))

    def problem(self, geometry: str) -> Problem:
        c = self.sound_speed

        def initial(r: Array) -> tuple[Array, float, Array]:
            excess = self.amplitude * self.rho * _pulse_shape(r)
            return self.rho + excess, 0.0, self.p + c**2 * excess

        return Problem(
            geometry=geometry, domain=(0.0, 2.0), eos=self.eos, initial=initial, t_end=TRAVEL / c
        )

    def error(self, result: Result) -> float:
        """The area-weighted, relative L2 error in the pressure, against linear acoustics."""
        assert result.problem is not None
        alpha = result.problem._alpha
        exact, _ = linear_wave(_pulse_shape, result.r, TRAVEL, alpha=alpha, support=(0.0, 1.2))
        miss = (result.p - self.p) / (self.amplitude * self.rho * self.sound_speed**2) - exact
        return float(np.sqrt((areas(result) @ miss**2) / (areas(result) @ exact**2)))


@cache
def pulse(
    geometry: str, sound: Pulse | None = None, grids: tuple[int, ...] = GRIDS, adapt: bool = False
) -> Convergence:
    """By default in the ideal gas with rho = c = 1."""
    sound = sound or Pulse()
    results = (run(sound.problem(geometry), cells=cells, adapt=adapt) for cells in grids)
    return Convergence(grids, [sound.error(result) for result in results])


@cache
def expansion(geometry: str) -> Convergence:
    """The largest error in rho, u or p, in any cell, of a homologous expansion."""
    dimensions = _geometry.exponent(geometry) + 1

    def exact(r: Array, t: float) -> Primitives:
        size = 1.0 + t
        rho = (1.0 + np.exp(-25.0 * (r / size) ** 2)) / size**dimensions
        return rho, r / size, np.full_like(r, size ** (-GAMMA * dimensions))

    problem = Problem(
        geometry=geometry,
        domain=(0.0, 1.0),
        initial=lambda r: exact(r, 0.0),
        outer=Prescribed(exact),
        t_end=0.5,
    )

    def error(cells: int) -> float:
        result = run(problem, cells=cells)
        return largest(np.subtract((result.rho, result.u, result.p), exact(result.r, result.t)))

    return Convergence(GRIDS, [error(cells) for cells in GRIDS])


def cold_gas(geometry: str, p: float, outer: Boundary, t_end: float = COLD_GROWTH - 1.0) -> Problem:
    """Uniform gas with u = r. It stays uniform, and its size goes as 1 + t."""
    return Problem(
        geometry=geometry,
        domain=(0.0, 1.0),
        eos=IdealGas(COLD_GAMMA),
        initial=lambda r: (1.0, r, p),
        outer=outer,
        t_end=t_end,
    )


@cache
def cold_expansion(geometry: str, p: float, cells: int) -> Result:
    return run(cold_gas(geometry, p, Outflow()), cells=cells)


def cold_errors(
    result: Result, p: float, growth: float = COLD_GROWTH, cells: slice = slice(None)
) -> tuple[float, float]:
    """The largest relative errors in rho and p, of cold gas that started at the pressure `p`."""
    assert result.problem is not None
    rho = growth ** -(result.problem._alpha + 1.0)
    exact_p = p * rho**COLD_GAMMA
    return largest(result.rho[cells] / rho - 1.0), largest(result.p[cells] / exact_p - 1.0)


@cache
def wall_reflection(geometry: str, wall: str) -> Convergence:
    """Self-convergence of a pulse, half of which has come back from the "inner" or "outer" wall."""
    centre = {"inner": 0.9, "outer": 1.6}[wall]
    problem = Problem(
        geometry=geometry,
        domain=(0.5, 2.0),
        initial=lambda r: sound_wave(1e-3 * np.exp(-(((r - centre) / 0.08) ** 2))),
        t_end=0.6,
    )
    return tripling_convergence(problem, Balanced(), WALL_GRIDS)


@cache
def rest_mach(geometry: str, inner: float) -> float:
    """The largest |u| / c at any twentieth step, of gas at rest between walls at `inner` and 1."""
    # Numbers that are not round in binary, so that rounding has its chance.
    rho, p = 1.3, 0.7
    problem = Problem(geometry=geometry, domain=(inner, 1.0), initial=(rho, 0.0, p))
    speeds = []

    def watch(solver: Solver) -> bool:
        speeds.append(solver.get_primitives()[1])
        return solver.stats.steps >= REST_STEPS

    Solver(problem, cells=50).run(1e9, callback=watch, every=20, progress=False)
    return largest(np.array(speeds)) / float(problem.eos.sound_speed(rho, p))
