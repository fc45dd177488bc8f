"""Bubbles against linear theory, Keller-Miksis, converged collapses and conservation laws."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import cumulative_simpson
from scipy.optimize import curve_fit, newton
from scipy.special import hankel1, ive, jv, kve

import radialflow as rf
from radialflow.materials import WATER
from radialflow.problems import Bubble

R0 = 1e-3
SOUND_SPEED = np.sqrt(4.4 * (6e8 + 1e5) / 1000)


def first_minimum(history):
    """Its time and radius, from where the wall's speed turns positive."""
    speed = history.wall_speed
    k = np.flatnonzero((speed[:-1] < 0) & (speed[1:] >= 0) & (history.radius[1:] < 0.9 * R0))[0]
    return np.interp(0, speed[k : k + 2], history.t[k : k + 2]), history.radius[k : k + 2].min()


def drift(series):
    return np.abs(series / series[0] - 1).max()


@cache
def mild_collapse(**settings):
    bubble = Bubble(radius=R0, gas_pressure=1e4, far_pressure=1e5, t_end=2.2e-4)
    return rf.Solver(bubble, cells=(32, 128), **settings).run()


@cache
def strong_collapse():
    bubble = Bubble(radius=R0, gas_pressure=3550, far_pressure=5.066e6, t_end=13.5e-6)
    return rf.Solver(bubble, cells=(64, 256)).run()


@pytest.mark.parametrize(
    ("geometry", "curvature", "tension"),
    [("spherical", 2 / R0, 0.0), ("spherical", 2 / R0, 0.072), ("cylindrical", 1 / R0, 0.072)],
)
def test_equilibrium_holds_for_a_millisecond(geometry, curvature, tension, below):
    bubble = Bubble(
        radius=R0,
        gas_pressure=1e5 + tension * curvature,
        surface_tension=tension,
        geometry=geometry,
        t_end=1e-3,
    )
    history = rf.Solver(bubble, cells=(12, 32)).run().history
    below("radius drift", drift(history.radius), 1e-9)


def test_collapse_at_ratio_10(below):
    result = mild_collapse()
    history = result.history
    time, radius = first_minimum(history)
    print(f"minimum of {radius / R0:.6f} R0 at {time * 1e6:.4f} us")
    below("time of the minimum", abs(time / 102.8696e-6 - 1), 5e-4)
    below("least radius", abs(radius / (0.272257 * R0) - 1), 5e-4)
    model = result.problem.keller_miksis(history.t[::20])
    below("distance from Keller-Miksis", np.abs(history.radius[::20] - model).max() / R0, 3e-3)


def test_collapse_at_ratio_1427(below):
    time, radius = first_minimum(strong_collapse().history)
    print(f"minimum of {radius / R0:.6f} R0 at {time * 1e6:.4f} us")
    below("time of the minimum", abs(time / 13.2846e-6 - 1), 1e-3)
    below("least radius", abs(radius / (0.01938 * R0) - 1), 0.02)


@pytest.mark.parametrize("collapse", [mild_collapse, strong_collapse])
def test_each_material_keeps_its_mass(collapse, below):
    history = collapse().history
    below("gas mass drift", drift(history.gas_mass), 1e-12)
    below("liquid mass drift", drift(history.liquid_mass), 1e-12)
    assert history.gas_mass[0] == pytest.approx(4 / 3 * np.pi * R0**3, rel=1e-9)
    assert history.liquid_mass[0] == pytest.approx(4e3 / 3 * np.pi * R0**3 * (50**3 - 1), rel=1e-6)


def test_result_holds_both_zones():
    result = mild_collapse(stepping="explicit")  # whose rows are close enough to integrate
    history = result.history
    assert (result.gas.r.size, result.liquid.r.size) == (32, 128)
    assert result.gas.r[-1] < history.radius[-1] < result.liquid.r[0]
    adiabat = 1e4 * (R0 / history.radius) ** (3 * 1.4)
    assert_allclose(history.gas_pressure, adiabat, rtol=0.02)
    assert_allclose(history.wall_pressure, history.gas_pressure, rtol=1e-8)
    travel = cumulative_simpson(history.wall_speed, x=history.t, initial=0)
    assert_allclose(R0 + travel, history.radius, rtol=0, atol=1e-7 * R0)


