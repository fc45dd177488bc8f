import pickle
import re

import numpy as np
import pytest

import radialflow as rf
from radialflow._model._profile import Profile

GEOMETRIES = {"planar": (0, 1), "cylindrical": (1, 2 * np.pi), "spherical": (2, 4 * np.pi)}
AIR = {"rho": 1.225, "u": 0.0, "p": 101325.0}
CHARGE = [{"r_max": 0.0527, "rho": 1630.0, "u": 0.0, "p": 2.73e9}, AIR]
GRIDS = [
    (None, {}, rf.Wall()),
    (None, {"stretch": 6}, rf.Wall()),
    (None, {"stretch": 0.3}, rf.NonReflecting()),
    (None, {}, rf.MovingWall()),
    (None, {}, rf.Outflow()),
    (None, {"stretch": 4}, rf.Outflow()),
    (rf.MethodOne(), {}, rf.Wall()),
    (rf.MethodTwo(), {}, rf.Wall()),
    (rf.MethodThree(), {}, rf.Wall()),
]
each_geometry = pytest.mark.parametrize("geometry", GEOMETRIES)
quiet = pytest.mark.filterwarnings("ignore:initial")
silent = pytest.mark.filterwarnings("error::UserWarning")


def solver(initial, geometry="spherical", domain=(0, 1), method=None, outer=None, **settings):
    problem = rf.Problem(geometry=geometry, domain=domain, initial=initial, outer=outer)
    return rf.Solver(problem, method, **settings)


def totals(solver):
    found = solver.totals()
    return np.array([found.mass, found.momentum, found.energy])


def conserved(rho, u, p):
    return np.array([rho, rho * u, p / 0.4 + rho * u * u / 2])


def regions(jumps, states):
    ends = [{"r_max": r} for r in jumps] + [{}]
    keys = ("rho", "u", "p")
    return [end | dict(zip(keys, s, strict=True)) for end, s in zip(ends, states, strict=True)]


def volumes(geometry, radii):
    alpha, angle = GEOMETRIES[geometry]
    return angle * np.diff(np.power(radii, alpha + 1.0)) / (alpha + 1)


def integral(geometry, function, cuts):
    alpha, angle = GEOMETRIES[geometry]
    nodes, weights = np.polynomial.legendre.leggauss(6)
    half = np.diff(cuts)[:, None] / 2
    r = (cuts[:-1, None] + half * (1 + nodes)).ravel()
    return angle * conserved(*function(r)) @ (r**alpha * (half * weights).ravel())


@quiet
@each_geometry
@pytest.mark.parametrize("inner", [0, 0.4])
@pytest.mark.parametrize(("method", "settings", "outer"), GRIDS)
def test_regions_hold_what_they_describe(geometry, inner, method, settings, outer):
    rng = np.random.default_rng(3)
    for cells in (8, 13, 57):
        # Tiny regions, and jumps in the closures' cells at both ends.
        shares = np.sort([*rng.uniform(0, 0.95, 3), *10 ** rng.uniform(-5, -1, 2), 1 - 0.3 / cells])
        jumps = inner + (2 - inner) * shares
        states = np.column_stack(
            [10 ** rng.uniform(-3, 3, 7), rng.normal(size=7), 10 ** rng.uniform(-3, 6, 7)]
        )
        arguments = (geometry, (inner, 2), method, outer)
        found = solver(regions(jumps, states), *arguments, cells=cells, **settings)
        ambient = solver(tuple(states[-1]), *arguments, cells=cells, **settings)
        parts = (conserved(*states.T).T - conserved(*states[-1])).T * volumes(
            geometry, [inner, *jumps, 2]
        )
        size = np.abs(parts).sum(axis=1) + np.abs(totals(ambient))
        error = totals(found) - totals(ambient) - parts.sum(axis=1)
        assert np.abs(error / size).max() < 1e-12


