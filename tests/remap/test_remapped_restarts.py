import numpy as np
import pytest

import radialflow as rf
from radialflow._cli import main
from radialflow.problems import Bubble, Sedov, Sod

each_geometry = pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])


def smooth(r):
    return 2 + np.cos(np.pi * r), 0.5 * np.sin(np.pi * r), 2 + np.cos(2 * np.pi * r)


def bubble():
    drive = ([0, 1e-5, 1], [1e5, 3e5, 3e5])
    problem = Bubble(radius=1e-3, gas_pressure=1e4, far_pressure=drive, far_radius=0.02, t_end=8e-5)
    return rf.Solver(problem, cells=(12, 32), probes=[5e-3])


def piston():
    wall = rf.MovingWall(lambda t: 0.5 + 0.3 * t * t)
    problem = rf.Problem(
        geometry="spherical",
        domain=(0.5, 1.5),
        initial=(np.ones(40), 0, 1),
        inner=wall,
        outer=rf.NonReflecting(),
        t_end=1.2,
    )
    return rf.Solver(problem, cells=40, stretch=2)


def hosted():
    problem = rf.Problem(
        geometry="cylindrical", domain=(0, 1), initial=(1, 0, 1), outer=rf.MovingWall(), t_end=0.6
    )
    solver = rf.Solver(problem, cells=40)
    solver.set_wall_motion("outer", 0, -1)
    return solver


def open_sphere():
    problem = rf.Problem(
        geometry="spherical",
        domain=(0, 1),
        initial=lambda r: (1, 0, 1 + np.exp(-16 * r * r)),
        outer=rf.NonReflecting(),
        t_end=1.3,
    )
    return rf.Solver(problem, cells=40, frames=5)


def advection():
    return rf.Solver(rf.problems.Advection(), cells=80)


CASES = [bubble, piston, hosted, open_sphere, advection]


def most_of(case):
    solver = case()
    solver.advance(0.7 * solver.problem.t_end)
    return solver


def flow(result):
    return np.array(list(result.fields.values()))


def assert_same_totals(solver, other, tolerance):
    ours, theirs = solver.totals(), other.totals()
    for name in ("mass", "energy", "gas_mass", "liquid_mass"):
        assert (getattr(ours, name) or 0) == pytest.approx(getattr(theirs, name) or 0, tolerance, 0)
    assert ours.mass_in == pytest.approx(theirs.mass_in, abs=tolerance * ours.mass)
    assert ours.energy_in == pytest.approx(theirs.energy_in, abs=tolerance * ours.energy)


def adaptive():
    return rf.Solver(rf.problems.Sedov(), cells=40, adapt=True)


@pytest.mark.parametrize("case", [*CASES, adaptive])
def test_the_same_grid_goes_on_bit_for_bit(case):
    solver = most_of(case)
    again = solver.restart()
    np.testing.assert_array_equal(again.snapshot(), solver.snapshot())
    ours, theirs = again.run(), solver.run()
    np.testing.assert_array_equal(flow(ours), flow(theirs))
    assert [frame.t for frame in ours.frames] == [frame.t for frame in theirs.frames]
    assert set(theirs.history.t) <= set(ours.history.t)


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("factor", [0.8, 2.3])
def test_other_cells_keep_the_totals_and_the_answer(case, factor):
    solver = most_of(case)
    cells = (factor * np.array(solver._spec.cells)).astype(int).squeeze().tolist()
    other = solver.restart(cells=cells)
    assert (other.t, other.stats) == (solver.t, solver.stats)
    # Advection's ends are open, so a sliver of a cell counts as inflow.
    assert_same_totals(other, solver, 1e-10 if case is advection else 1e-13)
    ours, theirs = other.run(), solver.run()
    if "radius" in ours.history:
        assert ours.history.radius[-1] == pytest.approx(theirs.history.radius[-1], rel=2e-3)
    name = "phi" if case is advection else "p"
    expected = theirs.fields[name]
    difference = np.interp(theirs.r, ours.r, ours.fields[name]) - expected
    assert np.abs(difference).mean() < 0.01 * np.ptp(expected)


