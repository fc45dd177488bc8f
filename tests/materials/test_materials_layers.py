"""Layers of real materials, with default settings, against exact solutions and another code."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from materials_cases import SHYUE, TUBES, tube_error

import radialflow as rf
from radialflow import materials
from radialflow._verify._norms import Convergence, run
from radialflow.materials import AIR_NASG, ALUMINIUM, COPPER, TNT, WATER_NASG

PAIRS = {name: (eos, eos, *rest) for name, (eos, *rest) in TUBES.items()} | {
    "tnt on water": (TNT, WATER_NASG, (1630, 0, 8.38e9), (997, 0, 1e5), 1.5e-4),
    "tnt on copper": (TNT, COPPER, (1630, 0, 8.38e9), (8930, 0, 1e5), 1.5e-4),
    "copper on aluminium": (COPPER, ALUMINIUM, (8930, 2000, 1e5), (2703, 0, 1e5), 1e-4),
}


def two_layers(left_eos, right_eos, left, right, t_end):
    return rf.Layered(
        geometry="planar",
        inner_radius=-1,
        layers=[rf.Layer(0, left_eos, left), rf.Layer(1, right_eos, right)],
        inner=rf.Outflow(),
        t_end=t_end,
    )


def test_shyues_tube_converges_to_the_published_star_state(below):
    def miss(cells):
        result = run(two_layers(*PAIRS["jwl"]), cells=cells)
        # The shock sheds faint noise as it crosses each cell, so take means.
        history, late = result.history, result.history.t > result.t / 2
        sides = [np.linspace(*speeds) * result.t for speeds in ((0.5, 1.5), (1.8, 2.1))]
        found = {
            "p": history.interface_pressures[late].mean(),
            "u": history.interface_speeds[late].mean(),
            "rho": np.interp(sides, result.r, result.rho).mean(axis=1),
        }
        return max(np.max(abs(found[name] / star - 1)) for name, star in SHYUE.items())

    grids = (50, 100, 200, 400)
    errors = [miss(cells) for cells in grids]
    below("star state", errors[-1], 5e-4)
    assert Convergence(grids, errors).order() > 0.8


@pytest.mark.parametrize("name", PAIRS)
def test_two_layers_converge_to_the_exact_solution(name, below):
    left_eos, right_eos, left, right, _ = PAIRS[name]
    exact = rf.exact.riemann(left, right, left_eos, right_eos)
    grids = (25, 50, 100)
    results = [run(two_layers(*PAIRS[name]), cells=cells) for cells in grids]
    errors = [tube_error(result, exact) for result in results]
    print(errors, "order", order := Convergence(grids, errors).order())
    below("error", errors[-1], 1e-2)
    assert order > 0.8
    history = results[-1].history
    below("contact", abs(history.interfaces[-1, 0] / (exact.u_star * history.t[-1]) - 1), 3e-3)
    late = history.t > history.t[-1] / 2
    below("p", abs(history.interface_pressures[late].mean() / exact.p_star - 1), 2e-3)


def test_sound_crosses_three_layers_as_in_linear_theory(below):
    # Sound takes a unit of time to cross each layer, so every echo is the same pulse in time.
    ambient, height, t_end = 8.38e9, 100.0, 2.9
    stack = [(WATER_NASG, 1250), (COPPER, 9400), (TNT, 1630)]
    c = np.array([eos.sound_speed(rho, ambient) for eos, rho in stack])
    z = c * [rho for _, rho in stack]
    edges = np.concatenate([[0], np.cumsum(c * [2, 1, 2])])

    def shape(delay):
        return np.exp(-((delay / 0.2) ** 2))

    def incident(r):
        p = height * shape(r / c[0] - 1)
        return stack[0][1] + p / c[0] ** 2, p / z[0], ambient + p

    def exact(k, r):
        first, second = (z[1:] - z[:-1]) / (z[1:] + z[:-1])
        x = (r - edges[k]) / c[k]

        def train(t):
            """The wave that leaves the first interface into the middle layer."""
            return (1 + first) * sum((-first * second) ** n * shape(t - 1 - 2 * n) for n in (0, 1))

        if k == 0:
            t = t_end - (2 - x)
            return first * shape(t - 1) + (1 - first) * second * train(t - 2)
        if k == 1:
            return train(t_end - x) + second * train(t_end - (2 - x))
        return (1 + second) * train(t_end - 1 - x)

    states = [incident, *((rho, 0, ambient) for _, rho in stack[1:])]
    layers = [rf.Layer(edges[k + 1], stack[k][0], states[k]) for k in range(3)]
    problem = rf.Layered(geometry="planar", layers=layers, inner=rf.NonReflecting(), t_end=t_end)
    grids, errors = (25, 50, 100), []
    for cells in grids:
        found = run(problem, cells=(2 * cells, cells, 2 * cells)).layers
        misses = [(one.p - ambient) / height - exact(k, one.r) for k, one in enumerate(found)]
        errors.append(abs(np.concatenate(misses)).max())
    print(errors, "order", order := Convergence(grids, errors).order())
    below("error", errors[-1], 1e-5)
    assert order >= 4


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
@pytest.mark.parametrize("outer", [rf.Wall(), rf.FreeSurface(1e5), rf.NonReflecting()], ids=repr)
def test_a_cased_charge_keeps_each_mass_and_closes_its_energy_budget(geometry, outer, below):
    layers = [
        rf.Layer(0.05, TNT, (1630, 0, 8.38e9)),
        rf.Layer(0.06, COPPER, (8930, 0, 1e5)),
        rf.Layer(0.1, materials.WATER_THERMAL, (1015, 0, 1e5)),
        rf.Layer(0.2, AIR_NASG, (1.2, 0, 1e5)),
    ]
    problem = rf.Layered(geometry=geometry, layers=layers, outer=outer, t_end=6e-5)
    history = run(problem, cells=(24, 8, 24, 24)).history
    assert history.interfaces[-1, 0] > 0.06
    below("mass", abs(history.layer_masses / history.layer_masses[0] - 1).max(), 1e-12)
    below("energy", abs((history.energy - history.energy_in) / history.energy[0] - 1).max(), 1e-12)
    if isinstance(outer, rf.Wall):
        below("work of a wall", abs(history.energy_in).max() / history.energy[0], 1e-12)


def first_minimum(t, radius):
    """The vertex of a parabola through the three rows around the least radius."""
    k = radius.argmin()
    curve = np.polynomial.Polynomial.fit(t[k - 1 : k + 2], radius[k - 1 : k + 2], 2)
    (when,) = curve.deriv().roots()
    return when, curve(when)


def test_a_collapse_with_covolumes_agrees_with_apecss(below):
    rows = (Path(__file__).parents[1] / "data" / "nasg_collapse.csv").read_text().splitlines()
    when, least = first_minimum(*np.loadtxt(rows[rows.index("t,R") + 1 :], delimiter=",").T)
    bubble = rf.problems.Bubble(
        radius=1e-3,
        gas=AIR_NASG,
        gas_pressure=1e3,
        gas_density=0.04480877,
        liquid=WATER_NASG,
        liquid_density=997,
        t_end=9.4e-5,
    )
    history = run(bubble).history
    found = first_minimum(history.t, history.radius)
    below("time of collapse", abs(found[0] / when - 1), 1e-3)
    below("least radius", abs(found[1] / least - 1), 0.02)


def test_a_nucleus_in_ultrasound_grows_a_hundred_times_and_rebounds_from_its_hard_core():
    bubble = rf.problems.Bubble(
        radius=1e-6,
        gas=AIR_NASG,
        gas_pressure=2.44e5,
        gas_temperature=293.15,
        surface_tension=0.072,
        viscosity=1e-3,
        far_pressure=lambda t: 1e5 - 1e6 * np.sin(2 * np.pi * 1e5 * t),
        t_end=1.2e-5,
    )

    def has_rebounded(solver):
        wall = solver.wall_state()
        return solver.t > 1e-5 and wall.speed > 0 and wall.radius > 0.4e-6

    radius = rf.Solver(bubble).run(callback=has_rebounded, every=50).history.radius
    least = radius[radius.argmax() :].min()
    print(f"largest radius {radius.max():.4g}, least {least:.4g}")
    assert radius.max() > 100e-6
    hard_core = 1e-6 * (AIR_NASG.covolume * AIR_NASG.density(2.44e5, 293.15)) ** (1 / 3)
    assert hard_core < least < 1.05 * hard_core < radius[-1] / 2


def test_the_example_of_a_cased_charge(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "cased_charge.py"))
    # The case cannot carry off more energy than the products held.
    masses, charge = found["history"].layer_masses[0], found["charge"]
    limit = np.sqrt(2 * TNT.energy(1630, 8.38e9) * masses[0] / masses[1])
    assert 0.6 * limit < found["speed"] < limit
    assert found["result"].t == charge.t_end
    assert (tmp_path / "cased_charge.png").read_bytes().startswith(b"\x89PNG")
