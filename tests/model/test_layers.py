"""Layers: their interfaces, their grids and their initial data."""

import pickle

import numpy as np
import pytest

import radialflow as rf
from radialflow.materials import AIR, AIR_NASG, ARGON, COPPER, TNT, WATER, WATER_NASG

GAS = rf.IdealGas()


def tube(left=(GAS, (1, 0, 1)), right=(GAS, (0.125, 0, 0.1)), **options):
    layers = [rf.Layer(0.5, *left), rf.Layer(1.0, *right)]
    return rf.Layered(**{"geometry": "planar", "layers": layers} | options)


def charge(**options):
    layers = [
        rf.Layer(0.0527, TNT, (1630, 0, 8.38e9), **options),
        rf.Layer(1.5, AIR, (1.225, 0, 101325)),
    ]
    return rf.Layered(geometry="spherical", layers=layers, outer=rf.NonReflecting(), t_end=4e-4)


def gaps(problem, z, cells=100):
    return np.diff(rf.Solver(problem, cells=cells).result().layers[z].r)


@pytest.mark.parametrize(
    ("left", "right", "t"),
    [
        ((AIR, (10, 0, 1e6)), (ARGON, (1.6, 0, 1e5)), 5e-4),
        ((TNT, (1630, 0, 8.38e9)), (WATER_NASG, (997, 0, 1e5)), 5e-5),
        ((COPPER, (8930, 500, 1e5)), (WATER, (1000, 0, 1e5)), 1e-4),
    ],
)
def test_an_interface_follows_the_exact_contact(left, right, t):
    history = rf.Solver(tube(left, right, inner=rf.Outflow()), cells=80).run(t).history
    exact = rf.exact.riemann(left[1], right[1], left[0], right[0])
    assert history.interface_speeds[-1, 0] == pytest.approx(exact.u_star, rel=2e-3)
    assert history.interface_pressures[-1, 0] == pytest.approx(exact.p_star, rel=2e-3)
    assert history.interfaces[-1, 0] - 0.5 == pytest.approx(exact.u_star * t, abs=0.05 * 0.5 / 80)


def test_results_by_layer():
    states = (2, 0, 3), (1, 0, 1), (4, 0, 1)
    layers = [rf.Layer(r, GAS, state) for r, state in zip((1, 2, 3), states, strict=True)]
    problem = rf.Layered(geometry="cylindrical", layers=layers, outer=rf.NonReflecting())
    result = rf.Solver(problem, cells=(20, 30, 40), frames=[0.5]).run(3.0)
    history = result.history
    assert isinstance(problem, rf.Problem) and problem.domain == (0, 3)
    for frame in (result, result.frames[0]):
        assert [layer.r.size for layer in frame.layers] == [20, 30, 40]
        np.testing.assert_equal(np.concatenate([layer.p for layer in frame.layers]), frame.p)
    assert result.layers[1].r[-1] < history.interfaces[-1, 1] < result.layers[2].r[0]
    np.testing.assert_allclose(history.layer_masses[0], np.pi * np.array([2, 3, 20]), rtol=1e-6)
    np.testing.assert_allclose(history.layer_masses / result.totals.layer_masses, 1, rtol=1e-13)
    np.testing.assert_allclose(history.energy - history.energy_in, history.energy[0], rtol=1e-13)
    assert not hasattr(result, "gas") and "radius" not in history


def test_one_layer_is_a_plain_problem():
    common = {"geometry": "spherical", "outer": rf.NonReflecting(), "t_end": 0.3}
    plain = rf.Solver(rf.Problem(domain=(0, 1), initial=lambda r: (1, 0, 2 - r), **common)).run()
    layers = [rf.Layer(1, initial=lambda r: (1, 0, 2 - r))]
    result = rf.Solver(rf.Layered(layers=layers, **common)).run()
    np.testing.assert_equal(result.layers[0].p, plain.p)
    assert result.history.interfaces.shape == (2, 0)
    assert result.totals.layer_masses == (plain.totals.mass,)


