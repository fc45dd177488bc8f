"""The densities at which a bubble's two sides start, where the user leaves them open."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from .._base import _checks
from .._base._errors import InputError
from .._base._warn import warn
from .._model._materials import Material

ROOM_TEMPERATURE = 293.15
GAS_DENSITY, WATER_DENSITY = 1.0, 1000.0
HEAVY_GAS = 0.3
"""At this share of the liquid's density, the gas's inertia takes 4% off the pulse."""
WATER_LIKE = 0.05
"""How far a liquid's density may be moved from the default, to give it the gas's temperature."""


class Side(NamedTuple):
    material: Material
    pressure: float
    density: float | None


@contextmanager
def _blaming(name: str, value: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise _checks.refusal(name, value, str(error)) from None


def density_at(gas_temperature: float | None, gas: Material, pressure: float) -> float | None:
    if gas_temperature is None:
        return None
    temperature = _checks.positive("gas_temperature", gas_temperature)
    with _blaming("gas_temperature", temperature):
        return float(gas.density(pressure, temperature))


def start_densities(gas: Side, liquid: Side, gas_temperature: float | None) -> tuple[float, float]:
    """Those that are not given make no jump in temperature where heat would cross it."""
    in_contact = bool(gas.material.conductivity and liquid.material.conductivity)
    if liquid.density is not None:
        liquid = liquid._replace(density=_checks.positive("liquid_density", liquid.density))
    if gas.density is not None:
        inside = _checks.positive("gas_density", gas.density)
    else:
        given = density_at(gas_temperature, gas.material, gas.pressure)
        inside = given or _usual_gas_density(gas, liquid if in_contact else None)
    outside = liquid.density or (
        _as_warm_as(gas, inside, liquid) if in_contact else _usual_liquid_density(liquid)
    )
    for names, side, rho in (
        ("gas_density and gas_pressure", gas, inside),
        ("liquid_density and far_pressure", liquid, outside),
    ):
        if fault := side.material._first_fault(np.array([rho]), np.array([side.pressure])):
            raise InputError(f"{names} are out of range: {fault[1]}")
    return inside, outside


def doubt_guessed_density(at_rest: dict[str, float], liquid_density: float) -> None:
    """Warn if a collapse makes the gas so heavy that its inertia shapes the pulse."""
    gas, far, excess = at_rest["gas_pressure"], at_rest["far_pressure"], at_rest["gas_gamma"] - 1.0
    if not far > gas > 0.0:
        return
    # Where the adiabatic gas has taken up the work of the far pressure.
    log_squeeze = np.log1p(excess * far / gas) / excess
    if log_squeeze > np.log(HEAVY_GAS * liquid_density / GAS_DENSITY):
        warn(
            f"gas_density is left at {GAS_DENSITY:g} though gas_pressure = {gas:g}, and in so "
            "strong a collapse it decides the pulse: give it, or gas=materials.AIR for air at 293 K"
        )


def _usual_gas_density(gas: Side, touching: Side | None) -> float:
    """It matters without conduction too: it sets the size of a hard core."""
    if reference := gas.material._reference_density:
        return reference
    if not gas.material._has_temperature():
        return GAS_DENSITY
    T = ROOM_TEMPERATURE
    if touching is not None and touching.density is not None:
        with _blaming("liquid_density", touching.density):
            T = float(touching.material.temperature(touching.density, touching.pressure))
    with _blaming("gas_density", None):
        return float(gas.material.density(gas.pressure, T))


def _usual_liquid_density(liquid: Side) -> float:
    return liquid.material._reference_density or WATER_DENSITY


def _as_warm_as(gas: Side, gas_density: float, liquid: Side) -> float:
    with _blaming("gas_density", gas_density):
        T = float(gas.material.temperature(gas_density, gas.pressure))
    with _blaming("liquid_density", None):
        density = float(liquid.material.density(liquid.pressure, T))
    if abs(density / _usual_liquid_density(liquid) - 1.0) > WATER_LIKE:
        usual = "its rho0" if liquid.material._reference_density else "water"
        raise _checks.refusal(
            "liquid_density",
            None,
            f"both sides conduct, and at the gas's temperature of {T:.6g} the liquid would "
            f"have a density of {density:.6g}, unlike {usual}; check gas_temperature and "
            "the liquid's cv, or give the density that sets the liquid's own temperature",
        )
    return density
