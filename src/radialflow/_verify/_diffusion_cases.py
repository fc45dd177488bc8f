"""Measurements of conduction and viscosity, against manufactured and exact solutions."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from scipy.optimize import brentq

from .._base._types import Array, Primitives
from .._model import _geometry
from .._model._boundaries import Prescribed, Wall
from .._model._materials import IdealGas
from .._model._problem import Problem
from ._norms import Convergence, largest, run
from ._smooth_cases import GAMMA

CV = 2.5
"""It makes p = rho T."""

Flow = Callable[[Array, float], Primitives]


def _slope(f: Callable[[Any], Array], x: Any, h: float) -> Array:
    """Of eighth order."""
    weights = {1: 4 / 5, 2: -1 / 5, 3: 4 / 105, 4: -1 / 280}
    return np.asarray(sum(w * (f(x + k * h) - f(x - k * h)) for k, w in weights.items()) / h)


def manufactured(
    geometry: str, start: float = 0.0, held: bool = False, **coefficients: Any
) -> tuple[Problem, Flow]:
    """A problem whose source makes a chosen flow exact, and that flow.

    Its outer wall is `held` at a temperature, or insulated.
    """
    alpha = _geometry.exponent(geometry)
    wavenumber = np.pi / 2 if held else np.pi

    def coefficient(name: str, T: Array) -> Any:
        given = coefficients.get(name, 0.0)
        return given(T) if callable(given) else given

    def flow(r: Array, t: float) -> Primitives:
        x = r - start
        rho = 1 + 0.2 * np.cos(np.pi * x) * np.cos(t)
        u = 0.2 * np.sin(np.pi * x) * np.sin(2 * t + 1)
        return rho, u, rho * (1 + 0.2 * np.cos(wavenumber * x) * np.cos(3 * t))

    def conserved(r: Array, t: float) -> Array:
        rho, u, p = flow(r, t)
        return np.array([rho, rho * u, CV * p + rho * u * u / 2])

    def fluxes(r: Array, t: float) -> Array:
        """Of mass, momentum and energy, and the hoop's share of the second."""
        rho, u, p = flow(r, t)
        T = p / rho
        strain = 0.2 * np.pi * np.cos(np.pi * (r - start)) * np.sin(2 * t + 1)
        dT = -0.2 * wavenumber * np.sin(wavenumber * (r - start)) * np.cos(3 * t)
        mu, bulk = coefficient("viscosity", T), coefficient("bulk_viscosity", T)
        isotropic = (bulk - 2 * mu / 3) * (strain + alpha * u / r) - p
        radial, hoop = 2 * mu * strain + isotropic, 2 * mu * u / r + isotropic
        energy = (conserved(r, t)[2] - radial) * u - coefficient("conductivity", T) * dT
        return np.array([rho * u, rho * u * u - radial, energy, hoop])

    def source(r: Array, t: float, *_: Array) -> Array:
        flux = fluxes(r, t)
        flux[1] += flux[3]
        divergence = _slope(lambda x: fluxes(x, t), r, 0.0037) + alpha * flux / r
        return _slope(lambda time: conserved(r, time), t, 0.01) + divergence[:3]

    problem = Problem(
        geometry=geometry,
        domain=(start, start + 1),
        eos=IdealGas(GAMMA, cv=CV, **coefficients),
        initial=lambda r: flow(r, 0.0),
        outer=Wall(temperature=1.0 if held else None),
        source=source,
        t_end=0.03,
    )
    return problem, flow


def order(problem: Problem, flow: Flow, grids: Sequence[int] = (16, 32), **settings: Any) -> float:
    """Of the largest error in rho, u or p."""
    results = (run(problem, cells=cells, **settings) for cells in grids)
    errors = [largest(np.subtract((x.rho, x.u, x.p), flow(x.r, x.t))) for x in results]
    return Convergence(grids, errors).order()


def conduction_order(geometry: str, start: float = 0.0, held: bool = False) -> float:
    return order(*manufactured(geometry, start, held, conductivity=0.1), stepping="explicit")


def viscosity_order(geometry: str, start: float = 0.0) -> float:
    case = manufactured(geometry, start, viscosity=0.03, bulk_viscosity=0.01)
    return order(*case, stepping="explicit")


@cache
def becker() -> Convergence:
    """The largest error in the density of a steady shock of Mach 2.

    At a Prandtl number of 3/4 the total enthalpy is uniform, and x(u) has a closed form.
    """
    mu, fast, grids = 0.1, 2 * math.sqrt(GAMMA), (80, 160)
    slow = fast * (GAMMA - 1 + 2 / 4) / (GAMMA + 1)
    width = 2 * GAMMA / (GAMMA + 1) * (4 / 3) * mu / fast / (fast - slow)
    enthalpy = GAMMA * CV + fast**2 / 2

    def place(s: float) -> float:
        """Of u = slow + (fast - slow) / (1 + exp(s))."""
        return float(width * (slow * np.logaddexp(0, s) - fast * np.logaddexp(0, -s)))

    def flow(r: Array) -> Primitives:
        s = [brentq(lambda s, x: place(s) - x, -300, 300, args=(x,)) for x in r]
        u = slow + (fast - slow) / (1 + np.exp(s))
        return fast / u, u, fast / u * (enthalpy - u * u / 2) / (GAMMA * CV)

    def end(r: Array) -> Prescribed:
        state = flow(r)
        return Prescribed(lambda r, t: state)

    def error(cells: int) -> float:
        ghosts = 1 + (np.arange(3) + 0.5) * 2 / cells
        shock = Problem(
            geometry="planar",
            domain=(-1.0, 1.0),
            eos=IdealGas(GAMMA, cv=CV, viscosity=mu, conductivity=GAMMA * CV * mu / 0.75),
            initial=flow,
            inner=end(-ghosts),
            outer=end(ghosts),
            t_end=1.0,
        )
        result = run(shock, cells=cells)
        return largest(result.rho - flow(result.r)[0])

    return Convergence(grids, [error(cells) for cells in grids])
