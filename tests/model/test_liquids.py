"""The stiffened gas, with every method, and its presets."""

import numpy as np
import pytest

import radialflow as rf
from radialflow import materials

METHODS = [rf.Balanced, rf.MethodOne, rf.MethodTwo, rf.MethodThree]


@pytest.mark.parametrize(
    ("name", "sound_speed"), [("WATER", 1625), ("WATER_ACOUSTIC", 1449), ("WATER_CHANG_LIOU", 1500)]
)
def test_presets_have_their_stated_sound_speed(name, sound_speed):
    assert name in materials.__all__
    assert getattr(materials, name).sound_speed(1000, 1e5) == pytest.approx(sound_speed, abs=0.5)


@pytest.mark.parametrize("method", METHODS)
def test_water_pulled_apart_keeps_its_tension(method):
    problem = rf.Problem(
        geometry="planar",
        domain=(0, 1),
        eos=materials.WATER,
        initial=lambda r: (1000, 10 * np.sign(r - 0.5), 1e5),
        inner=rf.Outflow(),
        outer=rf.Outflow(),
        t_end=2e-4,
    )
    result = rf.Solver(problem, method(), cells=200).run()
    middle = result.p[np.abs(result.r - 0.5) < 0.1]
    print(f"{middle.mean() / 1e6:.4f} MPa")
    assert middle == pytest.approx(-16.01e6, abs=0.005e6)


@pytest.mark.parametrize("method", METHODS)
def test_spherical_pulse_in_water_under_tension(method, below):
    ambient, height = -1e7, 1e3
    travel = 0.4

    def pulse(r):
        return height * np.exp(-(((r - 1.5) / 0.1) ** 2))

    c = np.sqrt(4.4 * (6e8 + ambient) / 1000)
    problem = rf.Problem(
        geometry="spherical",
        domain=(0.5, 2.5),
        eos=materials.WATER,
        initial=lambda r: (1000 + pulse(r) / c**2, 0, ambient + pulse(r)),
        inner=rf.Outflow(),
        outer=rf.Outflow(),
        t_end=travel / c,
    )
    result = rf.Solver(problem, method(), cells=200).run()
    r = result.r
    exact = ((r - travel) * pulse(r - travel) + (r + travel) * pulse(r + travel)) / (2 * r)
    below("error", np.abs(result.p - ambient - exact).max() / height, 2e-3)
