"""The forms of a coefficient, what is refused, and what files keep."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest

import radialflow as rf


def sutherland(T):
    return 1.458e-6 * T**1.5 / (T + 110.4)


def only_liquid(T):
    if not 273.0 < T < 373.0:
        raise ValueError("not a liquid")
    return 1e-3 * math.exp(-0.02 * (T - 293))


@pytest.mark.parametrize(
    ("function", "low", "high"),
    [
        (sutherland, 1e-9, 1e9),
        (lambda T: T**2.5, 1e-9, 1e9),
        (lambda T: math.sqrt(T), 1e-9, 1e9),
        (lambda T: 0.026, 1e-9, 1e9),
        (lambda T: 2.414e-5 * 10 ** (247.8 / (T - 140)), 250, 1e4),
        (lambda T: -0.8691 + 0.008949 * T - 1.584e-5 * T**2, 130, 435),
        (only_liquid, 273.2, 372.8),
    ],
)
def test_a_function_is_sampled_where_it_holds(function, low, high):
    table = rf.IdealGas(cv=1.0, viscosity=function).viscosity
    T = np.exp(np.random.default_rng(0).uniform(np.log(low), np.log(high), 300))
    assert table(T) == pytest.approx([function(each) for each in T], rel=1e-6, abs=0)


def test_materials_with_tables_are_values():
    gas = rf.IdealGas(cv=717.5, viscosity=sutherland, conductivity=([200, 400], [0.02, 0.03]))
    twin = replace(gas, viscosity=tuple(gas.viscosity))
    assert len({gas, twin, pickle.loads(pickle.dumps(gas))}) == 1
    assert gas != replace(gas, conductivity=0.02)
    assert "conductivity=<table of 2 values, T from 200 to 400>" in repr(gas)
    assert rf.IdealGas(viscosity=0) == rf.IdealGas()


def test_a_sampled_material_keeps_its_coefficients():
    class Mine(rf.Material):
        def pressure(self, rho, e):
            return 0.4 * rho * e

    def cooled(eos):
        problem = rf.Problem(
            geometry="planar",
            domain=(0, 1),
            eos=eos,
            initial=(1, 0, 1),
            outer=rf.Wall(temperature=0.8),
        )
        return rf.Solver(problem, cells=16, stepping="explicit").run(0.2).T

    given = {"cv": 2.5, "conductivity": np.sqrt, "viscosity": 0.01}
    table = rf.Tabulated(Mine(**given), rho=(0.1, 10), e=(0.1, 10))
    assert cooled(table) == pytest.approx(cooled(rf.IdealGas(1.4, **given)), rel=1e-6)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"conductivity": 1.0}, "conductivity needs a temperature.*cv="),
        ({"viscosity": sutherland}, "viscosity needs a temperature.*cv="),
        ({"bulk_viscosity": -1}, "bulk_viscosity = -1"),
        ({"viscosity": "thick"}, "viscosity = 'thick'"),
        ({"viscosity": ([2, 1], [1, 1])}, "ascend"),
        ({"viscosity": ([1, 2], [1, -1])}, "negative"),
        ({"viscosity": ([1, 2], [1])}, "two or more"),
        ({"viscosity": lambda T: -T}, "no usable value"),
        ({"viscosity": lambda rho, T: T}, "TypeError.*temperature alone"),
    ],
)
def test_bad_coefficients_are_refused(given, message):
    with pytest.raises(rf.InputError, match=message):
        rf.IdealGas(**given)


def sphere(eos, **given):
    return rf.Problem(geometry="spherical", domain=(0, 1), eos=eos, initial=(1, 0, 1), **given)


NARROW = rf.IdealGas(cv=2.5, conductivity=([0.5, 1.5], [0.01, 0.02]))


def test_bad_set_ups_are_refused():
    for message, make in {
        "outer.temperature = 2.0.*conducts no heat": lambda: rf.Solver(
            sphere(rf.IdealGas(cv=2.5), outer=rf.Wall(temperature=2))
        ),
        "outer.temperature = 2.0.*from 0.5 to 1.5": lambda: rf.Solver(
            sphere(NARROW, outer=rf.Wall(temperature=2))
        ),
        "no heat passes r = 0": lambda: sphere(NARROW, inner=rf.Wall(temperature=1)),
        "temperature = 0": lambda: rf.FreeSurface(temperature=0),
        "left the range": lambda: rf.Solver(sphere(replace(NARROW, cv=1.0))),
        "MethodThree does not support": lambda: rf.Solver(sphere(NARROW), rf.MethodThree()),
    }.items():
        with pytest.raises(rf.InputError, match=message):
            make()


@pytest.mark.parametrize("stepping", ["explicit", "auto", "implicit"])
def test_leaving_a_table_stops_the_run(stepping):
    squeezed = sphere(NARROW, outer=rf.MovingWall(([0, 10], [1, 0.2])))
    with pytest.raises(rf.SolverError, match="left the range of a conductivity") as caught:
        rf.Solver(squeezed, cells=16, stepping=stepping).run(10)
    assert 1.45 < caught.value.result.T.max() < 1.52


@pytest.mark.parametrize(
    "end",
    [
        rf.Wall(temperature=1.2),
        rf.MovingWall(([0, 1e3], [1, 1.1]), temperature=1.2),
        rf.FreeSurface(1.0, temperature=1.2),
    ],
)
def test_every_kind_of_wall_brings_the_gas_to_its_temperature(end):
    gas = rf.IdealGas(cv=2.5, conductivity=1.0, viscosity=0.1, bulk_viscosity=0.5)
    result = rf.Solver(sphere(gas, outer=end), cells=16).run(30)
    assert pytest.approx(1.2, rel=1e-3) == result.T
    assert np.ptp(result.history.energy - result.history.energy_in) < 1e-11


def test_a_checkpoint_needs_no_python_code(tmp_path):
    bubble = rf.problems.Bubble(
        radius=1e-5,
        gas_pressure=5e4,
        gas=replace(rf.materials.AIR, conductivity=lambda T: 1400 * sutherland(T)),
        surface_tension=0.07,
        coating=rf.Coating(0.5, 1e-8, 0.02),
        vapour_pressure=2e3,
        shear_modulus=1e3,
        t_end=2e-6,
    )
    solver = rf.Solver(bubble, cells=(16, 48))
    solver.advance(1e-6)
    solver.save(tmp_path / "run.h5")
    loaded, original = rf.Solver.load(tmp_path / "run.h5").run(), solver.run()
    assert (loaded.problem.gas, loaded.problem.coating) == (bubble.gas, bubble.coating)
    for name in ("radius", "centre_temperature", "wall_temperature"):
        assert np.array_equal(loaded.history[name], original.history[name])


def test_restarts_keep_the_temperature_of_the_interface():
    gas = replace(rf.materials.AIR, conductivity=0.026)
    solver = rf.Solver(rf.problems.Bubble(radius=1e-4, gas_pressure=1e4, gas=gas, t_end=1.2e-5))
    result = solver.run(1e-5)
    others = [solver.restart(cells=(48, 96)), rf.Solver.from_result(result)]
    least = solver.run().history.radius.min()
    for history in (other.run().history for other in others):
        assert history.wall_temperature == pytest.approx(293.15, rel=1e-9)
        assert history.radius.min() == pytest.approx(least, rel=1e-3)


CASE = """
[problem]
geometry = "spherical"
domain = [0, 1]
t_end = 0.1
initial = { rho = 1, u = 0, p = 1 }
outer = { kind = "wall", temperature = 1.2 }

[problem.eos]
kind = "ideal"
cv = 2.5
conductivity = { T = [0.5, 1.5], values = [0.01, 0.02] }
"""


def test_a_case_file(tmp_path):
    from radialflow._cli import main

    (tmp_path / "case.toml").write_text(CASE)
    assert main(["run", str(tmp_path / "case.toml"), "--output", str(tmp_path / "out.h5")]) == 0
    stored = rf.read_result(tmp_path / "out.h5")
    expected = rf.Solver(sphere(NARROW, outer=rf.Wall(temperature=1.2))).run(0.1)
    assert np.array_equal(stored.T, expected.T)
    assert stored.problem.outer == rf.Wall(temperature=1.2)


def test_the_history_plot_shows_the_temperatures(tmp_path):
    result = rf.Solver(sphere(NARROW, outer=rf.Wall(temperature=1.2)), history=True).run(0.1)
    (axes,) = (
        axes
        for axes in result.plot_history(tmp_path / "h.png").axes
        if axes.get_ylabel() == "temperature"
    )
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["centre", "wall"]
    assert np.array_equal(axes.lines[0].get_ydata(), result.history.centre_temperature)
