"""Callbacks that move the clock, snapshots of other set-ups, and a second thread."""

import copy
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import pytest

import radialflow as rf
from radialflow._run._fingerprint import fingerprint
from radialflow.problems import Bubble, Sod


def assert_times_rise(result):
    assert (np.diff(result.history.t) > 0).all()
    assert (np.diff([frame.t for frame in result.frames]) > 0).all()
    assert result.history.t[-1] == result.t >= result.frames[-1].t


@pytest.mark.parametrize("frames", [9, np.linspace(0, 0.2, 9)])
@pytest.mark.parametrize(
    "move",
    [lambda s: s.step(0.05), lambda s: s.advance(s.t + 0.3), lambda s: s.run(s.t + 0.3)],
    ids=["step", "advance", "run"],
)
def test_a_callback_that_passes_the_end_ends_the_run_at_the_true_time(move, frames):
    solver = rf.Solver(Sod(), history=True, frames=frames)
    with pytest.warns(UserWarning, match="past until = 0.2") as caught:
        result = solver.run(callback=move, every=10)
    assert caught[0].filename == __file__
    assert result.t == solver.t > 0.2
    assert_times_rise(result)
    straight = rf.Solver(Sod()).run(result.t)
    assert np.abs(result.rho - straight.rho).mean() < 1e-3


@pytest.mark.filterwarnings("error")
def test_a_callback_may_step_to_the_very_end():
    assert rf.Solver(Sod()).run(callback=lambda s: s.advance(0.2)).t == 0.2


def test_a_time_set_past_the_end_stays():
    with pytest.warns(UserWarning, match="t = 7"):
        result = rf.Solver(Sod()).run(callback=lambda s: s.set_state(s.get_state(), 7.0))
    assert (result.t, result.stats.steps) == (7.0, 1)


@pytest.mark.parametrize("by_snapshot", [True, False])
@pytest.mark.parametrize("turn_at", [0.12, 0.2])
def test_a_run_that_a_callback_takes_back_still_ends_on_time(by_snapshot, turn_at):
    solver, straight = (rf.Solver(Sod(), history=True, frames=[0.05, 0.1, 0.2]) for _ in range(2))
    solver.advance(0.05)
    marks = [solver.snapshot() if by_snapshot else solver.get_state()]

    def take_back(s):
        if marks and s.t >= turn_at:
            s.restore(marks.pop()) if by_snapshot else s.set_state(marks.pop(), 0.05)

    result, expected = solver.run(callback=take_back), straight.run()
    assert not marks
    np.testing.assert_array_equal(result.history.t, expected.history.t)
    assert [frame.t for frame in result.frames] == [0.05, 0.1, 0.2]
    np.testing.assert_array_equal(result.p, expected.p)


@pytest.mark.parametrize("seed", range(8))
def test_times_rise_whatever_a_host_does(seed, tmp_path):
    random = np.random.default_rng(seed)
    solver = rf.Solver(Sod(t_end=1.0), cells=20, history=1 + seed % 3, frames=50)
    snapshots = [solver.snapshot()]
    moves = [
        lambda: solver.step(),
        lambda: solver.step(random.uniform(0, 0.1)),
        lambda: [solver.step(1e-4) for _ in range(9)],
        lambda: snapshots.append(solver.snapshot()),
        lambda: solver.restore(snapshots[random.integers(len(snapshots))]),
        lambda: solver.set_state(solver.get_state(), solver.t * random.uniform(0, 1.5)),
    ]
    for move in random.integers(len(moves), size=80):
        moves[move]()
        assert_times_rise(solver.result())
    solver.save(tmp_path / "run.h5")
    loaded = rf.Solver.load(tmp_path / "run.h5")
    np.testing.assert_equal(dict(loaded.result().history), dict(solver.result().history))


def test_a_callback_may_stop_a_wall_that_would_cross():
    wall = rf.MovingWall(lambda t: 1 - t)
    problem = rf.Problem(geometry="planar", domain=(0, 1), initial=(1, 0, 1), outer=wall, t_end=2)
    result = rf.Solver(problem, cells=16).run(callback=lambda s: s.set_wall_motion("outer", 0.0))
    assert result.t == 2


def sphere(method=None, cfl=None, stretch=None, **changes):
    arguments = {"geometry": "spherical", "domain": (0, 1), "initial": (1, 0, 1)} | changes
    return rf.Solver(rf.Problem(**arguments), method, cfl=cfl, stretch=stretch)


