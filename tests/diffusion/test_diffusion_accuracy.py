"""Conduction and viscosity against manufactured and exact solutions, and what they must keep."""

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify import _diffusion_cases as cases
from radialflow._verify._diffusion_cases import CV

GEOMETRIES = ("planar", "cylindrical", "spherical")
PLACES = [*((geometry, 0.0) for geometry in GEOMETRIES), ("spherical", 0.5)]


@pytest.mark.parametrize(("geometry", "start"), PLACES)
@pytest.mark.parametrize("held", [False, True])
def test_conduction_has_fourth_order(geometry, start, held):
    print("order", order := cases.conduction_order(geometry, start, held))
    assert order > 4


@pytest.mark.parametrize(("geometry", "start"), PLACES)
def test_viscosity_has_fourth_order(geometry, start):
    print("order", order := cases.viscosity_order(geometry, start))
    assert order > 4


def test_functions_of_temperature_keep_the_order_with_implicit_steps_on_a_stretched_grid():
    case = cases.manufactured(
        "spherical", 0.0, True, conductivity=lambda T: T**2.5, viscosity=lambda T: 0.1 * T**0.7
    )
    assert cases.order(*case, (32, 64), stepping="implicit", tolerance=1e-10, stretch=0.3) > 4


def test_beckers_shock_converges_to_its_profile():
    errors = cases.becker().errors
    assert errors[1] < min(errors[0] / 16, 1e-4)


@pytest.mark.parametrize("geometry", GEOMETRIES)
@pytest.mark.parametrize("stepping", ["explicit", "implicit"])
def test_insulated_walls_keep_the_energy(geometry, stepping):
    gas = rf.IdealGas(1.4, cv=CV, conductivity=lambda T: 0.05 * np.sqrt(T), viscosity=0.02)
    problem = rf.Problem(
        geometry=geometry,
        domain=(0, 1),
        eos=gas,
        initial=lambda r: (1 + r * r, 0.3 * np.sin(np.pi * r), 1 + np.exp(-20 * r * r)),
    )
    history = rf.Solver(problem, cells=32, stretch=0.5, stepping=stepping).run(1.0).history
    print(f"drift {np.ptp(history.energy) / history.energy[0]:.1e}")
    assert history.energy[-1] == pytest.approx(history.energy[0], rel=1e-12)
    assert abs(history.energy_in[-1]) < 1e-12


def test_uniform_expansion_makes_no_shear_stress():
    def heating(**coefficients):
        """The pressure over the adiabatic one, once the sphere has grown by half."""
        problem = rf.Problem(
            geometry="spherical",
            domain=(0, 1),
            eos=rf.IdealGas(1.4, **coefficients),
            initial=lambda r: (1, r, 1),
            outer=rf.MovingWall(([0, 1], [1, 2])),
        )
        result = rf.Solver(problem, cells=24, stepping="explicit").run(0.5)
        return result.p * 1.5**4.2 - 1

    print(f"with shear viscosity {abs(heating(viscosity=0.5)).max():.1e}")
    assert abs(heating(viscosity=0.5)).max() < 1e-8
    # d(p R^4.2) / dt = 0.4 bulk (3 / R)^2 R^4.2
    assert heating(bulk_viscosity=0.1) == pytest.approx(0.36 * (1.5**3.2 - 1) / 3.2, rel=1e-6)


@pytest.mark.parametrize("geometry", ["planar", "spherical"])
@pytest.mark.parametrize("hot_inside", [True, False])
@pytest.mark.parametrize(
    ("stepping", "level", "conductivity"),
    [
        ("explicit", "rho", 1),
        ("explicit", "p", 1e-3),
        ("auto", "p", 1e-3),
        ("auto", "p", 0.3),
        ("auto", "rho", 1e4),
        ("implicit", "rho", 100),
    ],
)
def test_the_temperature_stays_positive_at_a_jump(
    geometry, hot_inside, stepping, level, conductivity
):
    problem = rf.Problem(
        geometry=geometry,
        domain=(0, 1),
        eos=rf.IdealGas(1.4, cv=CV, conductivity=conductivity),
        initial=lambda r: {level: 1, "u": 0, "T": np.where((r < 0.5) == hot_inside, 1e4, 1)},
    )
    least = []
    solver = rf.Solver(problem, cells=40, stepping=stepping)
    solver.run(2e-3, callback=lambda solver: least.append(solver.result().T.min()))
    print(f"least temperature {min(least):.3f} in {len(least)} steps")
    assert min(least) > 0.99


def test_a_held_wall_draws_the_heat_of_a_spheres_slowest_mode():
    """So dense a solid hardly moves: T - T_wall decays as exp(-pi^2 D t), and heat is counted."""
    solid = rf.StiffenedGas(1.000001, 1e4, cv=1.0, conductivity=1.0)
    problem = rf.Layered(
        geometry="spherical",
        layers=[rf.Layer(1, solid, lambda r: {"rho": 1, "u": 0, "T": 1e10 + 1e6 * np.sinc(r)})],
        outer=rf.Wall(temperature=1e10),
    )
    history = rf.Solver(problem, cells=32, tolerance=1e-10).run(0.1).history
    assert history.centre_temperature[-1] - 1e10 == pytest.approx(
        1e6 * np.exp(-0.1 * np.pi**2), rel=2e-3
    )
    assert history.wall_temperature[-1] == 1e10
    assert history.energy_in[-1] == pytest.approx(4e6 / np.pi * np.expm1(-0.1 * np.pi**2), rel=2e-3)


def test_layers_in_contact_take_the_temperature_that_their_effusivities_set():
    """A middle layer has a thin thermal layer at each end, and the default grid resolves both."""
    air = rf.IdealGas(1.4, cv=717.5, conductivity=0.026)
    helium = rf.IdealGas(5 / 3, cv=3116.0, conductivity=0.15)
    cold, warm = ({"T": T, "p": 1e5, "u": 0} for T in (300.0, 301.0))
    layers = [rf.Layer(0.1, helium, cold), rf.Layer(0.2, air, warm), rf.Layer(0.3, helium, cold)]
    history = rf.Solver(rf.Layered(geometry="planar", layers=layers)).run(0.01).history
    effusivity = [
        np.sqrt(gas.conductivity * gas.gamma * gas.cv * gas.density(1e5, 300))
        for gas in (air, helium)
    ]
    rise = effusivity[0] / sum(effusivity)
    print(history.interface_temperatures[-1] - 300, rise)
    assert history.interface_temperatures[-1] - 300 == pytest.approx([rise, rise], rel=0.01)
    assert np.ptp(history.energy) < 1e-12 * history.energy[0]
