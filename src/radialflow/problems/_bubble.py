"""A gas bubble in a liquid, with a sharp interface."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks, _core
from .._base._types import Array, Primitives
from .._base._warn import warn
from .._model import _geometry, _signals
from .._model._boundaries import NonReflecting
from .._model._coating import Coating, checked_coating
from .._model._initial import Filling
from .._model._layered import Layer, Layered
from .._model._materials import NASG, IdealGas, Material, StiffenedGas, runnable
from .._model._signals import Signal, SignalLike
from .._model._spec import Drive, End, EndKind, Interface, Spec, Zone
from ..exact import keller_miksis
from ..exact._range import in_range
from ..materials import WATER
from ._base import ReadyMade
from ._bubble_densities import GAS_DENSITY, Side, density_at, doubt_guessed_density, start_densities
from ._driven_growth import driven_growth

DEFAULT_CELLS = (32, 128)
STEEPEST_GROWTH = 1.3


def _named(zone: Zone, name: str, towards: int, inner: float, outer: float) -> Zone:
    """If it conducts, its cells crowd inward for `towards` = 1, and outward for -1."""
    if zone.material.conductivity:
        stretch = _core.thermal_stretch(zone.geometric, towards, inner, outer, zone.cells)
        zone = zone._replace(stretch=stretch)
    return zone._replace(name=name)


class Bubble(ReadyMade, Layered):
    """A bubble of `radius` at rest in a liquid.

    `far_pressure` is the pressure that the liquid would have at the bubble's place without it: a
    number, a function of time or a table `(times, values)`. The liquid's pressure starts with a
    `profile` that is "smooth" (the default in a sphere that does not explode), or has a "jump" at
    the interface. `viscosity` is the liquid's dynamic viscosity. `gas_temperature` may take the
    place of `gas_density`. The defaults are air and water in SI units. A gas that has a temperature
    starts at 293.15; if both sides conduct, one whose density is not given starts at the other's.
    A material that has a `rho0` starts at that.

    `vapour_pressure` is a constant that adds to the gas's at the interface. `coating` is a
    `Coating`, and `shear_modulus` makes the liquid a Kelvin-Voigt solid, unstrained at `radius`.

    The liquid's grid ends at `far_radius`, and a bubble that reaches it stops the run unless
    `may_outgrow` is true. By default the far radius suits the expected motion and is no limit.
    """

    def __init__(
        self,
        *,
        radius: float,
        gas_pressure: float,
        far_pressure: float | SignalLike = 1e5,
        t_end: float | None = None,
        gas: Material = IdealGas(1.4),  # noqa: B008 (immutable)
        gas_density: float | None = None,
        liquid: Material = WATER,
        liquid_density: float | None = None,
        surface_tension: float = 0.0,
        viscosity: float = 0.0,
        geometry: str = "spherical",
        far_radius: float | None = None,
        profile: str | None = None,
        may_outgrow: bool | None = None,
        gas_temperature: float | None = None,
        vapour_pressure: float = 0.0,
        coating: Coating | None = None,
        shear_modulus: float = 0.0,
    ) -> None:
        self.radius = _checks.positive("radius", radius)
        self.gas = runnable("gas", gas, "IdealGas(1.4)")
        self.liquid = runnable("liquid", liquid, "StiffenedGas(4.4, 6e8)")
        self.gas_pressure = _checks.number("gas_pressure", gas_pressure, above=gas._least_pressure)
        self.gas_temperature = gas_temperature
        self.surface_tension = _checks.number("surface_tension", surface_tension, at_least=0.0)
        self.viscosity = _checks.number("viscosity", viscosity, at_least=0.0)
        self.vapour_pressure = _checks.number("vapour_pressure", vapour_pressure, at_least=0.0)
        self.coating = checked_coating(coating, self.surface_tension)
        self.shear_modulus = _checks.number("shear_modulus", shear_modulus, at_least=0.0)
        self.far_pressure = _signals.number_or_signal("far_pressure", far_pressure)
        rest = _checks.number("far_pressure", self._rest_pressure(), above=liquid._least_pressure)
        self.gas_density, self.liquid_density = start_densities(
            Side(gas, self.gas_pressure, gas_density),
            Side(liquid, rest, liquid_density),
            gas_temperature,
        )
        given = {
            "far_radius": far_radius,
            "profile": profile,
            "may_outgrow": may_outgrow,
            "gas_density": gas_density,
        }
        self._left_to_default = tuple(name for name, value in given.items() if value is None)
        at_rest = self._at_rest(geometry)
        if profile is None:
            profile = "jump" if _core.bubble_starts_with_jump(at_rest) else "smooth"
        self.profile = _checks.choice("profile", profile, ("smooth", "jump"))
        if may_outgrow is not None:
            _checks.instance("may_outgrow", may_outgrow, bool, "True or False")
        self.may_outgrow = True if may_outgrow is None and far_radius is None else may_outgrow
        if far_radius is None:
            growth = self._driven_growth(t_end)
            far_radius = _core.bubble_far_radius(at_rest, self.profile == "jump", growth)
        self.far_radius = _checks.number("far_radius", far_radius, above=self.radius)
        super().__init__(geometry=geometry, outer=NonReflecting(), t_end=t_end)

    @property
    def layers(self) -> tuple[Layer, Layer]:  # type: ignore[override]
        tension = self.surface_tension
        return (
            Layer(self.radius, self.gas, self.initial, stretch=1.0, surface_tension=tension),
            Layer(self.far_radius, self.liquid, self.initial, stretch="geometric"),
        )

    def _validate_contents(self) -> None:
        if self.viscosity and self.liquid.viscosity:
            raise _checks.refusal(
                "viscosity",
                self.viscosity,
                "the liquid has a viscosity of its own, so it would count twice; give only one",
            )
        for name in ("coating", "shear_modulus"):
            if self._alpha == 0 and getattr(self, name):
                cure = "it has no effect on a plane interface; leave it out"
                raise _checks.refusal(name, getattr(self, name), cure)
        # A stored bubble has both.
        density = density_at(self.gas_temperature, self.gas, self.gas_pressure)
        if density is not None and not abs(self.gas_density / density - 1.0) < 1e-9:
            raise _checks.refusal(
                "gas_density",
                self.gas_density,
                f"gas_temperature and gas_pressure make it {density:.9g}; leave it out",
            )

    def _check_probes(self, radii: tuple[float, ...]) -> None:
        is_guessed = "gas_density" in self._left_to_default and self.gas_density == GAS_DENSITY
        if radii and is_guessed and self._alpha == 2:
            doubt_guessed_density(self._at_rest(self.geometry), self.liquid_density)

    def _at_rest(self, geometry: str) -> dict[str, float]:
        gas = self.gas._compiled(), self.gas_density, self.gas_pressure
        liquid = self.liquid._compiled(), self.liquid_density, self._rest_pressure()
        alpha = _geometry.exponent(geometry)
        at_rest = _core.bubble_at_rest(alpha, self.radius, self._first_tension(), *gas, *liquid)
        # The vapour works as a lower far pressure does. A shear modulus only lessens the growth.
        return at_rest | {"far_pressure": at_rest["far_pressure"] - self.vapour_pressure}

    def _first_tension(self) -> float:
        return self.surface_tension if self.coating is None else self.coating.initial_tension

    def _driven_growth(self, t_end: float | None) -> float:
        drive = self._drive()
        if drive is None:
            return 1.0
        if t_end is not None:
            t_end = _checks.number("t_end", t_end, at_least=0.0)
        return driven_growth(drive, t_end, self.radius, self.liquid_density, self.vapour_pressure)

    def _drive(self) -> Signal | None:
        return None if isinstance(self.far_pressure, float | int) else self.far_pressure

    def _rest_pressure(self) -> float:
        if isinstance(self.far_pressure, float | int):
            return self.far_pressure
        return _signals.value_at_start("far_pressure", self.far_pressure)

    def _wall_share(self, r: Array) -> Array:
        """The share of the wall's excess pressure that an incompressible liquid has at r."""
        if self.profile == "jump":
            return np.zeros_like(r)
        if self._alpha == 2:
            return self.radius / r
        if self._alpha == 1:
            share: Array = np.log(self.far_radius / r) / np.log(self.far_radius / self.radius)
            return share
        return (self.far_radius - r) / (self.far_radius - self.radius)

    def initial(self, r: Array) -> Primitives:
        rest = self._rest_pressure()
        capillary = self._alpha * self._first_tension() / self.radius
        wall = self.gas_pressure + self.vapour_pressure - capillary
        liquid = rest + (wall - rest) * self._wall_share(np.maximum(r, self.radius))
        inside = r < self.radius
        return (
            np.where(inside, self.gas_density, self.liquid_density),
            np.zeros_like(r),
            np.where(inside, self.gas_pressure, liquid),
        )

    def keller_miksis(self, t: ArrayLike) -> Array:
        """The radius at times t by the Keller-Miksis equation: a sphere of adiabatic gas."""
        if self._alpha != 2:
            raise _checks.refusal("geometry", self.geometry, "Keller-Miksis needs 'spherical'")
        if not isinstance(self.gas, StiffenedGas | NASG) or self.gas.p_inf != 0.0:
            cure = "Keller-Miksis needs an IdealGas, or an NASG with p_inf = 0"
            raise _checks.refusal("gas", self.gas, cure)
        far: Any = self.far_pressure
        if isinstance(far, _signals.Table):
            if not far._covers(last := float(_checks.finite_array("t", t).max(initial=0.0))):
                warn(
                    f"far_pressure ends at t = {far.t[-1]:g}, and its last value is held up to "
                    f"t = {last:g}: add rows with the true values"
                )
            far = _signals.table_function(far)
        rest = self._rest_pressure()
        stiffness = self.liquid._compiled().state(
            np.array([self.liquid_density]), np.array([rest])
        )[1]
        sound_speed = in_range(
            lambda: float(np.sqrt(stiffness[0] / self.liquid_density)),
            lambda: {
                "liquid": self.liquid,
                "liquid_density": self.liquid_density,
                "far_pressure": rest,
            },
        )
        radius, _ = keller_miksis(
            t,
            radius=self.radius,
            gas_pressure=self.gas_pressure,
            far_pressure=far,
            gamma=self.gas.gamma,
            liquid_density=self.liquid_density,
            sound_speed=sound_speed,
            surface_tension=self.surface_tension,
            viscosity=self.viscosity or self._liquid_viscosity(),
            vapour_pressure=self.vapour_pressure,
            coating=self.coating,
            shear_modulus=self.shear_modulus,
            covolume=self.gas.covolume if isinstance(self.gas, NASG) else 0.0,
            gas_density=self.gas_density,
        )
        return radius

    def _liquid_viscosity(self) -> float:
        viscosity: Any = self.liquid.viscosity
        if callable(viscosity):
            return float(
                viscosity(self.liquid.temperature(self.liquid_density, self._rest_pressure()))
            )
        return float(viscosity or 0.0)

    def _interface(self, largest_radius: float) -> Interface:
        shell = self.coating or Coating(0.0)
        return Interface(
            # To the core, a shell with no elasticity is a clean surface.
            self.surface_tension if shell.elasticity else self._first_tension(),
            self.viscosity,
            largest_radius,
            self.vapour_pressure,
            self.shear_modulus,
            shell.elasticity,
            shell.viscosity,
            shell.initial_tension,
        )

    def _signals(self) -> tuple[Signal | None, Signal | None, Signal | None]:
        return None, None, self._drive()

    def _fillings(self) -> list[Filling]:
        return [filling._replace(name="initial") for filling in super()._fillings()]

    def _lower(self, cells: Any, stretch: Any) -> Spec:
        if stretch is not None:
            raise _checks.refusal(
                "stretch", stretch, "Bubble sets its own grids; leave stretch out"
            )
        try:
            gas_cells, liquid_cells = DEFAULT_CELLS if cells is None else cells
        except (TypeError, ValueError):
            raise _checks.refusal(
                "cells", cells, f"give a pair (gas cells, liquid cells), such as {DEFAULT_CELLS}"
            ) from None
        spec = super()._lower((gas_cells, liquid_cells), None)
        counts = spec.cells
        far_radius = self.far_radius
        if self.may_outgrow:
            far_radius = _core.spanned_far_radius(counts[1], self.radius, far_radius)
        growth = (far_radius / self.radius) ** (1.0 / counts[1])
        if growth > STEEPEST_GROWTH:
            fewest = np.ceil(np.log(self.far_radius / self.radius) / np.log(STEEPEST_GROWTH))
            warn(
                f"cells[1] = {counts[1]}: each liquid cell is {growth:.2f} times the last, so the "
                f"motion will be far off; give at least {fewest:.0f}, and better four times that"
            )
        rest, signal = self._rest_pressure(), self._drive()
        source = None if signal is None else _signals.pressure_source("far_pressure", signal)
        largest_radius = 0.0 if self.may_outgrow else far_radius
        return replace(
            spec,
            zones=(
                _named(spec.zones[0], "gas", -1, 0.0, self.radius),
                _named(spec.zones[1], "liquid", 1, self.radius, far_radius),
            ),
            interfaces=(self._interface(largest_radius),),
            positions=(0.0, self.radius, far_radius),
            ends=(End(EndKind.WALL), End(EndKind.RECEDING, None, rest)),
            drive=Drive(1, rest, source),
        )