@pytest.mark.parametrize(("tension", "viscosity"), [(0.0, 0.0), (5.0, 0.5)])
def test_energy_changes_by_the_work_at_the_boundaries(tension, viscosity, below):
    far = 5 * R0
    bubble = Bubble(
        radius=R0,
        gas_pressure=2e4,
        far_radius=far,
        surface_tension=tension,
        viscosity=viscosity,
        t_end=8e-5,
    )
    # The integrals below need many rows.
    solver = rf.Solver(bubble, cells=(12, 32), stepping="explicit")
    rows = []

    def watch(solver):
        # The far end's state, from the last cells of a grid that is geometric.
        log_r, p = np.log(solver.centres()[-5:]), solver.get_primitives()[2, -5:]
        end = 1.5 * log_r[-1] - 0.5 * log_r[-2]
        rows.append((solver.t, np.exp(end), np.polyfit(log_r - end, p, 4)[-1]))

    watch(solver)
    history = solver.run(callback=watch, every=20).history
    watch(solver)
    _, far_radius, far_pressure = np.unique(rows, axis=0).T
    far_volume = 4 / 3 * np.pi * far_radius**3
    work = -np.sum(0.5 * (far_pressure[1:] + far_pressure[:-1]) * np.diff(far_volume))
    surface = 4 * np.pi * tension * (history.radius[-1] ** 2 - R0**2)
    friction = 16 * np.pi * viscosity * history.radius * history.wall_speed**2
    expected = work - surface - cumulative_simpson(friction, x=history.t)[-1]
    gain = history.energy[-1] - history.energy[0]
    below("gain against the work integral", abs(gain / expected - 1), 1e-4)
    below("drift of energy - energy_in", drift(history.energy - history.energy_in), 1e-12)


def linear_mode(gas_pressure):
    """The complex frequency at which a standing wave in the gas meets an outgoing one."""
    # The bubble rings about the radius at which its gas has expanded to the far pressure.
    density = (1e5 / gas_pressure) ** (1 / 1.4)
    radius = R0 / np.cbrt(density)
    gas_speed = np.sqrt(1.4 * 1e5 / density)

    def impedance_mismatch(omega):
        inside, outside = omega * radius / gas_speed, omega * radius / SOUND_SPEED
        gas = density * gas_speed * jv(0.5, inside) / jv(1.5, inside)
        return gas - 1000 * SOUND_SPEED * hankel1(0.5, outside) / hankel1(1.5, outside)

    return newton(impedance_mismatch, np.sqrt(3 * 1.4 * 1e5 / 1000 + 0j) / radius, tol=1e-6)


def test_free_oscillation_follows_linear_theory(below):
    omega = linear_mode(1.001e5)
    bubble = Bubble(radius=R0, gas_pressure=1.001e5, t_end=6.5e-4)
    history = rf.Solver(bubble, cells=(16, 64), history=20).run().history

    def ringing(t, frequency, decay, mean, a, b, c, d):
        # The terms in c and d are the second-order response of a finite amplitude.
        envelope, phase = np.exp(-decay * t), frequency * t
        first = a * np.cos(phase) + b * np.sin(phase)
        return mean + envelope * first + envelope**2 * (c * np.cos(2 * phase) + d)

    rise = (history.radius / R0 - 1) * 1e4
    (frequency, decay, *_), _ = curve_fit(ringing, history.t, rise, [2e4, 100, 2, -2, 0, 0, 0])
    print(f"{frequency / (2 * np.pi):.3f} Hz, {decay:.2f} /s")
    print(f"theory: {omega.real / (2 * np.pi):.3f} Hz, {-omega.imag:.2f} /s")
    below("frequency", abs(frequency / omega.real - 1), 1e-4)
    below("decay", abs(decay / -omega.imag - 1), 0.01)


def test_driven_microbubble_follows_keller_miksis(below):
    radius, t_end = 5e-6, 2e-6

    def drive(t):
        return 1e5 - 3e4 * np.sin(2 * np.pi * 1e6 * t)

    times = np.linspace(0, t_end, 201)
    bubble = Bubble(
        radius=radius,
        gas_pressure=1e5 + 2 * 0.072 / radius,
        far_pressure=(times, drive(times)),
        surface_tension=0.072,
        viscosity=1e-3,
        t_end=t_end,
    )
    history = rf.Solver(bubble, cells=(12, 48), history=50).run().history
    model = bubble.keller_miksis(history.t)
    assert np.ptp(model) > 0.1 * radius
    below("radius", np.abs(history.radius / model - 1).max(), 0.01)
    below("share of the swing", np.abs(history.radius - model).max() / np.ptp(model), 0.01)


def test_drive_as_function_table_or_host_ramp_agree():
    def radius(far_pressure, rate=None):
        bubble = Bubble(radius=R0, gas_pressure=1e5, far_pressure=far_pressure, t_end=2e-5)
        solver = rf.Solver(bubble, cells=(12, 32), probes=[40 * R0])
        if rate:
            solver.set_far_pressure(1e5, rate)
        history = solver.run().history
        # Reported pressures include the drive, which has no travel delay.
        assert history.probes[:, 0] == pytest.approx(1e5 + 1e10 * history.t, rel=1e-3)
        return history.radius[-1]

    expected = radius(lambda t: 1e5 + 1e10 * t)
    assert R0 - expected == pytest.approx(1e10 * 2e-5**3 / (6 * 1000 * R0), rel=0.15)
    assert radius(([0, 2e-5], [1e5, 3e5])) == pytest.approx(expected, rel=1e-10)
    assert radius(1e5, rate=1e10) == pytest.approx(expected, rel=1e-10)


def test_table_that_starts_before_the_run_gives_no_kick():
    bubble = Bubble(radius=R0, gas_pressure=1e5, far_pressure=([-1, 1, 2], [1e5, 2e5, 2e5]))
    result = rf.Solver(bubble).result()
    assert_allclose(result.p, bubble.initial(result.r)[2], rtol=1e-9)


