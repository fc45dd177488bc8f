import os
import pickle
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._output._results import read_result
from radialflow._run import _settings

PULSE = ([0.0, 1e-6, 1e-6, 1e-3], [1e5, 2e5, 5e5, 1e5])


def tube(**changes):
    arguments = {"geometry": "spherical", "domain": (0.5, 1.5), "initial": (1, 0, 1), "t_end": 9}
    return rf.Problem(**arguments | changes)


def bubble(far_pressure=PULSE):
    return rf.problems.Bubble(radius=1e-3, gas_pressure=1e5, far_pressure=far_pressure, t_end=2e-5)


def from_profile():
    Path("start.csv").write_text("r,rho,u,p\n0.5,2,0,3\n1.5,1,0,1\n")
    problem = tube(initial=rf.read_profile("start.csv"))
    os.remove("start.csv")
    return rf.Solver(problem, cells=32, stretch="geometric", dt=1e-3)


def steered():
    solver = rf.Solver(tube(inner=rf.MovingWall()), cells=32)
    solver.set_wall_motion("inner", 0.01, 0.002)
    return solver


SOLVERS = {
    "blast": lambda: rf.Solver(rf.problems.Sedov(), probes=[0.1, 0.2], frames=[1e-4, 3e-3, 0.5]),
    "driven bubble": lambda: rf.Solver(bubble(), cells=(12, 24), probes=[2e-3]),
    "paper method": lambda: rf.Solver(
        rf.problems.Sod(t_end=2), rf.MethodOne(weight_power=1, splitting="pointwise"), history=7
    ),
    "advection": lambda: rf.Solver(rf.problems.Advection(), cells=400, history=True, frames=9),
    "acoustics": lambda: rf.Solver(rf.problems.Acoustics(amplitude=1e-2), cfl=0.1),
    "noh": lambda: rf.Solver(rf.problems.Noh(geometry="cylindrical"), cells=np.int64(200)),
    "guderley": lambda: rf.Solver(rf.problems.Guderley()),
    "profile": from_profile,
    "arrays": lambda: rf.Solver(
        tube(initial=(np.linspace(1, 2, 32), 0, np.float32(1)), eos=rf.StiffenedGas(2, 3)), cells=32
    ),
    "signals": lambda: rf.Solver(
        tube(
            inner=rf.MovingWall(([0, 4, 9], [0.5, 0.6, 0.5])),
            outer=rf.NonReflecting(([0, 1, 9], [0, 0.1, 0]), far_pressure=1.01),
        ),
        cells=32,
        stretch=2,
    ),
    "steered wall": steered,
}


def stepped(solver, steps):
    for _ in range(steps):
        solver.step()
    return solver


@pytest.mark.parametrize("name", SOLVERS)
def test_a_restart_changes_no_bit(name, assert_same):
    first = stepped(SOLVERS[name](), 100)
    first.save("run.h5")
    assert_same(read_result("run.h5"), first.result())
    loaded, straight = stepped(rf.Solver.load("run.h5"), 100), stepped(SOLVERS[name](), 200)
    assert_same(loaded.result(), straight.result())
    np.testing.assert_array_equal(loaded.snapshot(), straight.snapshot())
    assert os.listdir() == ["run.h5"]


def test_a_thinned_history_restarts_too(monkeypatch, assert_same):
    monkeypatch.setattr(_settings, "AUTOMATIC_HISTORY_ROWS", 64)
    stepped(SOLVERS["blast"](), 101).save("run.h5")
    straight = stepped(SOLVERS["blast"](), 300).result()
    assert straight.history.t.size <= 65
    assert_same(stepped(rf.Solver.load("run.h5"), 199).result(), straight)


def test_a_hosts_change_stays_out_of_the_recorded_past(assert_same):
    solver = stepped(rf.Solver(tube(), probes=[1.0]), 3)
    solver.set_primitives(2.0, 0.0, 3.0)
    solver.save("run.h5")
    assert_same(stepped(rf.Solver.load("run.h5"), 3).result(), stepped(solver, 3).result())


class Ripple(rf.Problem):
    geometry, domain, t_end = "planar", (0.0, 1.0), 5.0

    def initial(self, r):
        return 1.0, 0.0, 1.0 + r


class HotSedov(rf.problems.Sedov):
    pass


class Damped(rf.MethodThree):
    def residual(self, stage):
        return 0.5 * super().residual(stage)


def open_sod():
    problem = rf.problems.Sod()
    problem.outer = rf.Outflow()
    return problem


