"""Measurements on fronts, adapted grids and blasts. Runs are cached: do not change them."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from .._base._types import Array, Primitives
from .._model._boundaries import Outflow
from .._model._front import Front
from .._model._materials import IdealGas
from .._model._problem import Problem
from .._output._results import Result
from ..problems import Blast, Guderley, Noh, Sedov
from . import _references as references
from ._norms import density_l1, largest, run

COLD = (1.0, 0.0, 1e-9)
ADAPTED = {"Noh": (Noh, 200), "Sedov": (Sedov, 100)}
RADII = (1.0, 2.0, 5.0, 10.0, 20.0)
CHARGES = {
    "air": Blast(tnt=1.0, t_end=0.057),
    "water": Blast(tnt=1.0, medium="water", t_end=0.0145),
}
"""Each ends after its wave has passed the last of `RADII`."""
FITS: dict[tuple[str, str], Callable[[float], float]] = {
    **{("air", name): partial(references.air_fit, name) for name in ("peak", "arrival", "impulse")},
    ("water", "peak"): references.water_peak_fit,
}
DEPTH = 100.0
QUICK_CELLS = (20, 60)
"""They read a charge as its default cells do, to 0.3%, in a third of the time."""


@cache
def sedov_front() -> tuple[float, float]:
    """The L1 error, and the relative error of the shock's radius, on 25 cells."""
    sedov, radius = Sedov(), 0.003
    heat = sedov.energy / (4 / 3 * math.pi * radius**3)
    problem = Problem(
        geometry="spherical",
        domain=(0.0, radius),
        initial=(1.0, 0.0, 0.4 * heat),
        outer=Front((1.0, 0.0, 1e-5)),
        t_end=1.0,
    )
    result = run(problem, cells=25)
    miss = result.history.front_radius[-1] / sedov.shock_radius(result.t) - 1.0
    return density_l1(result, sedov.exact(result.r, result.t)[0]), abs(miss)


def implosion(guderley: Guderley, **changes: Any) -> Problem:
    """Guderley's flow behind a front."""
    given: dict[str, Any] = {"domain": (1.0, 2.0), "inner": Front(COLD), "outer": Outflow()}
    return Problem(geometry=guderley.geometry, initial=guderley.initial, **given | changes)


def exponent_error(geometry: str) -> float:
    """Of the power law that the front's speed follows from r = 0.1 to 0.01."""
    guderley = Guderley(geometry=geometry)
    history = run(implosion(guderley, t_end=1.0 - 0.009**guderley.exponent)).history
    r, speed = history.front_radius, history.front_speed
    near = (r > 0.01) & (r < 0.1)
    return abs(
        1.0 - float(np.polyfit(np.log(r[near]), np.log(-speed[near]), 1)[0]) - guderley.exponent
    )


def wind(r: Array) -> Primitives:
    return r**-2.0, np.zeros_like(r), np.full_like(r, COLD[2])


def wind_error(ambient: Any = wind) -> float:
    """With gamma = 5/3 and a density of 1 / r^2, R goes as t^(2/3), and the flow as powers of r."""
    problem = Problem(
        geometry="spherical",
        domain=(0.0, 1.0),
        eos=IdealGas(5 / 3),
        initial=lambda r: (4 * r, 0.75 * r, 0.75 * r**3),
        outer=Front(ambient),
        t_end=10.0,
    )
    history = run(problem, cells=50).history
    return largest(history.front_radius / (1 + 1.5 * history.t) ** (2 / 3) - 1.0)


@cache
def adapted(name: str) -> Result:
    problem, cells = ADAPTED[name]
    return run(problem(), cells=cells, adapt=True)


@cache
def point_blast() -> Result:
    blast = Blast(energy=1.0, density=1.0, ambient_pressure=1.0, t_end=26.5)
    return run(blast, probes=list(references.POINT_BLAST["peak"]))


def point_blast_errors(reading: str) -> Array:
    """The relative error of a gauge's `reading`, at each radius of the table."""
    table = references.POINT_BLAST[reading]
    gauges = (gauge for gauge in point_blast().gauges if gauge.radius in table)
    return np.array([getattr(gauge, reading) / table[gauge.radius] - 1.0 for gauge in gauges])


@cache
def charge(medium: str, cells: tuple[int, int] | None) -> Result:
    return run(CHARGES[medium], cells=cells, probes=RADII)


def readings(result: Result, reading: str) -> Array:
    return np.array([getattr(gauge, reading) for gauge in result.gauges])


def off_the_fit(medium: str, reading: str, cells: tuple[int, int] | None = None) -> Array:
    """The relative difference at each of `RADII`."""
    fit = np.array([FITS[medium, reading](r) for r in RADII])
    return np.asarray(readings(charge(medium, cells), reading) / fit - 1.0)


@cache
def pulsation(cells: tuple[int, int]) -> tuple[float, float]:
    """The largest radius and the first period of the bubble of a charge at `DEPTH`."""
    pressure, t_end = 101325 + 997 * 9.81 * DEPTH, 1.1 * references.water_period_fit(DEPTH)
    blast = Blast(tnt=1.0, medium="water", ambient_pressure=pressure, t_end=t_end)
    history = run(blast, cells=cells).history
    radius = history.interfaces[:, 0]
    crest = int(radius.argmax())
    return float(radius[crest]), float(history.t[crest + radius[crest:].argmin()])
