"""Bubbles that conduct, in viscous liquids, with coatings and in soft solids."""

from dataclasses import replace

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify import _bubble_cases as cases
from radialflow._verify._bubble_cases import CONDUCTING_AIR as AIR
from radialflow._verify._bubble_cases import ringing
from radialflow._verify._references import apecss_radius
from radialflow.problems import Bubble

WARM_WATER = replace(rf.materials.WATER_THERMAL, conductivity=0.6)


# Linear theory (Prosperetti 1977), with the exact radiation load.
@pytest.mark.parametrize(
    ("radius", "frequency", "decay"),
    [(1e-3, 3216.2, 389.4), (1e-4, 31195, 8196), (1e-5, 284620, 108200)],
)
def test_free_oscillation_follows_linear_theory(radius, frequency, decay):
    found, theory = cases.thermal_ringing(radius)
    assert theory == pytest.approx((frequency, decay), rel=5e-4)
    print(f"{found[0]:.6g} Hz, {found[1]:.5g} /s")
    assert found[0] == pytest.approx(frequency, rel=2e-3)
    assert found[1] == pytest.approx(decay, rel=2e-2)


def collapse(radius, cells=None, **liquid):
    bubble = Bubble(radius=radius, gas_pressure=1e4, gas=AIR, t_end=0.125 * radius, **liquid)
    return rf.Solver(bubble, cells=cells).run().history


# Keller-Miksis, with a conducting gas of uniform pressure.
@pytest.mark.parametrize(("radius", "least"), [(1e-3, 0.24115), (1e-4, 0.19145)])
def test_a_conducting_collapse(radius, least):
    history = collapse(radius)
    assert history.radius.min() / radius == pytest.approx(least, rel=1e-3)
    assert history.wall_temperature == pytest.approx(293.15, rel=1e-12)
    assert np.ptp(history.energy - history.energy_in) < 1e-12 * history.energy[0]

    both, finer = (collapse(radius, cells, liquid=WARM_WATER) for cells in (None, (64, 256)))
    print(history.radius.min() / radius, both.radius.min() / radius, both.wall_temperature.max())
    assert both.radius.min() / radius == pytest.approx(least, rel=1e-2)
    warming = [each.wall_temperature.max() - 293.15 for each in (both, finer)]
    assert warming[0] == pytest.approx(warming[1], rel=1e-2)
    assert both.centre_temperature.max() == pytest.approx(finer.centre_temperature.max(), rel=1e-3)


@pytest.mark.parametrize("viscosity", [1e-3, 1e-2])
def test_a_viscous_liquid_damps_as_the_interface_model_does(viscosity):
    given = {"radius": 1e-5, "gas_pressure": 1.0005e5}
    model = ringing(Bubble(**given, viscosity=viscosity), 3.26e5)
    liquid = replace(rf.materials.WATER, viscosity=viscosity)
    resolved = ringing(Bubble(**given, liquid=liquid), 3.26e5)
    print(model, resolved)
    assert resolved == pytest.approx(model, rel=1e-2)


@pytest.mark.parametrize("name", ["coated_bubble", "elastic_medium"])
def test_the_radius_follows_another_code(name):
    t, radius = apecss_radius(name)
    model = cases.as_in_apecss(name).problem.keller_miksis(t)
    errors = cases.off_apecss(name), abs(model - radius).max() / radius[0]
    print(f"the run is within {errors[0]:.1e} R0, and Keller-Miksis within {errors[1]:.1e}")
    assert max(errors) < 5e-3