@quiet
@each_geometry
@pytest.mark.parametrize("inner", [rf.Outflow(), rf.MovingWall()])
def test_a_shell_is_exact_with_any_inner_end(geometry, inner):
    def energy(initial):
        problem = rf.Problem(geometry=geometry, domain=(1, 2), initial=initial, inner=inner)
        return rf.Solver(problem, cells=20).totals().energy

    shell = regions([1.02, 1.13], [(1, 0, 1), (1, 0, 5), (1, 0, 1)])
    expected = 10 * volumes(geometry, [1.02, 1.13])[0]
    assert energy(shell) - energy((1, 0, 1)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("cells", [100, 200, 400])
@pytest.mark.parametrize("stretch", [None, 3])
@silent
def test_a_charge_has_its_energy_and_a_cure_that_works(cells, stretch):
    with pytest.warns(UserWarning, match="from r = 0 to 0.0527 spans") as caught:
        found = solver(CHARGE, domain=(0, 20), cells=cells, stretch=stretch)
    assert caught[0].filename == __file__
    excess = found.totals().energy - 101325 / 0.4 * volumes("spherical", [0, 20])[0]
    assert excess == pytest.approx(4.184e6, rel=1e-4)
    assert (found.result().p[5:] == found.result().p[-1]).all() or stretch
    enough = int(re.search(r"cells = (\d+)", str(caught[0].message))[1])
    solver(CHARGE, domain=(0, 20), cells=enough, stretch=stretch)


@each_geometry
@pytest.mark.parametrize(("method", "settings", "outer"), GRIDS)
def test_a_contact_keeps_pressure_and_velocity_uniform(geometry, method, settings, outer):
    r = np.linspace(0, 1, 500)
    table = Profile(r, np.where(r < 0.437, 1000, 1) * (2 + np.sin(9 * r)), 0 * r + 3, 0 * r + 2)
    for initial in (regions([0.437], [(1000, 3, 2), (1, 3, 2)]), table):
        found = solver(initial, geometry, (0, 1), method, outer, cells=30, **settings).result()
        np.testing.assert_allclose(found.u, 3, rtol=1e-13)
        np.testing.assert_allclose(found.p, 2, rtol=1e-11)


@each_geometry
@silent
def test_uniform_data_stay_uniform_to_the_bit(geometry):
    r, state = np.linspace(0, 1, 333), (1.3, 0.7, 0.9)
    expected = solver(state, geometry, stretch=3).get_state()
    for initial in (regions([0.001], [state] * 2), Profile(r, *(0 * r + v for v in state))):
        np.testing.assert_array_equal(solver(initial, geometry, stretch=3).get_state(), expected)


@silent
def test_a_jump_on_a_face_stays_sharp():
    def function(x):
        return np.where(x < 0.3, 1000, 1), 0, 1

    expected = [1000] * 30 + [1] * 70
    for initial in (function, regions([0.3], [(1000, 0, 1), (1, 0, 1)])):
        np.testing.assert_array_equal(solver(initial, "planar").result().rho, expected)


@each_geometry
@pytest.mark.parametrize("cells", [20, 21, 40_001])
@silent
def test_sod_holds_its_gas_where_the_diaphragm_is_no_face(geometry, cells):
    found = rf.Solver(rf.problems.Sod(geometry=geometry), cells=cells)
    if cells == 20:
        np.testing.assert_array_equal(found.result().rho, [1] * 10 + [0.125] * 10)
    else:
        mass = volumes(geometry, [0, 0.5, 1]) @ [1, 0.125]
        assert found.totals().mass == pytest.approx(mass, rel=1e-13)


@pytest.mark.parametrize("geometry", ["cylindrical", "spherical"])
@silent
def test_guderley_is_as_accurate_where_its_shock_starts_inside_a_cell(geometry):
    problem = rf.problems.Guderley(geometry=geometry, t_end=0.8)

    def error(cells):
        result = rf.Solver(problem, cells=cells).run()
        area = result.r ** GEOMETRIES[geometry][0]
        return area @ abs(result.rho - problem.exact(result.r, 0.8)[0]) / area.sum()

    assert error(101) < 1.15 * error(100)


@quiet
@each_geometry
@pytest.mark.parametrize(("method", "settings", "outer"), [*GRIDS[:4], GRIDS[-1]])
def test_tables_hold_what_they_describe(geometry, method, settings, outer):
    rng = np.random.default_rng(5)
    noisy = np.r_[0, np.sort(rng.uniform(size=300)), 1]
    jumping = np.array([0, 0.004, 0.004, 0.5, 0.98, 0.98, 1])
    spiked = np.array([0, 0.002, 0.003, 1])
    for r in (noisy, jumping, spiked):
        rho, p = 10 ** rng.uniform(-2, 2, (2, r.size))
        u = rng.normal(size=r.size)
        if r is spiked:
            rho, u, p = np.ones(4), np.zeros(4), np.array([1e9, 1e9, 1, 1])
        table = Profile(r, rho, u, p)
        found = totals(solver(table, geometry, (0, 1), method, outer, cells=37, **settings))
        expected = integral(geometry, table, np.unique(r))
        np.testing.assert_allclose(found[::2], expected[::2], rtol=1e-12)
        # A mirror does not conserve momentum, and smooth flow beside one keeps its values.
        assert found[1] == pytest.approx(expected[1], abs=1e-12 if r is noisy else 1e-4 * found[0])


def smooth(r):
    return 2 + np.cos(np.pi * r), 0.5 * np.sin(np.pi * r), 2 + np.cos(2 * np.pi * r)


@each_geometry
@pytest.mark.parametrize(("method", "settings", "outer"), [*GRIDS[:6], GRIDS[-1]])
def test_a_fine_table_keeps_fifth_order(geometry, method, settings, outer):
    r = np.linspace(0, 1, 100_001)
    table, errors = Profile(r, *smooth(r)), []
    for cells in (64, 128):
        found = solver(table, geometry, (0, 1), method, outer, cells=cells, **settings).result()
        errors.append(np.abs(np.array([found.rho, found.u, found.p]) - smooth(found.r)).mean())
    # The floor is the error of the table's straight lines.
    assert errors[1] < max(errors[0] / 2**4.7, 1e-9)


def test_a_coarse_table_is_sampled():
    table = Profile([0, 0.4, 1], [1, 2, 2], [0, 0.4, 1], [1e-8, 1e-8, 2e-8])
    expected = solver(lambda r: table(r)).get_state()
    np.testing.assert_array_equal(solver(table).get_state(), expected)


def test_blocks_of_a_large_grid_join():
    r = np.sort(np.r_[np.linspace(0, 1, 50), 0.3, 0.3])
    rho, u, p = smooth(r)
    table = Profile(r, rho + (np.arange(52) < 16), u, p)
    expected = integral("spherical", table, np.unique(r))
    np.testing.assert_allclose(totals(solver(table, cells=2 * 16384 + 3)), expected, rtol=1e-12)


@each_geometry
@pytest.mark.parametrize("stretch", [None, 5])
@pytest.mark.parametrize("t", [0, 0.05])
@silent
def test_our_own_output_keeps_a_blast(geometry, stretch, t, tmp_path):
    problem = rf.problems.Sedov(geometry=geometry, hot_cells=1)
    blast = rf.Solver(problem, cells=80, stretch=stretch).run(t)
    blast.save(tmp_path / "blast.csv")
    table = rf.read_profile(tmp_path / "blast.csv")
    for cells, ratio in ((17, None), (80, 2), (333, None)):
        found = solver(table, geometry, outer=rf.Outflow(), cells=cells, stretch=ratio)
        assert found.totals().energy == pytest.approx(blast.totals.energy, rel=1e-5)
    same = solver(table, geometry, outer=rf.Outflow(), cells=80, stretch=stretch)
    np.testing.assert_allclose(same.result().p, blast.p, rtol=1e-13)


def test_a_table_does_not_undo_sedov():
    problem = rf.problems.Sedov(energy=2)
    problem.initial = rf.Regions(regions([0.333], [(2, 0, 1e-9), (1, 0, 1e-9)]))
    assert rf.Solver(problem).totals().energy == pytest.approx(2)


@pytest.mark.parametrize(
    ("radius", "cells", "verdict"),
    [(0.0527, 100, "100% too small"), (0.0527, 200, "too large"), (1e-4, 50_000, "too small")],
)
def test_a_function_that_loses_its_charge_warns(radius, cells, verdict):
    with pytest.warns(UserWarning, match=f"energy.*{verdict}.*Regions") as caught:
        solver(lambda r: (1, 0, np.where(r < radius, 1e14, 1e5)), domain=(0, 20), cells=cells)
    place = float(re.search(r"near r = ([^,]+),", str(caught[0].message))[1])
    assert place == pytest.approx(radius, rel=0.01)


def test_a_shell_between_the_centres_warns():
    with pytest.warns(UserWarning, match="mass.*100% too small"):
        solver(lambda r: (np.where(abs(r - 0.5) < 0.002, 50, 1), 0, 1))


@silent
def test_functions_that_are_resolved_or_per_cell_are_left_alone():
    noise = np.random.default_rng(1).uniform(1, 2, 100)

    def hot_first_cell(r):
        return 1, 0, np.where(np.arange(r.size) == 0, 1e6, 1)

    for function in (
        smooth,
        hot_first_cell,
        lambda r: (1, 0, noise),
        lambda r: (1, 0, noise * (1 + r)),
        lambda r: (1, 0, np.where(r < 0.2, 100, 1)),
        lambda r: (1 + 0 * r, 0, np.sin(r) ** 2 + np.cos(r) ** 2),
    ):
        found = solver(function).result()
        np.testing.assert_allclose(found.p, function(found.r)[2], rtol=1e-14)


@quiet
def test_regions_are_stored_as_regions(tmp_path):
    found = solver(rf.Regions(CHARGE), domain=(0, 20))
    found.step()
    found.save(tmp_path / "run.h5")
    for copy in (
        rf.Solver.load(tmp_path / "run.h5"),
        rf.Solver.load(tmp_path / "run.h5", found.problem),
        pickle.loads(pickle.dumps(found)),
    ):
        assert repr(copy.problem.initial) == f"Regions({CHARGE})"
        np.testing.assert_array_equal(copy.snapshot(), found.snapshot())
    other = rf.Problem(geometry="spherical", domain=(0, 20), initial=[AIR])
    with pytest.raises(rf.InputError, match=r"problem\.initial"):
        rf.Solver.load(tmp_path / "run.h5", other)


@pytest.mark.parametrize(
    ("initial", "message"),
    [
        ([AIR, AIR], r"initial\[0\].r_max is missing"),
        ([AIR | {"rmax": 1}], "did you mean 'r_max'"),
        ([AIR | {"r_max": 0.5}], "must reach 1"),
        ([AIR | {"r_max": 2}, AIR], "between 0 and 1"),
        ([AIR | {"r_max": 0.5}, AIR | {"r_max": 0.2}, AIR], r"\[1\].r_max = 0.2: .*above 0.5"),
        ([AIR | {"r_max": 0.5}, (1, 0, 1)], r"initial\[1\] = \(1, 0, 1\)"),
        ([AIR | {"rho": 0}], "rho = 0"),
        ([AIR | {"u": np.nan}], "finite"),
        ([AIR | {"r_max": 1e-6, "p": -1}, AIR], "give a positive pressure"),
    ],
)
def test_bad_regions_are_refused(initial, message):
    with pytest.raises(rf.InputError, match=message):
        solver(initial)


def test_energy_and_pressure_are_inverses():
    water = rf.StiffenedGas(4.4, 6e8)
    assert water.energy(1000, 1e5) == pytest.approx((1e5 + 4.4 * 6e8) / 3400)
    assert water.pressure(1000, water.energy(1000, 1e5)) == pytest.approx(1e5)
