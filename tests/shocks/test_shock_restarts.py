"""Fronts and adaptive grids in files, snapshots, restarts and plots."""

import pickle

import numpy as np
import pytest

import radialflow as rf
from radialflow._files import read_case

REGIONS = [{"r_max": 0.3, "rho": 1, "u": 0, "p": 10}, {"rho": 1, "u": 0, "p": 1}]
AIR = rf.Front((1, 0, 1))
LAYERS = [
    rf.Layer(outer_radius=0.3, eos=rf.IdealGas(5 / 3), initial=(1, 0, 10)),
    rf.Layer(outer_radius=0.35, initial=(1, 0, 1)),
]
SPHERE = {"geometry": "spherical", "t_end": 0.3}
CASES = {
    "front": (rf.Problem(domain=(0, 0.3), initial=(1, 0, 10), outer=AIR, **SPHERE), None),
    "two fronts": (
        rf.Problem(domain=(0.75, 0.9), initial=(1, 0, 3), inner=AIR, outer=AIR, **SPHERE),
        False,
    ),
    "adapt": (rf.Problem(domain=(0, 1), initial=REGIONS, **SPHERE), True),
    "layers": (rf.Layered(layers=LAYERS, outer=rf.Front(), **SPHERE), True),
}


def solver(name, **settings):
    problem, adapt = CASES[name]
    return rf.Solver(problem, cells=60, adapt=adapt, probes=[0.4, 0.65], **settings)


def assert_same(a, b):
    assert np.array_equal([a.r, a.rho, a.u, a.p], [b.r, b.rho, b.u, b.p])
    assert a.gauges == b.gauges


@pytest.mark.parametrize("name", CASES)
def test_copies_go_on_bit_for_bit(name, tmp_path):
    first = solver(name)
    first.run(0.1)
    first.step()
    first.save(tmp_path / "run.h5")
    pickled, snapshot, restarted = pickle.dumps(first), first.snapshot(), first.restart()
    result = first.run()
    assert_same(restarted.run(), result)
    assert_same(rf.Solver.load(tmp_path / "run.h5").run(), result)
    assert_same(pickle.loads(pickled).run(), result)
    first.restore(snapshot)
    assert_same(first.run(), result)


@pytest.mark.filterwarnings("ignore:the pulse crossed")
@pytest.mark.parametrize("name", CASES)
def test_restarts(name):
    first = solver(name)
    half = first.run(0.12)
    others = [first.restart(cells=90), first.restart(adapt=False), rf.Solver.from_result(half)]
    result = first.run()
    for other in others:
        assert other.totals().energy == pytest.approx(half.totals.energy, rel=1e-4)
        for gauge, expected in zip(other.run().gauges, result.gauges, strict=True):
            assert gauge.arrival == pytest.approx(expected.arrival, rel=0.01)
            assert gauge.impulse == pytest.approx(expected.impulse, rel=0.02)


@pytest.mark.parametrize(
    "ambient",
    [
        "{ rho = 1, u = 0, p = 1 }",
        '"air.csv"',
        "[{ r_max = 5, rho = 1, u = 0, p = 1 }, { rho = 2, u = 0, p = 1 }]",
    ],
)
def test_case_files(ambient, tmp_path):
    (tmp_path / "air.csv").write_text("r,rho,u,p\n0,1,0,1\n5,1,0,1\n")
    (tmp_path / "case.toml").write_text(f"""
        [problem]
        geometry = "spherical"
        domain = [0, 0.3]
        t_end = 0.3
        initial = {{ rho = 1, u = 0, p = 10 }}
        outer = {{ kind = "front", ambient = {ambient} }}
        [solver]
        cells = 40
        adapt = true
    """)
    read_case(tmp_path / "case.toml").build({})[0].run(0.1, checkpoint=tmp_path / "run.h5")
    expected = rf.Solver(CASES["front"][0], cells=40, adapt=True)
    expected.run(0.1)
    assert rf.Solver.load(tmp_path / "run.h5").run().p == pytest.approx(expected.run().p, rel=1e-9)


def test_the_history_plot_shows_the_front(tmp_path):
    result = solver("front").run()
    axes = result.plot_history(tmp_path / "history.png").axes[0]
    assert axes.get_ylabel().startswith("front radius")
    assert np.array_equal(axes.lines[0].get_ydata(), result.history.front_radius)