@pytest.mark.parametrize(
    "extras",
    [
        {"vapour_pressure": 2e4},
        {"gas": rf.NASG(1.4, 0, 0.1)},
        {"surface_tension": 0.073, "coating": rf.Coating(0.5, 1e-8, 0.04)},
        {"surface_tension": 0.073, "coating": rf.Coating(0.0, 1e-8, 0.04)},
        {"shear_modulus": 2e4},
        {"liquid": replace(rf.materials.WATER, viscosity=5e-3)},
    ],
    ids=lambda extras: "-".join(extras),
)
def test_keller_miksis_follows_each_effect(extras):
    given = {"radius": 1e-5, "gas_pressure": 5e4, "t_end": 3e-6}
    bubble = Bubble(**given, **extras)
    history = rf.Solver(bubble).run().history
    t, radius = history.t[::5], history.radius[::5]
    error = abs(bubble.keller_miksis(t) - radius).max()
    assert error < 0.1 * abs(Bubble(**given).keller_miksis(t) - radius).max()
    assert error < 2e-3 * bubble.radius


def test_a_loaded_bubble_stays_at_its_equilibrium():
    bubble = Bubble(
        radius=2e-6,
        gas_pressure=1e5 - 2340 + 2 * 0.02 / 2e-6,
        gas=AIR,
        liquid=replace(WARM_WATER, viscosity=1e-3),
        vapour_pressure=2340,
        surface_tension=0.073,
        coating=rf.Coating(1.0, 1e-8, 0.02),
        shear_modulus=1e4,
    )
    result = rf.Solver(bubble).run(1e-4)
    assert result.history.radius == pytest.approx(2e-6, rel=1e-9)
    assert pytest.approx(293.15, rel=1e-9) == result.T


def test_vapour_widens_the_default_far_radius():
    dry, wet = (
        Bubble(radius=1e-3, gas_pressure=1e8, far_pressure=2400, vapour_pressure=p)
        for p in (0, 2340)
    )
    assert wet.far_radius > 2 * dry.far_radius


@pytest.mark.parametrize(
    ("given", "gas", "liquid"),
    [
        ({}, 293.15, 293.15),
        ({"gas_temperature": 310}, 310, 310),
        ({"gas_density": AIR.density(1e5, 300)}, 300, 300),
        ({"liquid_density": WARM_WATER.density(1e5, 330)}, 330, 330),
        ({"gas_temperature": 2000, "liquid_density": WARM_WATER.density(1e5, 300)}, 2000, 300),
    ],
)
def test_a_side_that_is_not_given_takes_the_others_temperature(given, gas, liquid):
    bubble = Bubble(radius=1e-3, gas_pressure=1e5, gas=AIR, liquid=WARM_WATER, **given)
    result = rf.Solver(bubble).result()
    assert (result.gas.T[0], result.liquid.T[0]) == pytest.approx((gas, liquid))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"viscosity": 1e-3, "liquid": replace(WARM_WATER, viscosity=1e-3)}, "count twice"),
        ({"gas": AIR, "liquid": WARM_WATER, "gas_density": 0.1}, "liquid_density.*unlike water"),
        ({"coating": rf.Coating(1.0)}, "surface_tension = 0.0: a coating ruptures"),
        ({"coating": rf.Coating(1.0, 0, 0.1), "surface_tension": 0.07}, "initial_tension = 0.1"),
        ({"coating": 1.0}, "coating = 1.0: give an object"),
        ({"shear_modulus": 1e3, "geometry": "planar"}, "shear_modulus.*plane"),
        ({"shear_modulus": -1}, "shear_modulus = -1"),
        ({"vapour_pressure": -1}, "vapour_pressure = -1"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(rf.InputError, match=message):
        Bubble(radius=1e-3, gas_pressure=1e5, **given)


@pytest.mark.parametrize("cells", [(8, 32), (8, 48), (8, 56)])
def test_few_cells_crowd_so_little_that_the_far_end_stays_stable(cells, below):
    bubble = Bubble(radius=1e-4, gas_pressure=1e4, gas=AIR, liquid=WARM_WATER, t_end=2e-5)
    least = rf.Solver(bubble, cells=cells).run().history.radius.min()
    below("least radius", abs(least / 0.19145e-4 - 1), 5e-3)
