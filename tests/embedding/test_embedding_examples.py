"""Each example gives the numbers of the Python API, bit for bit."""

import runpy
import sys
import tracemalloc

import numpy as np
import pytest
from embedding_tools import (
    EXAMPLES,
    assert_same_bits,
    build_cython,
    output_of_c,
    output_of_fortran,
    run,
)

import radialflow as rf


def table(output):
    return np.loadtxt(output.splitlines(), skiprows=1)


def test_the_c_and_python_hosts_agree(tmp_path, capsys):
    runpy.run_path(EXAMPLES / "piston.py", run_name="__main__")
    expected = table(capsys.readouterr().out)
    assert_same_bits(table(output_of_c(EXAMPLES / "piston.c", tmp_path)), expected)
    assert np.diff(expected[:, 0]).min() < 0.03, "no step was rejected"
    assert np.ptp(expected[:, 1]) > 0.01, "the shell did not move"


def test_the_charge_in_c_is_that_of_python(tmp_path):
    tnt = rf.JWL(A=371.2e9, B=3.231e9, R1=4.15, R2=0.95, omega=0.3, rho0=1630)
    layers = [
        rf.Layer(0.0527, tnt, (1630, 0, 8.4e9)),
        rf.Layer(1.0, rf.StiffenedGas(6.12, 3.43e8), (1000, 0, 1e5)),
    ]
    charge = rf.Layered(geometry="spherical", layers=layers, outer=rf.NonReflecting())
    solver = rf.Solver(charge, cells=(32, 128))
    rows = table(output_of_c(EXAMPLES / "charge.c", tmp_path))
    for t, radius, speed, pressure in rows:
        history = solver.run(t).history
        assert (radius, speed) == (history.interfaces[-1, 0], history.interface_speeds[-1, 0])
        assert pressure == pytest.approx(history.interface_pressures[-1, 0], rel=1e-3)
    assert rows[-1, 1] > 2 * 0.0527


def test_the_python_hosts_loop_allocates_no_array_of_cells():
    example, cells = runpy.run_path(EXAMPLES / "piston.py"), 2000
    rows = example["couple"](example["create_gas"](cells))
    next(rows)
    tracemalloc.start()
    try:
        next(rows)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 8 * cells


def radii_in_the_cloud(number, dt=1e-7, steps=40):
    def pressure(t):
        phase = min(max((t - number * 5e-4 / 1500.0) / 2e-6, 0.0), 1.0)
        return 1e5 - 6e5 * phase * (1.0 - phase)

    radius = 2e-5 * number
    bubble = rf.problems.Bubble(
        radius=radius, gas_pressure=1e5 + 2.0 * 0.072 / radius, surface_tension=0.072
    )
    solver = rf.Solver(bubble, cells=(8, 32))
    for step in range(1, steps + 1):
        now, later = pressure((step - 1) * dt), pressure(step * dt)
        solver.set_far_pressure(now, (later - now) / dt)
        solver.advance(step * dt)
        yield solver.wall_state().radius


def test_the_fortran_host_drives_its_bubbles_as_python_does(tmp_path):
    radii = table(output_of_fortran(EXAMPLES / "cloud.f90", tmp_path))[:, 1:].T
    assert_same_bits(radii, [list(radii_in_the_cloud(number)) for number in (1, 2, 3, 4)])
    assert (radii.max(axis=1) > 1.01 * radii[:, 0]).all(), "the tension did not swell them"


def test_the_cython_host_integrates_as_python_does(tmp_path):
    build_cython(EXAMPLES / "own_integrator.pyx", tmp_path)
    start = np.array([np.ones(64), np.zeros(64), np.where(np.arange(64) < 16, 10.0, 1.0)])
    np.save(tmp_path / "start.npy", start)
    script = (
        "import numpy, own_integrator; flow = numpy.load('start.npy');"
        "print(own_integrator.march(*flow, 50), *flow.flat)"
    )
    found = run(sys.executable, "-c", script, cwd=tmp_path).split()

    solver = rf.Solver(rf.Problem(geometry="spherical", domain=(0, 1), initial=start), cells=64)
    for _ in range(50):
        t, dt, state = solver.t, solver.stable_step(), solver.get_state()
        stage = state + dt * solver.residual(state, t, dt=dt)
        solver.set_state(
            0.5 * (state + (stage + dt * solver.residual(stage, t + dt, dt=dt))), t + dt
        )
    assert_same_bits(found, [solver.t, *solver.get_primitives().flat])