@pytest.mark.parametrize(
    ("make", "part"),
    [
        (lambda: tube(initial=lambda r: (r, 0, r)), "problem.initial"),
        (lambda: tube(outer=rf.Prescribed(lambda r, t: (1, 0, 1 + t))), "problem.outer.f"),
        (lambda: tube(inner=rf.MovingWall(lambda t: 0.5 + t**2 / 99)), "problem.inner.radius"),
        (lambda: bubble(lambda t: 1e5 + 1e11 * t), "problem.far_pressure"),
        (Ripple, "Ripple"),
        (HotSedov, "HotSedov"),
        (open_sod, "Sod"),
    ],
)
def test_python_code_is_asked_for_by_name(make, part, assert_same):
    solver = stepped(rf.Solver(make()), 10)
    solver.save("run.h5")
    with pytest.raises(rf.InputError, match=rf"run.h5.*{part}.*problem=\.\.\."):
        rf.Solver.load("run.h5")
    assert_same(read_result("run.h5"), solver.result())
    assert read_result("run.h5").problem is None
    loaded = rf.Solver.load("run.h5", problem=make())
    assert_same(stepped(loaded, 10).result(), stepped(solver, 10).result())


def test_a_python_method_is_asked_for_by_name(assert_same):
    solver = stepped(rf.Solver(rf.problems.Sod(), Damped(), cells=16), 3)
    solver.save("run.h5")
    with pytest.raises(rf.InputError, match=r"Damped.*discretization=\.\.\."):
        rf.Solver.load("run.h5")
    for wrong, key in ((rf.MethodThree(), "python_class"), (Damped(epsilon=1.0), "epsilon")):
        with pytest.raises(rf.InputError, match=f"solver.method.{key}"):
            rf.Solver.load("run.h5", discretization=wrong)
    assert_same(rf.Solver.load("run.h5", discretization=Damped()).run(), solver.run())
    assert pickle.loads(pickle.dumps(solver.result())).t == solver.t


@pytest.mark.parametrize(
    ("saved", "given", "message"),
    [
        (tube(), tube(eos=rf.IdealGas(1.5)), r"problem.eos.gamma = 1.5: run.h5 has 1.4"),
        (tube(), tube(outer=rf.Outflow()), r"problem.outer.kind = 'outflow'"),
        (tube(), "sedov", "give an object"),
        (bubble(), bubble((PULSE[0], [1e5] * 4)), "problem.far_pressure.values"),
        (bubble(lambda t: 1e5 + 1e11 * t), bubble(lambda t: 1e5), "problem.far_pressure gives"),
    ],
)
def test_another_problem_is_refused(saved, given, message):
    stepped(rf.Solver(saved), 3).save("run.h5")
    with pytest.raises(rf.InputError, match=message):
        rf.Solver.load("run.h5", problem=given)


def test_checkpoints_leave_the_steps_as_they_are(assert_same):
    saved_steps = []

    def look(solver):
        saved_steps.append(read_result("run.h5").stats.steps)

    result = SOLVERS["blast"]().run(
        0.05, callback=look, every=20, checkpoint="run.h5", checkpoint_every=1e-9
    )
    assert saved_steps[:2] == [20, 40]
    assert_same(result, SOLVERS["blast"]().run(0.05))
    assert_same(read_result("run.h5"), result)


@pytest.mark.parametrize(
    "boundary",
    [
        rf.Prescribed(lambda r, t: (1, 0, 1 if t < 0.05 else np.nan)),
        rf.MovingWall(([0, 9], [1.5, 0.1])),
    ],
)
def test_a_breakdown_is_saved(boundary):
    with pytest.raises(rf.SolverError, match=r"saved in run\.h5") as caught:
        rf.Solver(tube(outer=boundary), cells=16).run(checkpoint="run.h5")
    assert read_result("run.h5").t == caught.value.t > 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"checkpoint_every": 1}, "give a checkpoint path"),
        ({"checkpoint": "a.h5", "checkpoint_every": 0}, "checkpoint_every = 0"),
        ({"checkpoint": "taken.h5"}, "taken.h5 exists"),
        ({"checkpoint": "nowhere/a.h5"}, "directory that does not exist"),
        ({"checkpoint": "a.csv"}, "wrong ending"),
        ({"checkpoint": True}, "give the path"),
    ],
)
def test_a_bad_checkpoint_is_refused_before_the_run(options, message):
    Path("taken.h5").touch()
    solver = rf.Solver(tube())
    with pytest.raises(rf.InputError, match=message):
        solver.run(**options)
    assert solver.stats.steps == 0


def test_a_checkpoint_has_the_settings_as_they_were_given(tmp_path):
    probes = [0.3]
    solver = rf.Solver(rf.problems.Sod(), cells=16, probes=probes, adapt=np.True_, history=np.True_)
    probes.append(0.6)
    solver.advance(0.02)
    solver.save(tmp_path / "run.h5")
    loaded = rf.Solver.load(tmp_path / "run.h5")
    assert loaded.result().history.probe_radii.tolist() == [0.3]
    np.testing.assert_array_equal(loaded.get_state(), solver.get_state())
