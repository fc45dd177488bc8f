"""Moving walls against exact pistons, adiabats and the pulsating sphere."""

import numpy as np
import pytest
from scipy.integrate import simpson

import radialflow as rf
from radialflow.materials import WATER

AIR = rf.IdealGas(1.4)
forms = pytest.mark.parametrize("form", ["function", "function and velocity", "table"])


def wall(form, radius, velocity, times):
    if form == "table":
        return rf.MovingWall((times, radius(times)))
    return rf.MovingWall(radius, velocity if "velocity" in form else None)


def squeeze(outer, t_end, geometry="spherical", cells=16):
    problem = rf.Problem(geometry=geometry, domain=(0, 1), initial=(1, 0, 1), outer=outer)
    return rf.Solver(problem, cells=cells).run(t_end)


@pytest.mark.parametrize("stretch", [None, 3, "geometric"])
def test_uniform_flow_between_two_walls_stays_uniform(stretch, below):
    problem = rf.Problem(
        geometry="planar",
        domain=(1, 2),
        eos=WATER,
        initial=(1000, 50, 1e5),
        inner=rf.MovingWall(lambda t: 1 + 50 * t),
        outer=rf.MovingWall(([0, 0.01], [2, 2.5])),
    )
    result = rf.Solver(problem, cells=32, stretch=stretch).run(0.01)
    below("pressure change in Pa", np.abs(result.p - 1e5).max(), 1e-3)
    assert result.u == pytest.approx(50, abs=1e-9)
    assert 1.5 < result.r[0] < result.r[-1] < 2.5


@forms
@pytest.mark.parametrize(
    ("eos", "rho", "p", "speed"), [(AIR, 1, 1, 1), (WATER, 1000, 1e5, 100)], ids=["air", "water"]
)
def test_piston_drives_the_rankine_hugoniot_shock(form, eos, rho, p, speed, below):
    lead = (eos.gamma + 1) * speed / 4
    shock_speed = lead + np.sqrt(lead**2 + eos.gamma * (p + eos.p_inf) / rho)
    jump, t_end = rho * speed * shock_speed, 0.6 / shock_speed
    piston = wall(form, lambda t: speed * t, lambda t: speed, np.array([0, t_end]))
    problem = rf.Problem(
        geometry="planar", domain=(0, 1), eos=eos, initial=(rho, 0, p), inner=piston
    )
    result = rf.Solver(problem, cells=100).run(t_end)
    below("wall pressure", abs((result.history.wall_pressure[-1] - p) / jump - 1), 1e-3)
    below("mean error", np.abs((result.p - p) / jump - (result.r < 0.6)).mean(), 0.01)


@forms
@pytest.mark.parametrize(
    ("geometry", "power"), [("planar", 1), ("cylindrical", 2), ("spherical", 3)]
)
def test_slow_compression_is_adiabatic_and_costs_its_work(form, geometry, power, below):
    t_end = 40
    outer = wall(
        form,
        lambda t: 1 - 0.5 * t / t_end + np.sin(2 * np.pi * t / t_end) / (4 * np.pi),
        lambda t: 0.5 * (np.cos(2 * np.pi * t / t_end) - 1) / t_end,
        np.linspace(0, t_end, 41),
    )
    result = squeeze(outer, t_end, geometry)
    history = result.history
    below("pressure", np.abs(result.p / 2 ** (1.4 * power) - 1).max(), 1e-4)
    below("mass drift", abs(history.mass[-1] / history.mass[0] - 1), 1e-12)
    area = (1, 2 * np.pi, 4 * np.pi)[power - 1] * history.radius ** (power - 1)
    work = -simpson(area * history.wall_pressure * history.wall_speed, x=history.t)
    below("energy against work", abs((history.energy[-1] - history.energy[0]) / work - 1), 1e-6)


def ramp_and_hold(t):
    return 1 - 0.3 * np.minimum(t, 0.4)


@pytest.mark.parametrize("velocity", [None, lambda t: -0.3 * (t < 0.4)])
def test_wall_lands_on_its_path_across_a_kink(velocity):
    history = squeeze(rf.MovingWall(ramp_and_hold, velocity), 1).history
    assert history.radius == pytest.approx(ramp_and_hold(history.t), abs=1e-14)


@pytest.mark.parametrize("times", [[0, 0.4, 2], [0, 0.2, 0.3, 0.4, 2], np.linspace(0, 2, 21)])
def test_table_that_ramps_and_holds_does_not_swing(times):
    history = squeeze(rf.MovingWall((times, ramp_and_hold(np.array(times)))), 2).history
    assert history.radius[history.t >= 0.4] == pytest.approx(0.88, abs=1e-14)
    assert history.wall_speed.max() < 1e-12


@pytest.mark.parametrize("rows", [40, 41, 43])
def test_table_keeps_smooth_turning_points(rows):
    times = np.linspace(0, 2, rows)
    history = squeeze(rf.MovingWall((times, 1 + 0.01 * np.sin(2 * np.pi * times))), 2).history
    assert history.radius == pytest.approx(1 + 0.01 * np.sin(2 * np.pi * history.t), abs=2e-6)


def test_pulsating_sphere_converges_to_the_linear_solution():
    """With rho = c = 1, a wall at 1 + f + f' radiates the pressure f''(t - r + 1) / r."""
    size, centre, width, t_end = 1e-8, 1.5, 0.3, 2.0

    def bell(t):
        return size * np.exp(-(((t - centre) / width) ** 2))

    def slope(t):
        return -2 * (t - centre) / width**2 * bell(t)

    def curvature(t):
        return -2 * (bell(t) + (t - centre) * slope(t)) / width**2

    problem = rf.Problem(
        geometry="spherical",
        domain=(1, 4),
        initial=(1, 0, 1 / 1.4),
        inner=rf.MovingWall(lambda t: 1 + bell(t) + slope(t), lambda t: slope(t) + curvature(t)),
    )

    def error(cells):
        result = rf.Solver(problem, cells=cells).run(t_end)
        exact = curvature(t_end - result.r + 1) / result.r
        return np.linalg.norm(result.p - 1 / 1.4 - exact) / np.linalg.norm(exact)

    # Finer grids meet the 4e-7 by which the flow is not linear.
    errors = np.array([error(cells) for cells in (50, 100, 200)])
    order = np.log2(errors[:-1] / errors[1:]).min()
    print(f"errors {errors}, order {order:.2f}")
    assert order >= 4.5