def test_a_bubble_is_two_layers():
    bubble = rf.problems.Bubble(
        radius=1e-3, gas_pressure=1e4, gas=AIR_NASG, liquid=WATER_NASG, surface_tension=0.07
    )
    outer = rf.NonReflecting(far_pressure=1e5)
    twin = rf.Layered(geometry="spherical", layers=bubble.layers, outer=outer)
    ours, theirs = (
        rf.Solver(problem, cells=(12, 32), stepping="explicit").run(3e-5)
        for problem in (bubble, twin)
    )
    assert isinstance(bubble, rf.Layered)
    for name in ("interfaces", "interface_speeds", "interface_pressures", "layer_masses"):
        np.testing.assert_equal(ours.history[name], theirs.history[name])
    np.testing.assert_equal(ours.gas.T, theirs.layers[0].T)
    assert all(series.ndim == 1 for series in ours.history.values())


def test_surface_tension_holds_a_drop_at_rest():
    layers = [
        rf.Layer(1e-6, WATER, (1000, 0, 1e5 + 2 * 0.07 / 1e-6), surface_tension=0.07),
        rf.Layer(1e-5, AIR, (1.2, 0, 1e5)),
    ]
    history = rf.Solver(rf.Layered(geometry="spherical", layers=layers), cells=16).run(1e-8).history
    np.testing.assert_allclose(history.interfaces, 1e-6, rtol=1e-10)
    np.testing.assert_allclose(history.interface_pressures, 1e5, rtol=1e-8)


def test_default_grids():
    crowded, geometric = gaps(charge(), 0), gaps(charge(), 1)
    assert crowded[-1] / crowded[0] == pytest.approx(0.02, rel=0.2)
    np.testing.assert_allclose(geometric[1:] / geometric[:-1], (1.5 / 0.0527) ** (1 / 100))
    inward = gaps(tube(right=(GAS, (1, 0, 100))), 1)
    assert inward[0] / inward[-1] == pytest.approx(0.02, rel=0.2)
    beside_a_cavity = tube((GAS, (0.02, 0, 2e3)), (WATER, (1000, 0, 1e5)))
    for even in (gaps(tube(), 0), gaps(charge(stretch=1), 0), gaps(beside_a_cavity, 1)):
        np.testing.assert_allclose(even, even[0])
    assert rf.Solver(charge(), cells=(8, 32)).run().t == 4e-4


def test_the_default_grid_gives_a_charge_its_blast(below):
    def reach(cells):
        return rf.Solver(charge(), cells=(cells, 100)).run().history.interfaces[-1, 0]

    below("the products' radius on 32 cells against 96", abs(reach(32) / reach(96) - 1), 0.01)


def test_every_form_of_initial_data(tmp_path):
    (tmp_path / "a.csv").write_text("r,rho,u,p\n0,1,0,1\n5,6,0,1\n")
    regions = [{"r_max": 0.53, "rho": 3, "u": 0, "p": 1}, {"rho": 1, "u": 0, "p": 1}]
    forms = (
        regions,
        rf.read_profile(tmp_path / "a.csv"),
        lambda r: (r, 0, 1),
        (np.full(20, 7.0), 0, 1),
    )
    layers = [rf.Layer(z + 1, initial=form) for z, form in enumerate(forms)]
    problem = rf.Layered(geometry="planar", layers=layers)
    masses = rf.Solver(problem, cells=20).totals().layer_masses
    np.testing.assert_allclose(masses, [3 * 0.53 + 0.47, 2.5, 2.5, 7], rtol=1e-10)
    np.testing.assert_allclose(problem.initial(np.array([0.1, 1.0, 2.5]))[0], [3, 2, 2.5])


def test_restarts_keep_each_layer():
    solver = rf.Solver(charge(), cells=(24, 64), probes=[0.5])
    early = solver.run(1e-4)
    finer, copy = solver.restart(cells=80), pickle.loads(pickle.dumps(solver))
    from_result = rf.Solver.from_result(early)
    np.testing.assert_allclose(finer.totals().layer_masses, early.totals.layer_masses, rtol=1e-13)
    end = solver.run()
    np.testing.assert_equal(copy.run().p, end.p)
    for other, tolerance in ((from_result, 1e-6), (finer, 5e-3)):
        radii = other.run().history.interfaces
        assert radii[0, 0] == 0.0527
        assert radii[-1, 0] == pytest.approx(end.history.interfaces[-1, 0], rel=tolerance)


