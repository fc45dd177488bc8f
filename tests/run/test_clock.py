"""Landing on times, callbacks, histories, frames, progress and Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import radialflow as rf
from radialflow._run import _settings
from radialflow.problems import Advection, Sod


def test_a_thousand_fixed_steps_land_exactly():
    result = rf.Solver(Sod(t_end=1e-9), dt=1e-12).run()
    assert (result.t, result.stats.steps) == (1e-9, 1000)


@pytest.mark.parametrize("t_end", [1e-9, 1.0])
def test_a_thousand_host_steps_leave_no_sliver(t_end):
    solver = rf.Solver(Sod(t_end=t_end))
    for _ in range(1000):
        solver.step(1e-12)
    assert solver.t == 1e-9
    assert solver.run(until=1e-9).stats.steps == 1000


def test_run_lands_on_each_time_and_then_on_the_end():
    solver = rf.Solver(Sod())
    assert [solver.run(until=t).t for t in (0.0, 0.1, 0.1, None, 0.25)] == [0, 0.1, 0.1, 0.2, 0.25]


def test_single_steps_give_the_same_bits_as_a_run():
    solver = rf.Solver(Sod())
    while solver.t < 0.2:
        assert solver.step() > 0
    whole = rf.Solver(Sod()).run()
    assert (solver.t, solver.stats) == (0.2, whole.stats)
    np.testing.assert_array_equal(solver.result().p, whole.p)


def test_a_long_host_step_is_divided():
    solver = rf.Solver(Sod())
    assert solver.step(0.2) == solver.t == 0.2
    np.testing.assert_array_equal(solver.result().p, rf.Solver(Sod()).run().p)


def test_results_are_copies():
    solver = rf.Solver(Sod())
    first = solver.result()
    first.rho[:] = -1.0
    assert solver.run().rho.min() > 0
    assert not first.u.any()


def test_callback_sees_every_nth_step_and_can_stop():
    seen = []
    result = rf.Solver(Sod()).run(callback=lambda s: seen.append(s.stats.steps), every=4)
    assert seen == list(range(4, result.stats.steps + 1, 4))
    assert rf.Solver(Sod()).run(callback=lambda s: s.stats.steps == 7).stats.steps == 7


@pytest.mark.parametrize(("history", "stride"), [(True, 1), (5, 5), (None, 999), (False, 999)])
def test_history_rows(history, stride):
    result = rf.Solver(Sod(), cells=300, history=history).run()
    steps = result.stats.steps
    assert list(result.history.step) == [*range(0, steps, stride), steps]
    assert result.history.mass[-1] == result.totals.mass
    assert np.ptp(result.history.energy) < 1e-13


def test_an_automatic_history_is_thinned_evenly(monkeypatch):
    monkeypatch.setattr(_settings, "AUTOMATIC_HISTORY_ROWS", 100)
    history = rf.Solver(Sod(), dt=2e-4, probes=[0.6]).run().history
    assert 50 <= history.t.size <= 101
    assert set(np.diff(history.step[:-1])) == {16}


@pytest.mark.parametrize(
    ("geometry", "volume"),
    [("planar", 2), ("cylindrical", 4 * np.pi), ("spherical", 32 * np.pi / 3)],
)
def test_totals_carry_the_solid_angle(geometry, volume):
    problem = rf.Problem(geometry=geometry, domain=(0, 2), initial=(3.0, 0.0, 0.4))
    totals = rf.Solver(problem, cells=16).totals()
    assert (totals.mass, totals.energy) == pytest.approx((3 * volume, volume), rel=1e-14)


def test_listed_frames_are_landed_on_and_counted_ones_change_nothing():
    listed = rf.Solver(Sod(), frames=[0.15, 0.0, 0.05]).run()
    assert [frame.t for frame in listed.frames] == [0.0, 0.05, 0.15]
    counted = rf.Solver(Sod(), frames=5).run()
    assert [frame.t for frame in counted.frames] == pytest.approx(np.linspace(0, 0.2, 5), abs=0.01)
    np.testing.assert_array_equal(counted.p, rf.Solver(Sod()).run().p)


def test_advection_has_phi_alone():
    result = rf.Solver(Advection()).run()
    assert result.phi == pytest.approx(Advection().exact(result.r, 1.0), abs=1e-3)
    with pytest.raises(AttributeError, match="it has phi"):
        _ = result.rho


@pytest.mark.parametrize(("progress", "shown"), [(True, True), (None, False), (False, False)])
def test_progress_is_kept_out_of_pipes(capsys, progress, shown):
    rf.Solver(Sod()).run(progress=progress)
    assert ("100%" in capsys.readouterr().err) == shown


def test_ctrl_c_stops_a_long_run_and_leaves_a_usable_state():
    solver = rf.Solver(Sod(t_end=1e6), cells=2000)
    mass = solver.totals().mass
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solver.run()
    assert 0 < solver.t < 1e6
    assert solver.run(until=solver.t + 0.01).totals.mass == pytest.approx(mass, rel=1e-13)


def test_import_loads_numpy_alone():
    code = "import sys, radialflow; print(*{m.split('.')[0] for m in sys.modules})"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in loaded
    assert not {"scipy", "matplotlib", "h5py", "tqdm"} & set(loaded)


@pytest.mark.parametrize("problem", [rf.problems.Noh(), rf.problems.Guderley()])
def test_built_in_problems_do_not_call_python_while_stepping(problem, monkeypatch):
    solver = rf.Solver(problem)
    monkeypatch.setattr(problem, "exact", lambda r, t: pytest.fail("called Python"))
    assert solver.run().t == problem.t_end