def test_cylindrical_bubble_follows_the_linear_response(below):
    """A pressure step on a cylinder, by inverting its Laplace transform as a Fourier series."""
    excess, t_end, gas_speed = 100.0, 5e-5, np.sqrt(1.4 * 1e5)

    def transform(s):
        inside, outside = s * R0 / gas_speed, s * R0 / SOUND_SPEED
        gas = gas_speed * ive(0, inside) / ive(1, inside)
        liquid = 1000 * SOUND_SPEED * kve(0, outside) / kve(1, outside)
        return excess / (s**2 * (gas + liquid))

    s = (8 + 2j * np.pi * np.arange(4000) / 2) / t_end
    terms = (transform(s) * np.exp(s * t_end)).real
    expected = (terms.sum() - terms[0] / 2) / t_end
    bubble = Bubble(radius=R0, gas_pressure=1e5 + excess, geometry="cylindrical", t_end=t_end)
    history = rf.Solver(bubble, cells=(16, 128)).run().history
    below("growth", abs((history.radius[-1] - R0) / expected - 1), 0.01)


def test_cylindrical_collapse_rebounds_and_keeps_its_masses(below):
    bubble = Bubble(
        radius=R0, gas_pressure=1e5, far_pressure=1e7, geometry="cylindrical", t_end=3e-5
    )
    history = rf.Solver(bubble, cells=(16, 64)).run().history
    assert first_minimum(history)[1] < 0.2 * R0
    assert history.gas_mass[0] == pytest.approx(np.pi * R0**2, rel=1e-9)
    below("mass drift", max(drift(history.gas_mass), drift(history.liquid_mass)), 1e-12)


@pytest.mark.parametrize(
    ("ratio", "cells", "profile"),
    [
        *((ratio, (16, 64), "smooth") for ratio in (2, 10, 100, 1e3, 1e4)),
        *((ratio, (16, 64), "jump") for ratio in (100, 1e4)),
        (1e4, (32, 128), "smooth"),
    ],
)
def test_collapse_finishes_and_rebounds(ratio, cells, profile):
    far = 1e5 * max(ratio / 10, 10)
    rayleigh_time = 0.915 * R0 * np.sqrt(1000 / (far - far / ratio))
    bubble = Bubble(
        radius=R0,
        gas_pressure=far / ratio,
        far_pressure=far,
        profile=profile,
        t_end=1.4 * rayleigh_time,
    )
    history = rf.Solver(bubble, cells=cells).run().history
    assert history.t[-1] == bubble.t_end
    assert first_minimum(history)[0] == pytest.approx(rayleigh_time, rel=0.25)
    assert drift(history.gas_mass) < 1e-12


@pytest.mark.parametrize("cells", [(16, 64), (32, 128)])
@pytest.mark.parametrize(("profile", "gas_density"), [("smooth", 1.0), ("jump", 1000.0)])
def test_explosion_finishes(cells, profile, gas_density):
    bubble = Bubble(
        radius=R0, gas_pressure=1e8, gas_density=gas_density, profile=profile, t_end=5e-5
    )
    history = rf.Solver(bubble, cells=cells).run().history
    assert history.radius[-1] > 4 * R0
    assert drift(history.gas_mass) < 1e-12


@cache
def air_against_water():
    bubble = Bubble(
        radius=1.0,
        gas_pressure=1e5,
        gas_density=50.0,
        far_pressure=1e9,
        far_radius=2.0,
        geometry="planar",
        profile="jump",
        t_end=2.4e-4,
    )
    # The shocked air is a thin layer: at the end it spans 22 of these cells.
    return rf.Solver(bubble, cells=(800, 800)).run()


def test_water_against_air_reaches_the_star_state(below):
    history = air_against_water().history
    exact = rf.exact.riemann((50, 0, 1e5), (1000, 0, 1e9), rf.IdealGas(1.4), WATER)
    for pressure, speed in (
        (exact.p_star, exact.u_star),
        (history.wall_pressure[0], history.wall_speed[0]),
    ):
        assert pressure == pytest.approx(14.19e6, abs=0.005e6)
        assert speed == pytest.approx(-482.6, abs=0.05)
    # In water 0.01 m/s is worth 0.1% of this pressure.
    below("final pressure", abs(history.wall_pressure[-1] / exact.p_star - 1), 5e-3)
    below("final speed", abs(history.wall_speed[-1] / exact.u_star - 1), 1e-4)


def test_water_against_air_barely_overshoots_at_the_end(below):
    below("overshoot", -air_against_water().u.min() / 482.6 - 1, 0.01)


def test_water_against_air_settles_once_its_waves_span_some_cells(below):
    # Until then the first cell's mean over the expansion fan is too hot, and drives the wall.
    result = air_against_water()
    speed = result.history.wall_speed[result.history.step >= 20]
    below("the wall's overshoot", -speed.min() / 482.6 - 1, 0.01)
    late = [frame.liquid.u.min() for frame in result.frames if frame.t > 0.1 * result.t]
    below("the liquid's overshoot", -min(late) / 482.6 - 1, 0.01)
