"""A point blast, or a charge of TNT, followed by a front."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from .._base import _checks
from .._base._errors import InputError
from .._base._warn import warn
from .._model import _geometry
from .._model._front import Front
from .._model._layered import Layer, Layered
from .._model._materials import Material, StiffenedGas, runnable
from .._model._pressures import ATMOSPHERE
from .._model._spec import Spec
from ..exact._range import in_range
from ..materials import AIR, TNT
from ._base import ReadyMade

MEDIA = {"air": AIR, "water": StiffenedGas(gamma=7.15, p_inf=3.046e8)}
"""The water has the constants of Tait's law, and so the sound speed of cold water."""
AIR_DENSITY, WATER_DENSITY = 1.225, 997.0
TNT_PRESSURE = 8.38e9

POINT_CELLS, CHARGE_CELLS = 50, (32, 96)
HOT_SIZE = 0.003
"""The hot sphere's radius over (energy / ambient pressure)^(1/3)."""
SHELL = 1.1
"""The front's first radius over the charge's."""
POINT_STRETCH, CHARGE_STRETCH, SHELL_STRETCH = 0.05, 0.02, 0.3
POINT_REACH, CHARGE_REACH = 10.0, 500.0
"""How far sound goes by the default `t_end`: in the blast's length, and in the charge's radius."""
POINT_NEAR = (300.0, 100.0, 20.0)
"""By geometry: within so many radii of the hot gas, a peak may be 0.5% off a point blast's."""
CHARGE_NEAR = 10.0
GAS_STIFFNESS = 10.0
"""A medium is a gas if its rho c^2 is under so many times its pressure."""