def test_a_snapshot_serves_a_solver_with_other_probes():
    solver = rf.Solver(tube(), cells=16, probes=[0.2])
    solver.advance(0.1)
    for probes in ([], [0.3], [0.3, 0.7]):
        other = rf.Solver(tube(), cells=16, probes=probes)
        other.restore(solver.snapshot())
        np.testing.assert_equal(other.get_state(), solver.get_state())


def test_a_layer_that_leaves_stops_the_run():
    stream = (GAS, (1, 2, 1))
    with pytest.raises(rf.SolverError, match="about to leave"):
        rf.Solver(tube(stream, stream, inner=rf.Outflow(), outer=rf.Outflow()), cells=8).run(1)


class Mine(rf.Material):
    def pressure(self, rho, e):
        return 0.4 * rho * e


def layered(*layers, **options):
    return rf.Layered(**{"geometry": "spherical", "layers": list(layers)} | options)


def plain(radius, **options):
    return rf.Layer(radius, **{"initial": (1, 0, 1)} | options)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: layered(), "layers = .*list of Layer"),
        (lambda: layered((1, GAS)), r"layers\[0\] = .*Layer"),
        (lambda: layered(plain(2), plain(1)), r"layers\[1\].outer_radius = 1.0: .*above 2"),
        (lambda: layered(plain(1), inner_radius=-1), "inner_radius = -1"),
        (lambda: layered(plain(1, surface_tension=1)), "no interface outside"),
        (lambda: rf.Layer(1), "initial = None"),
        (lambda: plain(1, eos=Mine()), r"eos = Mine\(\) is written in Python.*Tabulated"),
        (lambda: plain(1, stretch=-1), "stretch = -1"),
        (lambda: rf.Solver(layered(plain(1, stretch="geometric"))), r"layers\[0\].stretch"),
        (lambda: tube(inner=rf.Periodic(), outer=rf.Periodic()), "needs one layer"),
        (lambda: rf.Solver(tube(), cells=(8, 8, 8)), "each of the 2 layers"),
        (lambda: rf.Solver(tube(), cells=(8, 2)), r"cells\[1\] = 2"),
        (lambda: rf.Solver(tube(), stretch=2), "give it to a Layer"),
        (lambda: rf.Solver(tube(), rf.MethodTwo()), "does not support Layered"),
        (
            lambda: rf.Solver(tube(right=(AIR_NASG, (700, 0, 1e5)))),
            r"layers\[1\].initial is out of range at r = .*NASG.*rho = 700.*covolume",
        ),
        (
            lambda: rf.problems.Bubble(radius=1, gas_pressure=1, gas=AIR_NASG, gas_density=700),
            "gas_density and gas_pressure are out of range: NASG.*rho = 700",
        ),
    ],
)
def test_bad_input(attempt, message):
    with pytest.raises(rf.InputError, match=message):
        attempt()


def test_a_run_that_leaves_a_table_names_it_and_the_state():
    piston = rf.MovingWall(lambda t: t)
    table = rf.Tabulated(Mine(), rho=(0.1, 0.2), e=(1, 4))
    with pytest.raises(rf.SolverError, match=r"Mine.* in layer 1 has no state with rho = ") as stop:
        rf.Solver(tube((GAS, (1, 0, 0.12)), (table, (0.125, 0, 0.1)), inner=piston)).run(0.4)
    assert stop.value.t > 0 and stop.value.result.layers[1].rho.max() <= 0.2


def test_a_grid_that_is_too_steep_is_told_the_cells_that_will_do():
    problem = rf.Problem(geometry="spherical", domain=(1e-4, 1), initial=(1, 0, 1), t_end=1e-3)
    with pytest.raises(rf.InputError, match="widths change too fast") as refusal:
        rf.Solver(problem, cells=10, stretch="geometric")
    enough = int(str(refusal.value).partition("such as cells = ")[2])
    result = rf.Solver(problem, cells=enough, stretch="geometric").run()
    assert result.p == pytest.approx(1, abs=1e-9)
