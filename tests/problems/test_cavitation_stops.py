"""A run that cannot go on stops soon, says why, and keeps its history."""

import signal

import numpy as np
import pytest

import radialflow as rf
from radialflow.materials import WATER

MEDIA = {"gas": (rf.IdealGas(1.4), (1, 0, 1), 0.5), "water": (WATER, (1000, 0, 1e5), 100.0)}
CPU_SECONDS = 3


@pytest.fixture(autouse=True)
def cpu_limit():
    """Squeezed water takes ever shorter steps, so a missed stop would hang the suite."""
    if not hasattr(signal, "setitimer"):
        pytest.skip("needs a CPU timer")

    def give_up(number, frame):
        pytest.fail(f"still running after {CPU_SECONDS} s of CPU", pytrace=False)

    previous = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS)
    yield
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, previous)


def history_at_stop(attempt, words):
    with pytest.raises(rf.SolverError, match=words) as caught:
        attempt()
    history = caught.value.result.history
    assert history.t.size > 2
    assert history.t[-1] == caught.value.t
    assert all(np.isfinite(series).all() for series in history.values())
    return history


@pytest.mark.parametrize("driver", ["run", "advance", "step", "set_wall_motion"])
@pytest.mark.parametrize("medium", MEDIA)
@pytest.mark.parametrize(
    ("end", "domain"), [("outer", (0, 1)), ("inner", (1, 2))], ids=["domain", "origin"]
)
def test_wall_stops_before_it_crosses(driver, medium, end, domain):
    eos, initial, speed = MEDIA[medium]
    t_end = 2 / speed
    wall = rf.MovingWall(None if driver == "set_wall_motion" else ([0, t_end], [1, -1]))
    problem = rf.Problem(
        geometry="spherical", domain=domain, eos=eos, initial=initial, t_end=t_end, **{end: wall}
    )
    solver = rf.Solver(problem, cells=16)

    def attempt():
        if driver == "set_wall_motion":
            solver.set_wall_motion(end, -speed)
        if driver == "advance":
            solver.advance(t_end)
        while driver == "step" and solver.t < t_end:
            solver.step()
        solver.run()

    history = history_at_stop(attempt, "cross the domain or the origin")
    assert 0 < history.radius[-1] < 1
    np.testing.assert_allclose(history.radius, 1 - speed * history.t, atol=1e-9)


@pytest.mark.parametrize(
    "radius",
    [
        lambda t: 1 - 50 * t,
        ([0, 0.02], [1, 1e-6]),
        ([0, 1e-3, 0.011, 0.021, 100], [1, 1, -0.1, 1, 1]),
    ],
    ids=["function", "all but touching", "briefly"],
)
def test_run_foresees_a_crossing(radius):
    problem = rf.Problem(
        geometry="spherical",
        domain=(0, 1),
        eos=WATER,
        initial=(1000, 0, 1e5),
        outer=rf.MovingWall(radius),
    )
    until = 0.03 if callable(radius) else radius[0][-1]
    with pytest.raises(rf.SolverError, match="cross the domain"):
        rf.Solver(problem, cells=16).run(until)


def test_bubble_outgrows_the_far_radius():
    bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e8, far_radius=3e-3, t_end=1e-3)
    history = history_at_stop(rf.Solver(bubble, cells=(16, 32)).run, "larger far_radius")
    assert 2.9e-3 < history.radius[-1] < 3e-3


def test_signal_that_turns_bad_stops_the_run():
    bubble = rf.problems.Bubble(
        radius=1e-3, gas_pressure=1e5, far_pressure=lambda t: 1e5 if t < 1e-6 else np.nan
    )
    history = history_at_stop(lambda: rf.Solver(bubble).run(2e-6), "finite")
    assert 0.9e-6 < history.t[-1] < 1e-6
