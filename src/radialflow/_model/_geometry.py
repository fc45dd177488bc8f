"""The three symmetries."""

import math

from .._base import _checks

GEOMETRIES = ("planar", "cylindrical", "spherical")

SOLID_ANGLE = (1.0, 2.0 * math.pi, 4.0 * math.pi)
"""The area of the surface r = 1, by exponent."""


def exponent(geometry: object) -> int:
    """The power alpha of r in the area: 0, 1 or 2."""
    return GEOMETRIES.index(_checks.choice("geometry", geometry, GEOMETRIES))


def shell_volume(alpha: int, inner: float, outer: float) -> float:
    return SOLID_ANGLE[alpha] * (outer ** (alpha + 1) - inner ** (alpha + 1)) / (alpha + 1)
