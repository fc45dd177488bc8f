"""Layers of real materials, with default settings, against exact solutions and another code."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify import _material_cases as cases
from radialflow._verify._bubble_cases import minimum_off_apecss
from radialflow._verify._norms import Convergence
from radialflow._verify._references import SHYUE
from radialflow.materials import AIR_NASG, TNT

PAIRS = cases.TUBES | cases.PAIRS


def test_shyues_tube_converges_to_the_published_star_state(below):
    def miss(cells):
        result = cases.layered(PAIRS["JWL"], cells)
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
    jump = PAIRS[name]
    found = cases.layer_convergence(jump)
    print("order", found.order())
    below("error", found.errors[-1], 1e-2)
    assert found.order() > 0.8
    exact = cases.solution(jump)
    history = cases.layered(jump, found.cells[-1]).history
    below("contact", abs(history.interfaces[-1, 0] / (exact.u_star * history.t[-1]) - 1), 3e-3)
    late = history.t > history.t[-1] / 2
    below("p", abs(history.interface_pressures[late].mean() / exact.p_star - 1), 2e-3)


def test_sound_crosses_three_layers_as_in_linear_theory(below):
    below("error", cases.echoes().errors[-1], 1e-5)
    assert cases.echoes().order() >= 4


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
@pytest.mark.parametrize("outer", [rf.Wall(), rf.FreeSurface(1e5), rf.NonReflecting()], ids=repr)
def test_a_cased_charge_keeps_each_mass_and_closes_its_energy_budget(geometry, outer, below):
    result = cases.cased_charge(geometry, outer)
    history = result.history
    assert history.interfaces[-1, 0] > 0.06
    below("drift", cases.layer_drift(result), 1e-12)
    if isinstance(outer, rf.Wall):
        below("work of a wall", abs(history.energy_in).max() / history.energy[0], 1e-12)


def test_a_collapse_with_covolumes_agrees_with_apecss(below):
    time, radius = abs(minimum_off_apecss())
    below("time of collapse", time, 1e-3)
    below("least radius", radius, 0.02)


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
