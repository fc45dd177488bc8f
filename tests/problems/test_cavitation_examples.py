"""The examples run, save their plots, and print numbers that theory bears out."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def run_example(tmp_path, monkeypatch):
    def run(name):
        monkeypatch.chdir(tmp_path)
        variables = runpy.run_path(str(EXAMPLES / f"{name}.py"))
        for plot in ("history", "rt"):
            assert (tmp_path / f"{name}_{plot}.png").read_bytes().startswith(b"\x89PNG")
        return variables

    return run


def test_rayleigh_collapse(run_example):
    found = run_example("rayleigh_collapse")
    assert found["collapse_time"] == pytest.approx(102.8696e-6, rel=1e-3)
    assert found["least_radius"] == pytest.approx(0.272257e-3, rel=1e-3)


def test_ultrasound(run_example):
    found = run_example("ultrasound")
    assert np.ptp(found["history"].radius) > 0.3 * found["radius"]
    assert found["departure"] < 0.01


def test_underwater_explosion(run_example):
    found = run_example("underwater_explosion")
    bubble, gauges = found["bubble"], np.array(found["gauges"])
    water = (bubble.liquid_density, 0, bubble.far_pressure)
    gas = (bubble.gas_density, 0, bubble.gas_pressure)
    first_jump = rf.exact.riemann(gas, water, bubble.gas, bubble.liquid).p_star - water[2]
    peaks, arrivals = np.transpose([(g.peak, g.arrival) for g in found["result"].gauges])
    # The shock is weak: it decays nearly as 1 / r, and is a little faster than sound.
    assert peaks == pytest.approx(first_jump * bubble.radius / gauges, rel=0.05)
    sound_arrivals = (gauges - bubble.radius) / bubble.liquid.sound_speed(water[0], water[2])
    assert (arrivals < sound_arrivals).all()
    assert arrivals == pytest.approx(sound_arrivals, rel=0.03)


def test_sonoluminescence(run_example):
    found = run_example("sonoluminescence")
    bubble = found["bubble"]
    # The growth is slow enough to be isothermal, and the collapse ends short of the hard core.
    isothermal, _ = rf.exact.keller_miksis(
        np.linspace(0, 18e-6, 200),
        radius=bubble.radius,
        gas_pressure=bubble.gas_pressure,
        far_pressure=bubble.far_pressure,
        gamma=1.0,
        liquid_density=1000,
        sound_speed=1449,
        surface_tension=bubble.surface_tension,
        viscosity=bubble.viscosity,
    )
    assert found["largest"] == pytest.approx(isothermal.max(), rel=0.02)
    core = bubble.radius * np.cbrt(bubble.gas.covolume * bubble.gas_density)
    assert ((core < found["least"]) & (found["least"] < 1.5 * core)).all()
    assert found["hottest"][2] == pytest.approx(found["hottest"][1], rel=1e-2)
    assert found["hottest"].min() > 1e4


def test_contrast_agent(run_example):
    found = run_example("contrast_agent")
    assert found["shrinkage"] > 3 * found["growth"] > 0
    assert found["departure"] < 1e-3 * found["radius"]


def test_laser_bubble_in_gel(run_example):
    found = run_example("laser_bubble_in_gel")
    model = found["result"].problem.keller_miksis(np.linspace(0, 15e-6, 200))
    assert found["largest"]["gel"] == pytest.approx(model.max(), rel=0.01)
    assert found["largest"]["gel"] < 0.85 * found["largest"]["water"]