@each_geometry
@pytest.mark.parametrize("stretches", [(None, None), (3, None), (None, 0.5)])
@pytest.mark.parametrize("factor", [0.75, 1.625])
@pytest.mark.parametrize("inner", [0, 0.3])
def test_smooth_flow_keeps_fifth_order(geometry, stretches, factor, inner):
    end = rf.Prescribed(lambda r, t: smooth(r)) if inner else rf.Wall()
    problem = rf.Problem(
        geometry=geometry, domain=(inner, 1 + inner), initial=smooth, inner=end, outer=end
    )
    errors = []
    for cells in (192, 384):
        solver = rf.Solver(problem, cells=cells, stretch=stretches[0])
        found = solver.restart(cells=int(factor * cells), stretch=stretches[1]).result()
        errors.append(np.abs(flow(found) - smooth(found.r)).mean())
    assert errors[1] < max(errors[0] / 2**4.7, 1e-14)


@each_geometry
@pytest.mark.parametrize("eos", [rf.IdealGas(1.4), rf.StiffenedGas(7, 1)])
def test_wild_states_stay_positive_and_keep_their_totals(geometry, eos):
    rng = np.random.default_rng(2)
    for trial in range(20):
        count, spread = rng.integers(8, 60), rng.choice([0.1, 1, 6])
        rho, p = 10 ** (spread * rng.uniform(-1, 1, (2, count)))
        u = rng.normal(size=count)
        if trial % 2:
            rho, u, p = np.sort(rho), np.sort(u), np.sort(p)
        problem = rf.Problem(
            geometry=geometry, domain=(trial % 3, 3), eos=eos, initial=(rho, u, p - eos.p_inf)
        )
        solver = rf.Solver(problem, cells=count)
        method = rng.choice([rf.Balanced(), rf.MethodTwo()])
        stretch = rng.uniform(0.5, 3) if method == rf.Balanced() else None
        other = solver.restart(method, cells=rng.integers(8, 200), stretch=stretch)
        assert other.result().rho.min() > 0.2 * rho.min()
        assert other.result().p.min() + eos.p_inf > 0.2 * p.min()
        assert other.totals().mass == pytest.approx(solver.totals().mass, rel=1e-12)
        assert other.totals().energy == pytest.approx(solver.totals().energy, rel=1e-12)


@each_geometry
def test_a_contact_and_a_cold_expansion_keep_their_pressure(geometry):
    def contact(r):
        return np.where(r < 0.5, 1000, 1) * (1 + r), 0.3, 1

    for initial, p in ((contact, 1), (lambda r: (1, r, 1e-8), 1e-8)):
        end = rf.Prescribed(lambda r, t, initial=initial: initial(r))
        problem = rf.Problem(geometry=geometry, domain=(0, 1), initial=initial, outer=end)
        for cells in (37, 250):
            found = rf.Solver(problem).restart(cells=cells).result()
            np.testing.assert_allclose(found.p, p, rtol=1e-12 if p == 1 else 1e-3)


@pytest.mark.parametrize("cells", [25, 400])
def test_a_blast_keeps_its_energy_and_its_ambient(cells):
    solver = rf.Solver(Sedov())
    solver.advance(0.2)
    other = solver.restart(cells=cells)
    calm = rf.Problem(geometry="spherical", domain=(0, 1), initial=(1, 0, 1e-5), outer=rf.Outflow())
    ambient = rf.Solver(calm, cells=cells).totals()
    assert other.totals().energy - ambient.energy == pytest.approx(0.44, rel=1e-12)
    assert other.totals().mass == pytest.approx(ambient.mass, rel=1e-13)
    history = other.run(0.6).history
    np.testing.assert_allclose(history.mass - history.mass_in, history.mass[0], rtol=1e-13)
    peak = other.result().r[other.result().p.argmax()]
    assert peak == pytest.approx(Sedov().shock_radius(0.6), abs=2 / cells)


