"""The operations of a host that owns the clock."""

import tracemalloc

import numpy as np
import pytest

import radialflow as rf
from radialflow.problems import Bubble, Sod


def bubble(**options):
    return rf.Solver(Bubble(radius=1e-3, gas_pressure=5e4, t_end=1e-5), cells=(12, 40), **options)


@pytest.mark.parametrize("make", [lambda: rf.Solver(rf.problems.Acoustics()), bubble])
def test_a_hosts_integrator_agrees_with_ours(make):
    host, ours = make(), make()
    dt = host.stable_step() / 8
    for _ in range(40):
        t, y = host.t, host.get_state()
        k1 = host.residual(y, t)
        k2 = host.residual(y + dt / 2 * k1, t + dt / 2)
        k3 = host.residual(y + dt / 2 * k2, t + dt / 2)
        k4 = host.residual(y + dt * k3, t + dt)
        host.set_state(y + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4), t + dt)
        ours.step(dt)
    u = ours.result().u
    np.testing.assert_allclose(host.result().u, u, atol=1e-4 * abs(u).max())


def test_restore_undoes_steps_history_frames_and_host_settings():
    solver, straight = bubble(), bubble()
    for run in (solver, straight):
        run.advance(2e-6)
    snapshot = solver.snapshot()
    solver.set_far_pressure(3e5, rate=1e9)
    solver.advance(6e-6)
    solver.restore(snapshot)
    again, expected = solver.run(), straight.run()
    np.testing.assert_array_equal(again.p, expected.p)
    np.testing.assert_array_equal(again.history.radius, expected.history.radius)
    assert [frame.t for frame in again.frames] == [frame.t for frame in expected.frames]
    assert again.stats == expected.stats


def test_far_pressure_set_by_the_host_equals_a_signal():
    def problem(far):
        return Bubble(radius=1e-3, gas_pressure=1e5, far_pressure=far, t_end=1e-5)

    host = rf.Solver(problem(1e5), cells=(12, 40))
    host.set_far_pressure(1e5, rate=1e10)
    driven = rf.Solver(problem(lambda t: 1e5 + 1e10 * t), cells=(12, 40))
    np.testing.assert_allclose(host.run().p, driven.run().p, rtol=1e-9)
    assert host.wall_state().speed < 0


def test_wall_follows_the_motion_that_the_host_sets():
    problem = rf.Problem(geometry="planar", domain=(0, 1), initial=(1, 0, 1), outer=rf.MovingWall())
    solver = rf.Solver(problem)
    solver.set_wall_motion("outer", -0.1, acceleration=0.2)
    solver.step(0.5)
    assert solver.wall_state()[:2] == pytest.approx((0.975, 0.0), abs=1e-13)


def test_primitives_round_trip():
    solver = bubble()
    rho, u, p = solver.get_primitives()
    solver.set_primitives(2 * rho, u + 1, p)
    np.testing.assert_allclose(solver.get_primitives(), [2 * rho, u + 1, p], rtol=1e-10)


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda s: s.set_primitives(1.0, 0.0, -1.0), "pressure p = -1"),
        (lambda s: s.set_primitives(np.ones(3), 0.0, 1.0), r"shape \(3,\)"),
        (lambda s: s.set_state(np.full(300, np.nan), t=5.0), "state is not usable"),
        (lambda s: s.set_state(np.ones(4)), r"shape \(300,\)"),
        (lambda s: s.residual(-s.get_state()), "state is not usable"),
        (lambda s: s.residual(out=np.empty(300, dtype=np.float32)), "out = "),
        (lambda s: s.get_primitives(out=np.empty((100, 3)).T), "contiguous"),
        (lambda s: s.restore(np.zeros_like(s.snapshot())), "snapshot is not usable"),
        (lambda s: s.restore(bubble().snapshot()), "snapshot has shape"),
        (lambda s: s.set_wall_motion("outer", 1.0), "MovingWall"),
        (lambda s: s.set_far_pressure(1.0), "Bubble"),
        (lambda s: s.wall_state(), "neither"),
    ],
)
def test_a_refused_call_changes_nothing(write, message):
    solver = rf.Solver(Sod())
    solver.step()
    before = solver.snapshot()
    with pytest.raises(rf.InputError, match=message):
        write(solver)
    np.testing.assert_array_equal(solver.snapshot(), before)
    np.testing.assert_array_equal(solver.run().p, rf.Solver(Sod()).run().p)


def test_a_loop_with_out_allocates_no_arrays():
    solver = rf.Solver(Sod(), cells=20_000)
    state, rate, primitives = solver.get_state(), solver.residual(), solver.get_primitives()
    snapshot, r = solver.snapshot(), solver.centres()
    tracemalloc.start()
    solver.snapshot(out=snapshot)
    solver.step()
    solver.residual(solver.get_state(out=state), out=rate)
    solver.set_state(state)
    solver.set_primitives(*solver.get_primitives(out=primitives))
    solver.centres(out=r)
    solver.totals()
    solver.restore(snapshot)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < r.nbytes / 10