class Blast(ReadyMade, Layered):
    """A point blast of `energy`, or a charge of `tnt` kilograms, in a `medium` at rest.

    `medium` is "air", "water", or a material with its `density`. The defaults are in SI units:
    air has the density of 15 C at `ambient_pressure`. The energy or mass is that of the whole
    sphere, of a unit length of the cylinder, or of a unit area of the half space.

    A point blast starts as gas of the ambient density within `hot_radius`, which by default is too
    small to matter. A charge starts as its products at rest, at the density of the explosive. By
    the default `t_end` the shock has passed 10 (energy / ambient_pressure)^(1/3), or 500 radii of
    the charge: 26 m for 1 kg.
    """

    def __init__(
        self,
        *,
        energy: float | None = None,
        tnt: float | None = None,
        medium: str | Material = "air",
        ambient_pressure: float = ATMOSPHERE,
        density: float | None = None,
        geometry: str = "spherical",
        hot_radius: float | None = None,
        t_end: float | None = None,
    ) -> None:
        if (energy is None) == (tnt is None):
            raise InputError(
                f"energy = {energy!r} and tnt = {tnt!r}: give one of them, the energy of a point "
                "blast or the mass of a charge"
            )
        self.geometry = geometry
        self.energy = None if energy is None else _checks.positive("energy", energy)
        self.tnt = None if tnt is None else _checks.positive("tnt", tnt)
        self.medium = medium
        self.ambient_pressure = _checks.positive("ambient_pressure", ambient_pressure)
        self.density = _checks.positive(
            "density", self._usual_density() if density is None else density
        )
        self.hot_radius = hot_radius
        if self.energy is not None:
            if hot_radius is None:
                share = HOT_SIZE**3 * _geometry.shell_volume(2, 0.0, 1.0)
                hot_radius = self._radius_of(share * self.energy / self.ambient_pressure)
            self.hot_radius = _checks.positive("hot_radius", hot_radius)
        self._validate_contents()
        self._default_end = self._time_to_reach() if t_end is None else None
        super().__init__(outer=Front(self._ambient()), t_end=self._default_end or t_end)

    @property
    def layers(self) -> tuple[Layer, ...]:  # type: ignore[override]
        radius, medium = self._source_radius(), self._material()
        if self.energy is not None:
            hot = self.density, 0.0, self._hot_pressure(self.energy)
            return (Layer(radius, medium, hot, stretch=POINT_STRETCH),)
        return (
            Layer(radius, TNT, (TNT.rho0, 0.0, TNT_PRESSURE), stretch=CHARGE_STRETCH),
            Layer(SHELL * radius, medium, self._ambient(), stretch=SHELL_STRETCH),
        )

    def _material(self) -> Material:
        if isinstance(self.medium, str):
            return MEDIA[_checks.choice("medium", self.medium, MEDIA)]
        return runnable("medium", self.medium, "IdealGas(1.4), or 'air' or 'water'")

    def _ambient(self) -> tuple[float, float, float]:
        return self.density, 0.0, self.ambient_pressure

    def _usual_density(self) -> float:
        self._material()
        if self.medium == "air":
            return AIR_DENSITY * self.ambient_pressure / ATMOSPHERE
        if self.medium == "water":
            return WATER_DENSITY
        raise _checks.refusal("density", None, "a material holds no density; give the ambient's")

    def _magnitudes(self) -> dict[str, Any]:
        names = ("energy", "tnt", "ambient_pressure", "density", "hot_radius")
        return {name: value for name in names if (value := getattr(self, name)) is not None}

    def _radius_of(self, volume: float) -> float:
        unit = _geometry.shell_volume(self._alpha, 0.0, 1.0)
        return float(
            in_range(lambda: (volume / unit) ** (1.0 / (self._alpha + 1)), self._magnitudes)
        )

    def _source_radius(self) -> float:
        return self.hot_radius or self._radius_of((self.tnt or 0.0) / TNT.rho0)

    def _hot_pressure(self, energy: float) -> float:
        gas, rho = self._material(), self.density

        def heat() -> float:
            return energy / (rho * _geometry.shell_volume(self._alpha, 0.0, self._source_radius()))

        e = gas.energy(rho, self.ambient_pressure) + in_range(heat, self._magnitudes)
        try:
            return float(gas.pressure(rho, e))
        except InputError as error:
            cure = f"the hot gas is out of range, so give a larger radius, or mend this: {error}"
            raise _checks.refusal("hot_radius", self.hot_radius, cure) from None

    def _time_to_reach(self) -> float:
        reach = CHARGE_REACH * self._source_radius()
        if self.energy is not None:
            reach = POINT_REACH * (self.energy / self.ambient_pressure) ** (1.0 / (self._alpha + 1))
        return float(reach / self._sound_speed())

    def _sound_speed(self) -> float:
        return float(self._material().sound_speed(self.density, self.ambient_pressure))

    def _is_gas(self) -> bool:
        return self.density * self._sound_speed() ** 2 < GAS_STIFFNESS * self.ambient_pressure

    def _validate_contents(self) -> None:
        if self.tnt is not None and self.hot_radius is not None:
            raise _checks.refusal(
                "hot_radius", self.hot_radius, "the mass sets a charge's radius; leave it out"
            )
        if self.tnt is not None and self.ambient_pressure >= TNT_PRESSURE:
            cure = f"give less than the charge's own {TNT_PRESSURE:g} Pa"
            raise _checks.refusal("ambient_pressure", self.ambient_pressure, cure)
        if self.energy is not None and not self._is_gas():
            raise _checks.refusal(
                "medium", self.medium, "a point blast needs a gas; give tnt in place of energy"
            )

    def _lower(self, cells: Any, stretch: Any) -> Spec:
        if self.tnt is None:
            return super()._lower(POINT_CELLS if cells is None else cells, stretch)
        if stretch is not None:
            raise _checks.refusal("stretch", stretch, "a charge sets its own grids; leave it out")
        spec = super()._lower(CHARGE_CELLS if cells is None else cells, None)
        # Even cells would leave the flow around the products unresolved once the front is far.
        return replace(spec, zones=(spec.zones[0], spec.zones[1]._replace(geometric=True)))

    def _check_probes(self, radii: tuple[float, ...]) -> None:
        near = POINT_NEAR[self._alpha] if self.tnt is None else CHARGE_NEAR
        nearest, least = min(radii, default=math.inf), near * self._source_radius()
        if nearest < least:
            cure = f"give probes from r = {1.01 * least:.3g}"
            if self.tnt is not None:
                source = "the charge, which has no detonation wave, so its peak is not a real one's"
            else:
                source = "the hot gas that stands for the point, so its peak is not a point blast's"
                cure += f", or hot_radius = {0.99 * nearest / near:.3g}" if nearest > 0.0 else ""
            warn(f"the probe at r = {nearest:g} is within {near:g} radii of {source}: {cure}")
        if self.t_end is not None and self.t_end == self._default_end:
            c = self._sound_speed()
            if max(radii, default=0.0) > 1.001 * c * self.t_end:
                warn(
                    f"the wave may not pass the probe at r = {max(radii):g} by the default t_end = "
                    f"{self.t_end:.3g}: give t_end = {1.1 * max(radii) / c:.3g}"
                )
