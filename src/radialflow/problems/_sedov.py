"""Sedov's point blast."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._types import Array, Primitives
from .._base._warn import warn
from .._model import _geometry
from .._model._boundaries import Boundary, NonReflecting, Outflow, Tabulated
from .._model._materials import IdealGas, StiffenedGas
from .._model._spec import Spec
from ..exact import _sedov
from ..exact._range import in_range
from ._base import IdealGasProblem

PAPER_ENERGY, PAPER_AMBIENT = 0.44, 1e-5

# Bounds on the ambient pressure times the domain's volume, over the blast's energy.
COLD = 1e-3
"""Below it the ambient pressure plays no part in the domain."""
ACOUSTIC = 0.08
"""Above it the shock leaves weak enough for a non-reflecting end."""
WEAK = 0.4
"""Above it that end is right to a few per cent."""


class Sedov(IdealGasProblem):
    """`energy` released at r = 0 into a gas at rest.

    The energy is that of the whole sphere, of a unit length of the cylinder, or of a unit area of
    the half space. It is added to the first `hot_cells` cells, so that the method's own total
    rises by exactly that much. `ambient_pressure` defaults to 1e-5 for the default blast, and
    otherwise to the same fraction of the energy per volume of the domain.

    Such a cold blast has an `Outflow` end. With a real ambient pressure the end is open to the
    ambient gas, so the pressure returns to it.
    """

    def __init__(
        self,
        *,
        geometry: str = "spherical",
        energy: float = PAPER_ENERGY,
        gamma: float = 1.4,
        density: float = 1.0,
        ambient_pressure: float | None = None,
        hot_cells: int = 3,
        domain: tuple[float, float] = (0.0, 1.0),
        t_end: float = 1.0,
    ) -> None:
        eos = IdealGas(gamma)
        super().__init__(geometry=geometry, domain=domain, eos=eos, outer=Outflow(), t_end=t_end)
        if self.domain[0] != 0.0:
            raise _checks.refusal("domain", domain, "start at r = 0, where the blast does")
        self.energy = _checks.positive("energy", energy)
        self.density = _checks.positive("density", density)
        self.hot_cells = _checks.whole("hot_cells", hot_cells, 1)
        if ambient_pressure is None:
            ambient_pressure = in_range(
                self._cold_pressure, lambda: {"energy": self.energy, "domain[1]": self.domain[1]}
            )
        self.ambient_pressure = _checks.positive("ambient_pressure", ambient_pressure)
        self.outer = self._own_end = self._suitable_end()

    def _cold_pressure(self) -> float:
        volume = _geometry.shell_volume(self._alpha, *self.domain)
        size = volume / _geometry.shell_volume(2, 0.0, 1.0)
        return PAPER_AMBIENT * (self.energy / PAPER_ENERGY) / size

    def _magnitudes(self) -> dict[str, Any]:
        given = {"ambient_pressure": self.ambient_pressure, "domain[1]": self.domain[1]}
        return (self._blast() if isinstance(self.eos, StiffenedGas) else {}) | given

    def _ambient_share(self, radius: float) -> float:
        def share() -> float:
            volume = _geometry.shell_volume(self._alpha, 0.0, radius)
            return self.ambient_pressure * volume / self.energy

        return in_range(share, self._magnitudes)

    def _ambient(self, r: Array, t: Any) -> Primitives:
        ones = np.ones(np.broadcast(r, t).shape)
        return self.density * ones, 0.0 * ones, self.ambient_pressure * ones

    def _suitable_end(self) -> Boundary:
        share = self._ambient_share(self.domain[1])
        if share < COLD:
            return Outflow()
        return NonReflecting() if share > ACOUSTIC else Tabulated(self._ambient)

    def _has_own_end(self) -> bool:
        return self.outer is getattr(self, "_own_end", None)

    def _validate(self) -> None:
        super()._validate()
        if self._has_own_end():
            self.outer = self._own_end = self._suitable_end()

    def _for_plugins(self) -> Self:
        if not (self._has_own_end() and isinstance(self.outer, NonReflecting)):
            return self
        twin = copy.copy(self)
        twin.outer = Tabulated(self._ambient)
        return twin

    def _lower(self, cells: Any, stretch: Any) -> Spec:
        end = self.domain[1]
        # At first the gas follows the shock out faster than sound, and the end has no say.
        is_known = isinstance(self.eos, StiffenedGas)
        reach = self.shock_radius(self.t_end) if self.t_end and is_known else 0.0
        if reach > 1.2 * end and self._ambient_share(end) < WEAK and self._has_own_end():
            weak = end * (WEAK / self._ambient_share(end)) ** (1.0 / (self._alpha + 1))
            warn(
                f"domain = {self.domain}: the shock leaves it before t_end = {self.t_end:g} while "
                "still strong, and the flow that stays behind will be far off; extend the domain "
                f"to {1.05 * min(reach, weak):.3g}, or end the run earlier"
            )
        return super()._lower(cells, stretch)

    def initial(self, r: Array) -> tuple[float, float, float]:
        """The gas before the blast."""
        return self.density, 0.0, self.ambient_pressure

    def _start(
        self, r: Array, cells: tuple[int, ...], volumes: Callable[[int], Array]
    ) -> tuple[Array, ...]:
        _checks.whole("hot_cells", self.hot_cells, 1, r.size - 1)
        rho, u, p = super()._start(r, cells, volumes)
        heat = in_range(lambda: self.energy / volumes(self.hot_cells).sum(), self._magnitudes)
        p, hot = p.copy(), slice(self.hot_cells)
        if isinstance(self.eos, StiffenedGas):
            p[hot] += in_range(lambda: (self.gamma - 1.0) * heat, self._magnitudes)
        else:
            p[hot] = self.eos.pressure(
                rho[hot], self.eos.energy(rho[hot], p[hot]) + heat / rho[hot]
            )
        return rho, u, p

    def _blast(self) -> dict[str, Any]:
        return {
            "alpha": self._alpha,
            "gamma": self.gamma,
            "energy": self.energy,
            "density": self.density,
        }

    def shock_radius(self, t: float) -> float:
        return _sedov.shock_radius(t, **self._blast())

    def exact(self, r: ArrayLike, t: float) -> Primitives:
        """The similarity solution, which has no pressure ahead of the shock."""
        return _sedov.profile(r, t, **self._blast())

    def _exact_holds(self, t: float) -> bool:
        """Until the gas that the shock has swept up brings 1% of the blast's energy with it."""
        return self._ambient_share(self.shock_radius(t)) < 0.01 * (self.gamma - 1.0)
