"""What the remap knows of the unknowns. Arrays have a row for each, and a column for each place."""

from __future__ import annotations

from typing import TypeAlias

import numpy as np

from .._base._types import Array, Primitives
from .._model._materials import Material


class Euler:
    """A state out of the material's range raises no error, but has no positive margins."""

    def __init__(self, eos: Material) -> None:
        self.eos, self._law = eos, eos._compiled()

    def conserved(self, primitives: Array | Primitives) -> Array:
        rho, u, p = map(np.ascontiguousarray, primitives)
        return np.array([rho, rho * u, rho * (self._law.state(rho, p)[0] + 0.5 * u * u)])

    def primitives(self, q: Array) -> Array:
        rho, u, e = _per_mass(q)
        return np.array([rho, u, self._law.thermo(rho, e)[0]])

    def margins(self, q: Array) -> Array:
        """What must stay positive: rho and rho c^2."""
        with np.errstate(all="ignore"):
            rho, _, e = _per_mass(q)
            return np.array([rho, self._law.thermo(rho, e)[1]])

    def scales(self, q: Array) -> Array:
        """The size against which a change in each unknown is judged."""
        rho, stiffness = np.abs(self.margins(q))
        speed = np.sqrt((q[1] / rho) ** 2 + stiffness / rho)
        return np.array([rho, rho * speed, rho * speed * speed])

    def without_slip(self, change: Array, q: Array) -> Array:
        """`change`, with no more momentum than its mass has in the state `q`."""
        return np.array([change[0], change[0] * q[1] / q[0], change[2]])


class Scalar:
    """An advected quantity of either sign."""

    def conserved(self, primitives: Array) -> Array:
        return primitives

    def primitives(self, q: Array) -> Array:
        return q

    def margins(self, q: Array) -> Array:
        return q[:0]

    def scales(self, q: Array) -> Array:
        return np.full_like(q, np.abs(q).max() or 1.0)

    def without_slip(self, change: Array, q: Array) -> Array:
        return change


Variables: TypeAlias = Euler | Scalar


def _per_mass(q: Array) -> Primitives:
    u = q[1] / q[0]
    return np.ascontiguousarray(q[0]), u, q[2] / q[0] - 0.5 * u * u
