import numpy as np
import pytest

import radialflow as rf
from radialflow.materials import AIR, AIR_NASG, COPPER, WATER, WATER_THERMAL

GAS_CONSTANT = 0.4 * AIR.cv
TABLE = rf.Tabulated(AIR, rho=(0.1, 10), e=(1e5, 1e6))


def solver(initial, eos=AIR, **options):
    problem = rf.Problem(geometry="spherical", domain=(0, 1), eos=eos, initial=initial, **options)
    return rf.Solver(problem, cells=20, frames=[0])


@pytest.mark.parametrize("eos", [AIR, AIR_NASG, WATER_THERMAL, COPPER, TABLE], ids=repr)
def test_it_takes_the_place_of_density_or_pressure(eos):
    first = solver({"T": 300, "p": 2e5, "u": 0}, eos).result()
    second = solver(lambda r: {"rho": first.rho[0], "T": 300, "u": 0 * r}, eos).result()
    for frame in (first, second, second.frames[0]):
        np.testing.assert_allclose(frame.T, 300, rtol=1e-9)
        np.testing.assert_allclose(frame.p, 2e5, rtol=1e-7)
        assert list(frame.fields) == ["rho", "u", "p", "T"]


def test_regions_keep_the_mass_that_their_temperatures_imply():
    regions = [{"r_max": 0.43, "T": 900, "p": 1e5, "u": 0}, {"T": 300, "rho": 1.2, "u": 0}]
    mass = 4 / 3 * np.pi * (0.43**3 * 1e5 / (GAS_CONSTANT * 900) + (1 - 0.43**3) * 1.2)
    assert solver(regions).totals().mass == pytest.approx(mass, rel=1e-10)
    with pytest.raises(rf.InputError, match="need a material"):
        rf.Regions(regions)(0.1)


def test_a_slow_squeeze_heats_a_gas_along_its_adiabat():
    wall = rf.MovingWall(lambda t: 1 - 0.2 * np.sin(np.pi * t) ** 2)
    result = solver({"T": 300, "p": 1e5, "u": 0}, outer=wall).run(0.5)
    np.testing.assert_allclose(result.T, 300 * 0.8**-1.2, rtol=1e-4)


def test_a_bubble_has_it_in_the_gas_alone():
    bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e4, gas=AIR, gas_temperature=300)
    assert bubble.gas_density == pytest.approx(1e4 / (GAS_CONSTANT * 300))
    result = rf.Solver(bubble, cells=(12, 32)).run(5e-5)
    np.testing.assert_allclose(result.gas.T, 300 * (1e-3 / result.history.radius[-1]) ** 1.2, 1e-3)
    assert "T" not in result.fields and not hasattr(result.liquid, "T")
    with pytest.raises(AttributeError, match=r"use layers\[0\].T, or give each material a cv"):
        _ = result.T


def test_a_hole_in_a_tables_temperature_gives_no_nan():
    T = np.where(TABLE.rho[:, None] > 2, np.nan, TABLE.T)
    holed = rf.Tabulated(rho=TABLE.rho, e=TABLE.e, p=TABLE.p, T=T)
    assert "T" in solver((1, 0, 1e5), holed).result().fields
    with pytest.raises(AttributeError, match="a T that covers the flow"):
        _ = solver((3, 0, 3e5), holed).result().T


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: solver({"T": 300, "p": 1e5, "u": 0}, WATER), "no temperature.*cv="),
        (lambda: solver({"T": -20, "p": 1e5, "u": 0}), "T = -20.0: give a positive temperature"),
        (lambda: solver({"T": 300, "p": 1e5, "rho": 1, "u": 0}), "two of rho, p and T"),
        (lambda: solver({"T": 300, "u": 0}), "initial.p is missing"),
        (lambda: solver({"t": 300, "p": 1e5, "u": 0}), "did you mean 'T'"),
        (lambda: solver({"T": 300, "rho": 700, "u": 0}, AIR_NASG), "NASG.*rho = 700, T = 300"),
        (lambda: solver({"T": 3e4, "p": 1e5, "u": 0}, TABLE), "Tabulated.*T = 30000"),
        (
            lambda: rf.problems.Bubble(radius=1, gas_pressure=1e5, gas_temperature=300),
            "gas_temperature = 300.0: .*cv=",
        ),
        (
            lambda: rf.problems.Bubble(
                radius=1, gas_pressure=1e5, gas=AIR, gas_temperature=300, gas_density=1
            ),
            "gas_density = 1.0: .*leave it out",
        ),
    ],
)
def test_bad_input(attempt, message):
    with pytest.raises(rf.InputError, match=message):
        attempt()
