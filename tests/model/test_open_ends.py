"""NonReflecting lets waves out and signals in; probes record them."""

import sys

import numpy as np
import pytest

import radialflow as rf
from radialflow.materials import WATER

SOUND_SPEED = np.sqrt(4.4 * (6e8 + 1e5) / 1000)


def still_water(geometry="planar", **ends):
    return rf.Problem(geometry=geometry, domain=(0, 1), eos=WATER, initial=(1000, 0, 1e5), **ends)


def pulse(t):
    return 1e3 * np.exp(-(((SOUND_SPEED * t - 0.4) / 0.1) ** 2))


@pytest.mark.parametrize(("geometry", "bound"), [("spherical", 1e-4), ("cylindrical", 2e-3)])
def test_far_end_barely_reflects_at_kr_10(geometry, bound, below):
    """The echo is the difference from a domain too long to return one, at k = 10."""

    def radius(t):
        return 0.25 + 1e-8 * np.exp(-(((t - 1.2) / 0.25) ** 2))

    def record(far_radius, cells):
        problem = rf.Problem(
            geometry=geometry,
            domain=(0.25, far_radius),
            initial=(1, 0, 1 / 1.4),
            inner=rf.MovingWall(radius),
            outer=rf.NonReflecting(),
        )
        history = rf.Solver(problem, cells=cells, dt=2e-3, probes=[0.9]).run(3.2).history
        return history.t, history.probes[:, 0] - 1 / 1.4

    (t, near), (_, free) = record(1, 150), record(2.5, 450)
    wave = np.exp(10j * t)
    below("reflection", abs((near - free) @ wave / (free @ wave)), bound)


@pytest.mark.parametrize(
    ("eos", "ahead", "speed"),
    [(rf.IdealGas(1.4), (1, 0, 1), 1), (WATER, (1000, 0, 1e5), 100)],
    ids=["air", "water"],
)
def test_planar_shock_leaves(eos, ahead, speed, below):
    rho, _, p = ahead
    lead = (eos.gamma + 1) * speed / 4
    shock_speed = lead + np.sqrt(lead**2 + eos.gamma * (p + eos.p_inf) / rho)
    jump = rho * speed * shock_speed
    behind = np.array([[rho / (1 - speed / shock_speed)], [speed], [p + jump]])
    problem = rf.Problem(
        geometry="planar",
        domain=(0, 1),
        eos=eos,
        initial=lambda r: np.where(r < 0.3, behind, np.array(ahead)[:, None]),
        inner=rf.NonReflecting(),
        outer=rf.NonReflecting(),
    )
    # Late enough for the slow wave that a sharp initial shock sheds to have left too.
    result = rf.Solver(problem, cells=100).run(3 / shock_speed)
    below("echo over the jump", np.abs(result.p - p - jump).max() / jump, 5e-3)


@pytest.mark.parametrize("end", ["inner", "outer"])
@pytest.mark.parametrize("tabulated", [False, True])
def test_incoming_pulse_arrives_as_stated_and_leaves(end, tabulated, below):
    times = np.linspace(0, 2 / SOUND_SPEED, 801)
    ends = {"inner": rf.NonReflecting(), "outer": rf.NonReflecting()}
    ends[end] = rf.NonReflecting(incoming=(times, pulse(times)) if tabulated else pulse)
    probes = np.array([0.0, 0.303, 1.0])
    result = rf.Solver(still_water(**ends), cells=200, probes=probes).run(times[-1])
    history = result.history
    delays = (probes if end == "inner" else 1 - probes) / SOUND_SPEED
    exact = pulse(history.t[:, None] - delays)
    below("error at the probes", np.abs(history.probes - 1e5 - exact).max() / 1e3, 1e-3)
    assert result.p == pytest.approx(1e5, abs=1e-3)


def test_incoming_pulse_focuses_in_a_sphere(below):
    problem = still_water("spherical", outer=rf.NonReflecting(incoming=pulse))
    history = rf.Solver(problem, cells=200, probes=[0.5]).run(2.5 / SOUND_SPEED).history
    exact = (pulse(history.t - 0.5 / SOUND_SPEED) - pulse(history.t - 1.5 / SOUND_SPEED)) / 0.5
    below("error at the probe", np.abs(history.probes[:, 0] - 1e5 - exact).max() / 2e3, 2e-3)


def test_jump_in_a_table_sends_in_a_shock_of_that_pressure():
    table = [0, 1e-4, 1e-4, 1e-3], [0, 0, 1e8, 1e8]
    solver = rf.Solver(still_water(outer=rf.NonReflecting(incoming=table)), cells=100)
    assert solver.run(0.9e-4).p == pytest.approx(1e5)
    result = solver.run(5e-4)
    assert result.p[result.r > 0.5] == pytest.approx(1e5 + 1e8, rel=2e-3)


def test_sphere_relaxes_to_the_far_pressure():
    problem = still_water("spherical", outer=rf.NonReflecting(far_pressure=2e5))
    assert rf.Solver(problem, cells=32).run(20 / SOUND_SPEED).p == pytest.approx(2e5, rel=1e-3)


def test_probe_reads_whichever_material_covers_it():
    bubble = rf.problems.Bubble(
        radius=1e-3, gas_pressure=1e5, far_pressure=1e6, surface_tension=50.0
    )
    result = rf.Solver(bubble, cells=(16, 64), probes=[0.0, 0.9e-3, 3e-3]).run(2e-5)
    history = result.history
    assert history.radius[-1] < 0.85e-3
    assert history.probe_radii.tolist() == [0.0, 0.9e-3, 3e-3]
    assert history.probes[0] == pytest.approx([1e5, 1e5, 1e6 - 1e6 / 3], rel=1e-4)
    assert history.probes[-1] == pytest.approx(
        np.interp(history.probe_radii, result.r, result.p), rel=5e-3
    )


@pytest.mark.parametrize(
    "problem",
    [
        still_water(outer=rf.NonReflecting(incoming=([0, 1], [0, 1e3]))),
        still_water(outer=rf.MovingWall(([0, 1], [1, 0.9]))),
        rf.problems.Bubble(radius=0.1, gas_pressure=1e5, far_pressure=([0, 1], [1e5, 2e5])),
    ],
    ids=["incoming", "wall", "drive"],
)
def test_table_runs_without_calling_python(problem):
    def calls_and_steps(until):
        solver = rf.Solver(problem, history=False, stepping="explicit")
        events = []
        previous = sys.getprofile()
        sys.setprofile(lambda frame, event, argument: events.append(event))
        try:
            solver.advance(until)
        finally:
            sys.setprofile(previous)
        return events.count("call"), solver.stats.steps

    calls_and_steps(1e-5)
    (few_calls, few_steps), (calls, steps) = calls_and_steps(1e-5), calls_and_steps(1e-3)
    assert steps > few_steps + 200
    assert calls == few_calls