def test_new_probes_and_a_later_end(tmp_path):
    solver = rf.Solver(Sod(), frames=3)
    solver.run()
    other = solver.restart(cells=60, probes=[0.7], t_end=0.4, frames=5)
    other.step()
    other.save(tmp_path / "run.h5")
    result = rf.Solver.load(tmp_path / "run.h5").run()
    np.testing.assert_array_equal(result.p, other.run().p)
    assert (result.history.t[0], result.t, solver.problem.t_end) == (0.2, 0.4, 0.2)
    assert result.history.probes[0, 0] == pytest.approx(
        np.interp(0.7, solver.result().r, solver.result().p), rel=0.01
    )
    np.testing.assert_allclose([frame.t for frame in result.frames], [0.2, 0.3, 0.4], atol=0.01)


def explicit_bubble():
    return bubble().restart(stepping="explicit", adapt=False)


@pytest.mark.parametrize("case", [explicit_bubble, piston, open_sphere, advection])
def test_a_result_goes_on_as_its_solver_does(case, tmp_path):
    solver = most_of(case)
    solver.result().save(tmp_path / "result.h5")
    result = rf.read_result(tmp_path / "result.h5")
    again = rf.Solver.from_result(result, None if result.problem else solver.problem)
    assert (again.t, again.stats) == (solver.t, solver.stats)
    assert_same_totals(again, solver, 1e-8)
    ours, theirs = again.run(), solver.run()
    assert ours.history.t[0] == 0
    assert len(ours.frames) == len(theirs.frames)
    np.testing.assert_allclose(ours.r, theirs.r, rtol=1e-4)
    assert (1e-3 * np.ptp(flow(theirs), axis=1) > np.abs(flow(ours) - flow(theirs)).T).all()


def test_bad_restarts_are_refused():
    solver = rf.Solver(Sod())
    result = solver.run()
    for arguments, message in (
        ({"cell": 50}, "did you mean 'cells'"),
        ({"cells": 3}, "at least 8"),
        ({"t_end": 0.1}, "t_end = 0.1: give at least the current time"),
        ({"discretization": 200}, "discretization = 200"),
    ):
        with pytest.raises(rf.InputError, match=message):
            solver.restart(**arguments)
    with pytest.raises(rf.InputError, match="give the problem that it came from"):
        rf.Solver.from_result(result, Sod(domain=(0, 2)))
    with pytest.raises(rf.InputError, match="read_result"):
        rf.Solver.from_result("run.h5")


@pytest.mark.parametrize("has_restart_data", [True, False])
def test_resume_restarts_and_leaves_the_file(has_restart_data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    solver = rf.Solver(Sod())
    result = solver.run()
    (solver if has_restart_data else result).save("run.h5")
    before = (tmp_path / "run.h5").read_bytes()
    flags = "--cells 150 --probes 0.3,0.8 --method three --t-end 0.3 --frames 7"
    assert main(["resume", "run.h5", *flags.split()]) == 0
    assert (tmp_path / "run.h5").read_bytes() == before
    found = rf.read_result("run-restart.h5")
    expected = solver.restart(rf.MethodThree(), cells=150).run(0.3)
    np.testing.assert_allclose(found.p, expected.p, rtol=1e-9)
    assert (found.history.probe_radii.tolist(), len(found.frames)) == ([0.3, 0.8], 3)
    assert main(["resume", "run.h5", "--cells", "4"]) == 2


@pytest.mark.parametrize("adapt", [False, True])
def test_adapt_may_change_while_the_cells_are_exactly_even(adapt):
    ends = {"inner": rf.Outflow(), "outer": rf.Outflow()}
    tube = rf.Problem(geometry="planar", domain=(0, 960), initial=(1, 0.5, 1), t_end=100, **ends)
    result = rf.Solver(tube, cells=16, adapt=not adapt).restart(adapt=adapt).run()
    assert result.u == pytest.approx(0.5, rel=1e-12)
