"""`Balanced` with its default settings."""

from dataclasses import replace

import numpy as np
import pytest

import radialflow as rf
from radialflow._model._geometry import GEOMETRIES
from radialflow._verify import _shock_cases as shocks
from radialflow._verify import _smooth_cases as smooth
from radialflow._verify._norms import CURVED, density_l1, run, worst_drift

curved = pytest.mark.parametrize("geometry", CURVED)
every_geometry = pytest.mark.parametrize("geometry", GEOMETRIES)


@curved
def test_pulse_order(geometry):
    assert smooth.pulse(geometry).order() >= 4.7


def test_spherical_pulse_error():
    pulse = smooth.pulse("spherical")
    assert pulse.errors[pulse.cells.index(400)] < 5e-6


@curved
def test_expansion_order_in_the_maximum_norm(geometry):
    assert smooth.expansion(geometry).order() >= 3.8


@curved
@pytest.mark.parametrize("wall", ["inner", "outer"])
def test_order_at_a_curved_wall(geometry, wall):
    assert smooth.wall_reflection(geometry, wall).order() >= 4


@curved
@pytest.mark.parametrize("inner", [0.0, 0.3])
def test_gas_stays_at_rest(geometry, inner):
    assert smooth.rest_mach(geometry, inner) < 1e-12


@curved
@pytest.mark.parametrize("inner", [0.0, 0.2])
def test_a_closed_domain_conserves_through_focusing(geometry, inner):
    assert worst_drift(shocks.implosion(geometry, inner)) < 1e-12


@curved
def test_sedov(geometry):
    assert density_l1(shocks.blast(geometry, 100)) <= 0.085
    assert density_l1(shocks.blast(geometry, 200)) <= 0.07


@curved
def test_sedov_does_not_ring(geometry):
    assert shocks.core_ringing(shocks.blast(geometry, 100)) < 0.01


def test_the_measure_of_ringing_sees_a_swing_of_the_first_cells():
    result = shocks.blast("spherical", 100)
    swing = 0.02 * (-1.0) ** np.arange(100) * (np.arange(100) < 4)
    frames = [replace(f, fields={"u": f.u + swing * f.u.max()}) for f in result.frames]
    assert shocks.core_ringing(replace(result, frames=tuple(frames))) > 0.05


@curved
def test_sedov_from_one_cell_holds_the_energy_asked_for(geometry):
    assert shocks.deposit_error(shocks.point_blast(geometry)) < 1e-12


@curved
def test_noh(geometry):
    assert density_l1(shocks.noh(geometry)) < 0.06


def test_noh_plateau_at_another_scale():
    problem = rf.problems.Noh(gamma=1.4, density=2, velocity=-3, t_end=0.5)
    shock = 0.6 * problem.t_end
    rho, u, p = problem.exact(shock * np.array([1 - 1e-9, 1 + 1e-9]), problem.t_end)
    assert (rho[0], p[0], *u) == pytest.approx((432, 777.6, 0, -3))

    result = run(problem, cells=400)
    plateau = (result.r > 0.4 * shock) & (result.r < 0.9 * shock)
    assert result.rho[plateau].mean() == pytest.approx(432, rel=0.05)
    assert result.p[plateau].mean() == pytest.approx(777.6, rel=0.05)
    assert result.r[result.p > 777.6 / 2].max() == pytest.approx(shock, abs=2 / 400)


@curved
@pytest.mark.parametrize("phase", shocks.GUDERLEY_TIMES)
def test_guderley_converges(geometry, phase):
    assert shocks.guderley_convergence(geometry, phase).order() >= 0.7


def test_guderley_exponents():
    exponents = [rf.problems.Guderley(geometry=geometry).exponent for geometry in CURVED]
    assert exponents == pytest.approx([1.197141429, 1.394360783], abs=1e-9)


@every_geometry
@pytest.mark.parametrize("name", shocks.NEAR_VACUA)
def test_near_vacuum_is_positive_and_conservative(name, geometry):
    result, least = shocks.near_vacuum(name, geometry)
    assert least > 0
    assert worst_drift(result) < 1e-12


@curved
def test_units_drop_out(geometry):
    assert shocks.units_error(geometry) < 1e-12


@every_geometry
def test_a_weak_jump_barely_overshoots(geometry):
    assert shocks.weak_jump_overshoot(geometry) < 0.01
