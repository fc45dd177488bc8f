"""What others measured or computed. No default of the solver is tuned to any of it."""

from __future__ import annotations

import cmath
import math
from importlib import resources

import numpy as np

from .._base._types import Array

POINT_BLAST = {
    "peak": {0.5: 1.93133, 1: 0.498090, 2: 0.167057, 4: 0.0644433, 10: 0.0204536, 30: 0.00564182},
    "arrival": {0.5: 0.12833466, 1: 0.44551344, 2: 1.2054999, 4: 2.8272768},
    "duration": {0.5: 0.12347419, 1: 0.20193968, 2: 0.27414104, 4: 0.33603802},
    "impulse": {0.5: 0.06557061, 1: 0.03699803, 2: 0.01902111, 4: 0.00955119},
}
"""By radius, from Steven Hancock's Blast::IPS tables for a sphere with gamma 1.4, in units in which
the energy and the ambient pressure and density are 1."""

SHYUE = {"p": 4.407102, "u": 1.695236, "rho": np.array([0.888077, 3.781280])}
"""ExactPack's star state of Shyue's JWL tube (J. Comput. Phys. 171, 2001)."""

APECSS_PULSE = {1e3: 1.71e6, 1e2: 4.84e6}
"""The absolute peak at five radii from a collapse, by the gas's first pressure."""

GROUND_REFLECTION = 1.8
"""A charge on the ground acts like this many in free air."""
_SWISDAK: dict[str, dict[float, tuple[float, ...]]] = {
    "peak": {
        2.9: (7.2106, -2.1069, -0.3229, 0.1117, 0.0685),
        23.8: (7.5938, -3.0523, 0.40977, 0.0261, -0.01267),
        40.0: (6.0536, -1.4066),
    },
    "impulse": {
        0.96: (5.522, 1.117, 0.6, -0.292, -0.087),
        2.38: (5.465, -0.308, -1.464, 1.362, -0.432),
        33.7: (5.2749, -0.4677, -0.2499, 0.0588, -0.00554),
        40.0: (5.9825, -1.062),
    },
    "arrival": {
        1.5: (-0.7604, 1.8058, 0.1257, -0.0437, -0.0310, -0.00669),
        40.0: (-0.7137, 1.5732, 0.5561, -0.4213, 0.1054, -0.00929),
    },
}
"""Polynomials in log Z for the logarithms of kPa, Pa s and ms, by the largest Z of each, which is
the distance in metres from 1 kg on the ground. Swisdak, "Simplified Kingery Airblast Calculations",
1994."""


def air_fit(reading: str, r: float) -> float:
    """Kingery and Bulmash's "peak", "impulse" or "arrival" from 1 kg of TNT in free air, in SI."""
    size = GROUND_REFLECTION ** (-1 / 3)
    z = r / size
    terms = next(terms for limit, terms in _SWISDAK[reading].items() if z <= limit)
    unit = {"peak": 1e3, "impulse": size, "arrival": 1e-3 * size}[reading]
    return float(unit * math.exp(np.polyval(terms[::-1], math.log(z))))


def water_peak_fit(r: float) -> float:
    """For 1 kg of TNT."""
    return float(52.4e6 * r**-1.13)


def water_period_fit(depth: float) -> float:
    """The first period of the bubble of 1 kg of TNT."""
    return float(2.11 / (depth + 10.1) ** (5 / 6))


def apecss_radius(name: str) -> tuple[Array, Array]:
    """Times and radii from APECSS. The file's header has the set-up."""
    rows = (resources.files(__package__) / f"{name}.csv").read_text("utf-8").splitlines()
    t, radius = np.loadtxt(rows[rows.index("t,R") + 1 :], delimiter=",").T
    return t, radius


def thermal_ringing(
    radius: float, *, p: float, gamma: float, diffusivity: float, rho: float, c: float
) -> tuple[float, float]:
    """The frequency and decay rate of a conducting bubble, by Prosperetti's linear theory (1977).

    The gas's pressure `p` is uniform and its wall isothermal. The liquid, of density `rho` and
    sound speed `c`, carries an exact outgoing wave.
    """
    s = 1j * math.sqrt(3 * gamma * p / rho) / radius
    # The stiffness and the load vary slowly with the rate s, so each pass gains about a digit.
    for _ in range(30):
        x = radius * cmath.sqrt(s / diffusivity)
        stiffness = 3 * gamma * p / (1 + 3 * (gamma - 1) * (x / cmath.tanh(x) - 1) / x**2)
        s = 1j * cmath.sqrt(stiffness * (1 + s * radius / c) / rho) / radius
    return s.imag / (2 * math.pi), -s.real
