"""Hypersonic flow, where the pressure is a small difference of energies, and contacts at rest."""

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify._smooth_cases import cold_errors, cold_gas

GEOMETRIES = ["planar", "cylindrical", "spherical"]
each_geometry = pytest.mark.parametrize("geometry", GEOMETRIES)


@each_geometry
@pytest.mark.parametrize(
    ("p", "cells", "p_bound"), [(1e-4, 100, 1e-5), (1e-4, 400, 1e-5), (1e-8, 400, 1e-3)]
)
def test_a_cold_expansion_stays_uniform(geometry, p, cells, p_bound):
    solver = rf.Solver(cold_gas(geometry, p, rf.Outflow()), cells=cells)
    start = solver.totals()
    result = solver.run()
    rho_error, p_error = cold_errors(result, p, 10)
    assert rho_error < 1e-6
    assert p_error < p_bound
    assert result.totals.energy - result.totals.energy_in == pytest.approx(start.energy, rel=1e-13)


@each_geometry
@pytest.mark.parametrize(
    ("outer", "stretch"),
    [(rf.Outflow(), 3), (rf.NonReflecting(), None), (rf.MovingWall(([0, 9], [1, 10])), None)],
)
def test_other_grids_and_ends_leave_the_centre_full(geometry, outer, stretch):
    result = rf.Solver(cold_gas(geometry, 1e-8, outer), cells=200, stretch=stretch).run()
    assert cold_errors(result, 1e-8, 10, slice(150))[0] < 0.01


@each_geometry
def test_a_cold_collapse_stays_uniform(geometry):
    power = GEOMETRIES.index(geometry) + 1

    def exact(r, t):
        return (1 - t) ** -power, -r / (1 - t), 1e-8 * (1 - t) ** (-5 / 3 * power)

    problem = cold_gas(geometry, 1e-8, rf.Prescribed(exact), t_end=0.5)
    problem.initial = lambda r: exact(r, 0)
    assert cold_errors(rf.Solver(problem, cells=200).run(), 1e-8, 0.5, slice(150))[0] < 1e-3


@each_geometry
@pytest.mark.parametrize("p", [1e-4, 1e-8])
def test_the_edge_of_a_cloud_does_not_disturb_its_centre(geometry, p):
    def cloud(r):
        share = np.where(r < 0.25, 1, 1e-5)
        return share, np.where(r < 0.25, 4 * r, 0), p * share

    problem = cold_gas(geometry, p, rf.Wall(), t_end=0.6)
    problem.initial = cloud
    solver = rf.Solver(problem, cells=200)
    start = solver.totals()
    result = solver.run()
    assert cold_errors(result, p, 3.4, slice(60))[0] < 2e-3
    assert result.totals.energy == pytest.approx(start.energy, rel=1e-13)


@pytest.mark.parametrize(("p", "bound"), [(1e-4, 1e-9), (1e-8, 1e-5), (1e-10, 1e-3)])
def test_cold_gas_in_uniform_motion_does_not_heat_up(p, bound):
    problem = rf.Problem(
        geometry="planar",
        domain=(0, 1),
        initial=lambda x: (np.where(abs(x - 0.3) < 0.1, 10, 1), 1, p),
        inner=rf.Periodic(),
        outer=rf.Periodic(),
        t_end=1,
    )
    assert abs(rf.Solver(problem).run().p / p - 1).max() < bound


def test_uniform_gas_is_not_braked():
    ends = {"inner": rf.Outflow(), "outer": rf.Outflow()}
    problem = rf.Problem(geometry="planar", domain=(0, 1), initial=(1, 1, 1e-14), t_end=1, **ends)
    solver = rf.Solver(problem)
    start = solver.get_primitives()
    solver.run()
    np.testing.assert_array_equal(solver.get_primitives(), start)


@each_geometry
@pytest.mark.parametrize("ratio", [10, 1e3, 1e6, 1e-3, 1e-6])
@pytest.mark.parametrize(("cell", "stretch"), [(50, None), (50, 3), (4, None), (95, None)])
def test_a_contact_at_rest_stays_as_it_is(geometry, ratio, cell, stretch):
    rho = np.where(np.arange(100) < cell, ratio, 1) / min(ratio, 1)
    problem = rf.Problem(geometry=geometry, domain=(0, 1), initial=(rho, 0, 1), t_end=10)
    result = rf.Solver(problem, stretch=stretch).run()
    np.testing.assert_allclose(result.rho, rho, rtol=1e-12 * rho.max())
    assert result.stats.limited_faces == 0
