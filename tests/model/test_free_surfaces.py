import numpy as np
import pytest

import radialflow as rf
from radialflow.materials import COPPER, WATER


def slab(eos, state, **ends):
    return rf.Problem(geometry="planar", domain=(0, 1), eos=eos, initial=state, **ends)


def test_a_cavity_closes_in_rayleighs_time():
    cavity = rf.Problem(
        geometry="spherical",
        domain=(1e-3, 0.05),
        eos=WATER,
        initial=lambda r: (1000, 0, 1e5 * (1 - 1e-3 / r)),
        inner=rf.FreeSurface(),
        outer=rf.NonReflecting(far_pressure=1e5),
    )
    with pytest.raises(rf.SolverError, match="about to reach the origin") as stop:
        rf.Solver(cavity, cells=64, stretch="geometric").run(2e-4)
    # The liquid's compressibility adds about half a per cent.
    assert stop.value.t == pytest.approx(0.91468e-3 * np.sqrt(1000 / 1e5), rel=0.01)
    history = stop.value.result.history
    np.testing.assert_allclose(history.wall_pressure, 0, atol=1e-9 * WATER.p_inf)


def test_a_shock_doubles_its_speed_at_a_free_surface():
    problem = slab(
        COPPER, (8930, 0, 0), inner=rf.MovingWall(([0, 1e-3], [0, 0.05])), outer=rf.FreeSurface()
    )
    history = rf.Solver(problem).run(4e-4).history
    assert history.wall_speed[-1] == pytest.approx(50)
    assert history.outer_speed[-1] == pytest.approx(100, rel=1e-3)
    np.testing.assert_allclose(history.energy - history.energy_in, 0, atol=1e-12 * 8930 * 3900**2)


@pytest.mark.parametrize("pressure", [2e5, lambda t: 2e5, ([0, 1], [2e5, 2e5])])
@pytest.mark.parametrize(("end", "inward"), [("inner", 1), ("outer", -1)])
def test_a_load_drives_a_sound_wave(pressure, end, inward):
    solver = rf.Solver(slab(WATER, (1000, 0, 1e5), **{end: rf.FreeSurface(pressure)}))
    solver.advance(3e-4)
    wall = solver.wall_state()
    assert wall.pressure == pytest.approx(2e5)
    assert wall.speed == pytest.approx(inward * 1e5 / (1000 * WATER.sound_speed(1000, 1e5)), 1e-3)


def test_the_bulk_of_a_gas_expands_into_a_vacuum(below):
    def error(cells):
        problem = slab(rf.IdealGas(), (1, 0, 1), outer=rf.FreeSurface())
        result = rf.Solver(problem, cells=cells).run(0.3)
        exact = rf.exact.riemann((1, 0, 1), (1, 1e3, 1)).sample(result.r - 1, 0.3)[0]
        assert result.totals.mass == pytest.approx(1, rel=1e-13)
        return np.abs(result.rho - exact) @ np.gradient(result.r)

    coarse, fine = error(100), error(400)
    below("L1 of the density on 400 cells", fine, min(0.5 * coarse, 0.01))


@pytest.mark.parametrize(
    ("pressure", "message"),
    [
        ("high", "pressure = 'high'"),
        (-1.0, "outer.pressure = -1.0: IdealGas.* no less than 0"),
        (([0, 1], [1, -1]), "outer.pressure = -1.0"),
        (lambda t: 1 - 20 * t, "outer.pressure = -"),
        (([0, 0.01], [1, 1]), "does not cover t = .*end the run earlier"),
    ],
)
def test_bad_pressures(pressure, message):
    with pytest.raises(rf.InputError, match=message):
        rf.Solver(slab(rf.IdealGas(), (1, 0, 1), outer=rf.FreeSurface(pressure))).run(0.1)


def test_it_needs_the_default_method():
    with pytest.raises(rf.InputError, match="does not support FreeSurface"):
        rf.Solver(slab(WATER, (1000, 0, 1e5), outer=rf.FreeSurface()), rf.MethodTwo())


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_cavity_as_small_as_a_cell_is_told_of_a_geometric_grid(below):
    cavity = rf.Problem(
        geometry="spherical",
        domain=(1e-3, 0.1),
        eos=rf.materials.WATER,
        initial=(1000, 0, 1e5),
        inner=rf.FreeSurface(0),
        outer=rf.NonReflecting(),
        t_end=2e-4,
    )
    with pytest.warns(UserWarning, match="0.99 times as wide.*stretch='geometric'"):
        rf.Solver(cavity)
    with pytest.raises(rf.SolverError, match="origin") as closed:
        rf.Solver(cavity, stretch="geometric").run()
    below("Rayleigh's time", abs(closed.value.t / 9.147e-5 - 1), 0.01)