def bubble(cells=(12, 40), peak=2e5, **changes):
    drive = ([0, 1], [1e5, peak])
    problem = Bubble(radius=1e-3, gas_pressure=5e4, far_pressure=drive, t_end=1e-5, **changes)
    return rf.Solver(problem, cells=cells)


@pytest.mark.parametrize(
    ("make", "changes"),
    [
        (sphere, {"domain": (0, 2)}),
        (sphere, {"geometry": "planar"}),
        (sphere, {"eos": rf.IdealGas(5 / 3)}),
        (sphere, {"outer": rf.Outflow()}),
        (sphere, {"method": rf.MethodTwo()}),
        (sphere, {"cfl": 0.3}),
        (bubble, {"cells": (13, 39)}),
        (bubble, {"viscosity": 0.1}),
        (bubble, {"peak": 3e5}),
    ],
)
def test_a_snapshot_of_another_setup_is_refused(make, changes):
    solver, twin = make(), make()
    twin.step()
    with pytest.raises(rf.InputError, match="another set-up"):
        solver.restore(make(**changes).snapshot())
    assert solver.t == 0
    solver.restore(twin.snapshot())
    np.testing.assert_array_equal(solver.snapshot(), twin.snapshot())


def test_a_snapshot_passes_between_processes(tmp_path):
    problem = (
        "rf.Problem(geometry='planar', domain=(0, 1), initial=(1, 0, 1), "
        "outer=rf.NonReflecting(lambda t: t))"
    )
    code = f"import radialflow as rf; s = rf.Solver({problem}); s.step(0.01); print(*s.snapshot())"
    environment = os.environ | {"PYTHONHASHSEED": "random"}
    words = subprocess.check_output([sys.executable, "-c", code], env=environment).split()
    solver = rf.Solver(eval(problem))
    solver.restore([float(word) for word in words])
    assert solver.t == 0.01


def test_the_fingerprint_sees_all_data_and_no_function():
    @dataclass
    class Layer:
        parts: object

    class Law:
        def __init__(self, table):
            self.table = table

    different = [(1, 2), ((1,), 2), (2, 1), None, "a", {"a": 1}, {"b": 1}, abs]
    different += [Law(np.arange(5000.0)), Law(np.where(np.arange(5000) == 2500, 0, range(5000)))]
    assert len({fingerprint(Layer(parts)) for parts in different}) == len(different)
    assert fingerprint(Layer((1, -0.0, abs))) == fingerprint(Layer((1.0, np.float32(0), min)))


CALLS = {
    "step": lambda s, _: s.step(),
    "advance": lambda s, _: s.advance(s.t + 1e-7),
    "run": lambda s, _: s.run(s.t + 1e-7),
    "stable_step": lambda s, _: s.stable_step(),
    "residual": lambda s, _: s.residual(),
    "set_state": lambda s, _: s.set_state(s.get_state()),
    "set_primitives": lambda s, _: s.set_primitives(*s.get_primitives()),
    "set_far_pressure": lambda s, _: s.set_far_pressure(1e5),
    "set_wall_motion": lambda s, _: s.set_wall_motion("outer", 0.1),
    "restore": lambda s, _: s.restore(s.snapshot()),
    "save": lambda s, folder: s.save(folder / "run.h5"),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_second_thread_is_refused_while_the_first_runs(name, tmp_path):
    solver = sphere(outer=rf.MovingWall(), t_end=1) if name == "set_wall_motion" else bubble()
    with ThreadPoolExecutor(1) as other:

        def callback(s):
            before = s.snapshot()
            with pytest.raises(RuntimeError, match=f"{name} is refused, as another thread"):
                other.submit(CALLS[name], s, tmp_path).result()
            np.testing.assert_array_equal(other.submit(s.snapshot).result(), before)
            CALLS[name](s, tmp_path)
            return True

        assert solver.run(callback=callback).stats.steps >= 1
        other.submit(CALLS[name], solver, tmp_path).result()


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda s: pickle.loads(pickle.dumps(s))]
)
def test_a_copy_made_during_a_run_is_free_for_another_thread(duplicate):
    ends = []
    with ThreadPoolExecutor(1) as other:
        result = rf.Solver(Sod()).run(
            callback=lambda s: ends.append(other.submit(duplicate(s).run).result()), every=30
        )
    np.testing.assert_array_equal(ends[0].p, result.p)


def test_a_run_that_fails_frees_the_solver():
    solver = rf.Solver(Sod())
    with pytest.raises(ZeroDivisionError):
        solver.run(callback=lambda s: 1 / 0)
    with ThreadPoolExecutor(1) as other:
        assert other.submit(solver.run).result().t == 0.2
