"""Long steps through the solver's methods, its files and the command line."""

import pickle
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._cli import main
from radialflow.problems import Bubble

COLLAPSE = Bubble(radius=1e-3, gas_pressure=1e4, t_end=1.5e-4)
CASE = """
[problem]
kind = "bubble"
radius = 1e-3
gas_pressure = 1e4
t_end = 5e-5

[solver]
cells = [12, 48]
"""


def solver(problem=COLLAPSE, **settings):
    return rf.Solver(problem, cells=(12, 48), **settings)


def assert_same(found, wanted):
    assert (found.t, found.stats.steps) == (wanted.t, wanted.stats.steps)
    for name in ("r", "rho", "u", "p"):
        np.testing.assert_array_equal(getattr(found, name), getattr(wanted, name))
    np.testing.assert_array_equal(found.history.radius, wanted.history.radius)


def test_a_bare_step_is_explicit():
    run = solver()
    run.advance(2e-5)
    before, stable = run.stats, run.stable_step()
    assert run.step() == pytest.approx(stable)
    assert run.stats.explicit_steps == before.explicit_steps + 1
    assert run.stats.implicit_steps == before.implicit_steps > 0


@pytest.mark.parametrize("method", ["step", "advance", "run"])
def test_a_span_of_time_is_covered_in_long_steps(method):
    run = solver()
    span = 1000 * run.stable_step()
    getattr(run, method)(span)
    assert run.t == span
    assert 0 < run.stats.implicit_steps <= run.stats.steps < 200


@pytest.mark.parametrize("every", [1, 7])
def test_callbacks_come_on_time_and_change_nothing(every):
    seen = []
    result = solver().run(callback=lambda s: seen.append(s.stats.steps), every=every)
    assert seen == list(range(every, result.stats.steps + 1, every))
    assert_same(result, solver().run())


def test_a_callback_may_stop_a_run_before_its_table_ends():
    bubble = Bubble(radius=1e-3, gas_pressure=5e4, far_pressure=([0, 5e-5], [1e5, 1e5]))
    result = solver(bubble).run(1.0, callback=lambda s: s.t > 4e-5)
    assert 4e-5 < result.t <= 5e-5
    assert result.stats.implicit_steps > 0
    run = solver(bubble)
    with pytest.raises(rf.InputError, match="far_pressure"):
        run.run(1.0, callback=lambda s: None)
    assert 4.9e-5 < run.t <= 5e-5


@pytest.mark.parametrize("settings", [{}, {"stepping": "implicit", "tolerance": 1e-4}], ids=str)
def test_copies_go_on_bit_for_bit(settings, tmp_path):
    whole = solver(**settings).run()
    run = solver(**settings)
    run.run(callback=lambda s: s.t > 6e-5)
    assert run.stats.implicit_steps > 0
    snapshot, pickled = run.snapshot(), pickle.dumps(run)
    run.save(tmp_path / "run.h5")
    assert_same(run.run(), whole)
    run.restore(snapshot)
    for copy in (rf.Solver.load(tmp_path / "run.h5"), pickle.loads(pickled), run):
        assert_same(copy.run(), whole)


def test_a_format_1_checkpoint_goes_on_with_explicit_steps():
    run = rf.Solver.load(Path(__file__).parents[1] / "data/format-1/bubble.h5")
    before = run.stats.steps
    run.set_far_pressure(1e7)
    run.advance(run.t + 500 * run.stable_step())
    assert run.stats.implicit_steps == 0
    assert run.stats.explicit_steps == run.stats.steps > before


@pytest.mark.parametrize(
    ("name", "value"),
    [("stepping", bad) for bad in ("radau", "", 1, True)]
    + [("tolerance", bad) for bad in (0, -1e-6, 1e-13, 0.1, np.nan, np.inf, "tight")],
)
def test_bad_settings_are_refused(name, value):
    with pytest.raises(rf.InputError, match=name):
        solver(**{name: value})


def test_what_has_no_implicit_steps_says_so():
    with pytest.raises(rf.InputError, match="Balanced"):
        rf.Solver(rf.problems.Sod(), rf.MethodThree(), stepping="auto")
    with pytest.raises(rf.InputError, match="stepping"):
        rf.Solver(rf.problems.Advection(), stepping="implicit")


@pytest.mark.parametrize(
    ("keys", "flags", "settings"),
    [
        ('stepping = "explicit"', "", {"stepping": "explicit"}),
        ("tolerance = 1e-9", "", {"tolerance": 1e-9}),
        ("", "--stepping explicit --adapt", {"stepping": "explicit", "adapt": True}),
        ("tolerance = 1e-9\nadapt = true", "--tolerance 1e-3 --no-adapt", {"tolerance": 1e-3}),
    ],
)
def test_case_files_and_flags(keys, flags, settings, tmp_path):
    case, output = tmp_path / "case.toml", tmp_path / "out.h5"
    case.write_text(CASE + keys)
    assert main(["run", str(case), "--output", str(output), *flags.split()]) == 0
    wanted = solver(Bubble(radius=1e-3, gas_pressure=1e4, t_end=5e-5), **settings).run()
    found = rf.read_result(output)
    assert_same(found, wanted)
    assert found.stats == wanted.stats


def test_a_callback_that_fails_anywhere_in_a_long_step_is_reported_once():
    calls_left = [np.inf]

    def source(r, t, rho, u, p):
        calls_left[0] -= 1
        if calls_left[0] < 0:
            raise ZeroDivisionError
        return 0.0, 0.0, 0.1

    problem = rf.Problem(geometry="planar", domain=(0, 1), initial=(1, 0, 1), source=source)
    for good_calls in range(60):
        calls_left[0] = np.inf
        heated = rf.Solver(problem, cells=8, stepping="implicit", probes=[0.5])
        calls_left[0] = good_calls
        with pytest.raises(ZeroDivisionError):
            heated.advance(50.0)
        calls_left[0] = np.inf
        heated.advance(heated.t + 1.0)
        assert heated.get_primitives()[2] == pytest.approx(1.0 + 0.04 * heated.t, rel=1e-6)
