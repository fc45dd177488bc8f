"""Conduction and viscosity against manufactured and exact solutions, and what they must keep."""

import numpy as np
import pytest
from scipy.optimize import brentq

import radialflow as rf

GEOMETRIES = ("planar", "cylindrical", "spherical")
CV = 2.5  # so that p = rho T


def slope(f, h):
    """Of eighth order, in the first argument."""
    weights = {1: 4 / 5, 2: -1 / 5, 3: 4 / 105, 4: -1 / 280}
    return lambda x, y: sum(w * (f(x + k * h, y) - f(x - k * h, y)) for k, w in weights.items()) / h


def manufactured(geometry, start, held=False, **coefficients):
    """A problem whose source makes a chosen flow exact, and that flow."""
    alpha = GEOMETRIES.index(geometry)
    wavenumber = np.pi / 2 if held else np.pi

    def coefficient(name, T):
        given = coefficients.get(name, 0.0)
        return given(T) if callable(given) else given

    def flow(r, t):
        x = r - start
        rho = 1 + 0.2 * np.cos(np.pi * x) * np.cos(t)
        u = 0.2 * np.sin(np.pi * x) * np.sin(2 * t + 1)
        return rho, u, rho * (1 + 0.2 * np.cos(wavenumber * x) * np.cos(3 * t))

    def conserved(t, r):
        rho, u, p = flow(r, t)
        return np.array([rho, rho * u, CV * p + rho * u * u / 2])

    def fluxes(r, t):
        """Of mass, momentum and energy, and the hoop's share of the second."""
        rho, u, p = flow(r, t)
        T = p / rho
        strain = 0.2 * np.pi * np.cos(np.pi * (r - start)) * np.sin(2 * t + 1)
        dT = -0.2 * wavenumber * np.sin(wavenumber * (r - start)) * np.cos(3 * t)
        mu, bulk = coefficient("viscosity", T), coefficient("bulk_viscosity", T)
        isotropic = (bulk - 2 * mu / 3) * (strain + alpha * u / r) - p
        radial, hoop = 2 * mu * strain + isotropic, 2 * mu * u / r + isotropic
        energy = (conserved(t, r)[2] - radial) * u - coefficient("conductivity", T) * dT
        return np.array([rho * u, rho * u * u - radial, energy, hoop])

    def source(r, t, *_):
        flux = fluxes(r, t)
        flux[1] += flux[3]
        return slope(conserved, 0.01)(t, r) + (slope(fluxes, 0.0037)(r, t) + alpha * flux / r)[:3]

    problem = rf.Problem(
        geometry=geometry,
        domain=(start, start + 1),
        eos=rf.IdealGas(1.4, cv=CV, **coefficients),
        initial=lambda r: flow(r, 0.0),
        outer=rf.Wall(temperature=1.0 if held else None),
        source=source,
        t_end=0.03,
    )
    return problem, flow


def order(problem, flow, grids=(16, 32), **settings):
    errors = []
    for cells in grids:
        result = rf.Solver(problem, cells=cells, **settings).run()
        errors.append(
            abs(np.array([result.rho, result.u, result.p]) - flow(result.r, result.t)).max()
        )
    found = np.log2(errors[0] / errors[1])
    print(f"errors {errors[0]:.1e} and {errors[1]:.1e}: order {found:.2f}")
    return found


PLACES = [*((geometry, 0.0) for geometry in GEOMETRIES), ("spherical", 0.5)]


@pytest.mark.parametrize(("geometry", "start"), PLACES)
@pytest.mark.parametrize("held", [False, True])
def test_conduction_has_fourth_order(geometry, start, held):
    assert order(*manufactured(geometry, start, held, conductivity=0.1), stepping="explicit") > 4


@pytest.mark.parametrize(("geometry", "start"), PLACES)
def test_viscosity_has_fourth_order(geometry, start):
    case = manufactured(geometry, start, viscosity=0.03, bulk_viscosity=0.01)
    assert order(*case, stepping="explicit") > 4


def test_functions_of_temperature_keep_the_order_with_implicit_steps_on_a_stretched_grid():
    case = manufactured(
        "spherical", 0.0, True, conductivity=lambda T: T**2.5, viscosity=lambda T: 0.1 * T**0.7
    )
    assert order(*case, (32, 64), stepping="implicit", tolerance=1e-10, stretch=0.3) > 4


def test_beckers_shock_converges_to_its_profile():
    """At a Prandtl number of 3/4 the total enthalpy is uniform, and x(u) has a closed form."""
    gamma, mu, fast = 1.4, 0.1, 2 * np.sqrt(1.4)
    slow = fast * (gamma - 1 + 2 / 4) / (gamma + 1)
    width = 2 * gamma / (gamma + 1) * (4 / 3) * mu / fast / (fast - slow)
    enthalpy = gamma * CV + fast**2 / 2

    def velocity(x):
        def place(s):
            """Of u = slow + (fast - slow) / (1 + exp(s))."""
            return width * (slow * np.logaddexp(0, s) - fast * np.logaddexp(0, -s))

        return slow + (fast - slow) / (1 + np.exp(brentq(lambda s: place(s) - x, -300, 300)))

    def flow(r):
        u = np.array([velocity(x) for x in r])
        return fast / u, u, fast / u * (enthalpy - u * u / 2) / (gamma * CV)

    def end(r):
        state = flow(r)
        return rf.Prescribed(lambda r, t: state)

    errors = []
    for cells in (80, 160):
        ghosts = 1 + (np.arange(3) + 0.5) * 2 / cells
        shock = rf.Problem(
            geometry="planar",
            domain=(-1, 1),
            eos=rf.IdealGas(gamma, cv=CV, viscosity=mu, conductivity=gamma * CV * mu / 0.75),
            initial=flow,
            inner=end(-ghosts),
            outer=end(ghosts),
        )
        result = rf.Solver(shock, cells=cells).run(1.0)
        errors.append(abs(result.rho - flow(result.r)[0]).max())
    print(f"errors {errors[0]:.1e} and {errors[1]:.1e}")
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
