"""Measurements on bubbles. Runs are cached: do not change them."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from scipy.interpolate import CubicHermiteSpline
from scipy.optimize import curve_fit

from .._base._types import Array
from .._model._coating import Coating
from .._model._materials import IdealGas, StiffenedGas
from .._output._results import Result
from .._run._solver import Solver
from ..exact import riemann
from ..materials import AIR_NASG, WATER, WATER_NASG
from ..problems import Bubble
from . import _references as references
from ._norms import largest, run

R0 = 1e-3
COLLAPSE = Bubble(radius=R0, gas_pressure=1e4, t_end=2.2e-4)
PULSE_PROBES = (5 * R0, 20 * R0)
CONDUCTIVITY, CV = 0.026, 717.5
CONDUCTING_AIR = IdealGas(1.4, cv=CV, conductivity=CONDUCTIVITY)
RINGING_RADII = (1e-3, 1e-4, 1e-5)


def _sine(rest: float, amplitude: float, frequency: float) -> Callable[[float], float]:
    return lambda t: rest - amplitude * math.sin(2 * math.pi * frequency * t)


APECSS_BUBBLES: dict[str, dict[str, Any]] = {
    "coated_bubble": {
        "radius": 0.975e-6,
        "gas": IdealGas(1.095),
        "gas_pressure": 1e5,
        "liquid": StiffenedGas(7.15, 3.0625e8),
        "viscosity": 1e-3,
        "surface_tension": 0.073,
        "coating": Coating(elasticity=1.0, viscosity=15e-9),
        "far_pressure": _sine(1e5, 1.3e5, 2.9e6),
    },
    "elastic_medium": {
        "radius": 1e-6,
        "gas_pressure": 213000,
        "gas_density": 2.0594,
        "liquid": StiffenedGas(7.15, 3.515e8),
        "liquid_density": 1060,
        "viscosity": 0.015,
        "surface_tension": 0.056,
        "shear_modulus": 1e6,
        "far_pressure": _sine(1.01e5, 1e6, 1e6),
    },
    "nasg_collapse": {
        "radius": R0,
        "gas": AIR_NASG,
        "gas_pressure": 1e3,
        "gas_density": 0.04480877,
        "liquid": WATER_NASG,
        "liquid_density": 997,
    },
}
"""By the name of the file that has APECSS's radii."""


def radius_of(result: Result) -> CubicHermiteSpline[np.float64]:
    history = result.history
    return CubicHermiteSpline(history.t, history.radius, history.wall_speed)


def gap(result: Result, reference: Result) -> float:
    """The largest relative difference in the radius."""
    history = result.history
    return largest(history.radius / radius_of(reference)(history.t) - 1.0)


@cache
def collapse(stepping: str | None = None) -> Result:
    return run(COLLAPSE, stepping=stepping)


def off_keller_miksis() -> float:
    """The largest difference in the collapse's radius, over the first radius."""
    history = collapse().history
    return largest(history.radius - COLLAPSE.keller_miksis(history.t)) / R0


@cache
def as_in_apecss(name: str) -> Result:
    t, _ = references.apecss_radius(name)
    return run(Bubble(**APECSS_BUBBLES[name], t_end=t[-1]))


def off_apecss(name: str) -> float:
    """The largest difference in the radius, over the first radius."""
    t, radius = references.apecss_radius(name)
    return largest(radius_of(as_in_apecss(name))(t) - radius) / float(radius[0])


def _minimum(t: Array, radius: Array) -> Array:
    """The vertex of a parabola through the three rows around the least radius."""
    k = int(radius.argmin())
    curve = np.polynomial.Polynomial.fit(t[k - 1 : k + 2], radius[k - 1 : k + 2], 2)
    (when,) = curve.deriv().roots()
    return np.array([when, curve(when)])


def minimum_off_apecss() -> Array:
    """The relative differences in the time and the radius at the end of the NASG collapse."""
    history = as_in_apecss("nasg_collapse").history
    expected = _minimum(*references.apecss_radius("nasg_collapse"))
    return _minimum(history.t, history.radius) / expected - 1.0


def emitter(gas_pressure: float) -> Bubble:
    """Air that has expanded adiabatically from 1 bar, and collapses in Tait's water."""
    return Bubble(
        radius=R0,
        gas_pressure=gas_pressure,
        gas_density=1.2 * (gas_pressure / 1e5) ** (1 / 1.4),
        liquid=StiffenedGas(7.15, 3.046e8),
        liquid_density=997,
        t_end=1.15e-4,
    )


@cache
def pulse(gas_pressure: float, cells: tuple[int, int] | None = None) -> Result:
    return run(emitter(gas_pressure), cells=cells, probes=PULSE_PROBES)


def pulse_peaks(gas_pressure: float, cells: tuple[int, int] | None = None) -> Array:
    """The absolute pressures."""
    return np.array([gauge.ambient + gauge.peak for gauge in pulse(gas_pressure, cells).gauges])


def overshoot(gas_pressure: float = 1e7, cells: tuple[int, int] | None = None) -> float:
    """By how much a burst's shock exceeds, at five radii, the first jump's decay as 1 / r."""
    gas, water = (200.0, 0.0, gas_pressure), (1000.0, 0.0, 1e5)
    bubble = Bubble(radius=R0, gas_pressure=gas_pressure, gas_density=gas[0], t_end=4e-6)
    jump = riemann(gas, water, bubble.gas, bubble.liquid).p_star - water[2]
    return run(bubble, cells=cells, probes=[5 * R0]).gauges[0].peak / (jump / 5) - 1.0


def ringing(bubble: Bubble, frequency: float) -> Array:
    """The frequency and the decay rate, fitted to cycles 2 to 5 of about that `frequency`."""
    history = Solver(bubble).run(5 / frequency, progress=False).history
    late = history.t > 1 / frequency
    cycles, swing = history.t[late] * frequency, 1e4 * (history.radius[late] / bubble.radius - 1)

    def model(x: Array, /, *terms: float) -> Array:
        f, decay, a, b, *drift = terms
        wave = a * np.cos(2 * np.pi * f * x) + b * np.sin(2 * np.pi * f * x)
        # The mean radius drifts as the gas's mean temperature settles.
        return np.asarray(np.exp(-decay * x) * wave + np.polyval(drift, 1 / x))

    return np.asarray(
        frequency * curve_fit(model, cycles, swing, (1, 0.2, -1, 0, 0, 0, 0, 1))[0][:2]
    )


@cache
def thermal_ringing(radius: float) -> tuple[Array, Array]:
    """The frequency and decay rate of conducting air at 293.15 K: ours, and linear theory's."""
    p, gamma, rho = 1e5, CONDUCTING_AIR.gamma, 1000.0
    diffusivity = CONDUCTIVITY / (gamma * CV * float(CONDUCTING_AIR.density(p, 293.15)))
    theory = references.thermal_ringing(
        radius,
        p=p,
        gamma=gamma,
        diffusivity=diffusivity,
        rho=rho,
        c=float(WATER.sound_speed(rho, p)),
    )
    bubble = Bubble(radius=radius, gas_pressure=1.0005 * p, gas=CONDUCTING_AIR)
    return ringing(bubble, theory[0]), np.array(theory)


def off_linear_theory() -> Array:
    """The largest relative differences in the frequency and in the decay rate."""
    pairs = map(thermal_ringing, RINGING_RADII)
    return np.asarray(np.max([abs(found / theory - 1.0) for found, theory in pairs], axis=0))
