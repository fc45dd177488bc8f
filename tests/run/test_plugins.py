"""Problems and discretizations subclassed in plain Python."""

import copy
from dataclasses import dataclass

import numpy as np
import pytest

import radialflow as rf
from radialflow.problems import Advection, Sod


class Tube(rf.Problem):
    geometry = "cylindrical"
    domain = (0.0, 1.0)
    t_end = 0.2

    def initial(self, r):
        return np.where(r < 0.5, 1.0, 0.125), 0.0, np.where(r < 0.5, 1.0, 0.1)


class Standalone(Tube):
    def __init__(self):
        """It does not call the base class."""


class Computed(Tube):
    domain = property(lambda self: [0, 1])
    initial = lambda r: Tube().initial(r)  # noqa: E731


@dataclass(frozen=True)
class Frozen(Tube):
    t_end: float = 0.2


class Tabled(Tube):
    initial = Tube().initial((np.arange(100) + 0.5) / 100)


class Sourced(rf.Discretization):
    """Method One, from the building blocks."""

    def residual(self, stage):
        _, u, p = stage.primitives()
        carried = stage.state * u + np.array([0 * p, 0 * p, p * u])
        flux = rf.blocks.face_fluxes(stage.state, stage.eos)
        return -np.diff(flux) / stage.dr - (stage.alpha / stage.r * carried)[:, stage.interior]


class Upwind(rf.Discretization):
    def residual(self, stage):
        area = stage.r**stage.alpha
        left, _ = rf.blocks.weno5(stage.advection_speed * area * stage.state[0])
        return -np.diff(left) / (stage.dr * area[stage.interior])

    def volumes(self, r, dr, alpha):
        return r**alpha * dr


@pytest.mark.parametrize("problem", [Tube, Standalone, Computed, Frozen, Tabled])
def test_problem_subclass(problem):
    np.testing.assert_array_equal(rf.Solver(problem()).run().p, rf.Solver(Sod()).run().p)


def test_a_solver_is_not_changed_by_later_changes_to_its_problem():
    problem = Tube()
    solver = rf.Solver(problem)
    problem.eos, problem.geometry = rf.IdealGas(3.0), "planar"
    np.testing.assert_array_equal(copy.copy(solver).run().p, rf.Solver(Tube()).run().p)


def test_sedov_follows_a_material_that_is_assigned_later():
    blast = rf.problems.Sedov(ambient_pressure=1e-12)
    blast.eos = rf.IdealGas(5 / 3)
    assert rf.Solver(blast).totals().energy == pytest.approx(0.44)


def test_a_coarse_liquid_grid_is_warned_of():
    with pytest.warns(UserWarning, match=r"cells\[1\] = 8.*at least 15"):
        rf.Solver(rf.problems.Bubble(radius=1e-3, gas_pressure=1e4), cells=(8, 8))


@pytest.mark.parametrize("eos", [rf.IdealGas(), rf.StiffenedGas(2.0, 0.5)])
def test_discretization_from_the_blocks(eos):
    ours, builtin = (rf.Solver(Tube(eos=eos), m).run() for m in (Sourced(), rf.MethodOne()))
    np.testing.assert_allclose(ours.rho, builtin.rho, rtol=1e-9)


def test_face_fluxes_of_a_uniform_liquid_are_the_physical_ones():
    rho, u, p, eos = 1000.0, 3.0, -2e6, rf.materials.WATER
    energy = (p + eos.gamma * eos.p_inf) / (eos.gamma - 1) + rho * u**2 / 2
    flux = rf.blocks.face_fluxes(np.outer([rho, rho * u, energy], np.ones(14)), eos)
    assert flux[:, 4] == pytest.approx([rho * u, rho * u**2 + p, (energy + p) * u], rel=1e-12)


def test_scalar_discretization_with_its_own_volumes():
    ours, builtin = (rf.Solver(Advection(), m).run() for m in (Upwind(), rf.MethodThree()))
    np.testing.assert_allclose(ours.phi, builtin.phi, atol=1e-12)
    assert ours.totals.mass == pytest.approx(builtin.totals.mass, rel=1e-12)


def test_weno5_is_mirror_symmetric():
    values = np.random.default_rng(1).normal(size=20)
    np.testing.assert_allclose(rf.blocks.weno5(values)[1], rf.blocks.weno5(values[::-1])[0][::-1])


@pytest.mark.parametrize("base", [rf.MethodTwo, rf.MethodThree, rf.Balanced])
def test_subclass_adds_a_source_to_a_compiled_residual(base):
    class Heated(base):
        def residual(self, stage):
            return super().residual(stage) + np.array([[0.0], [0.0], [2.0]])

    solver = rf.Solver(Sod(), Heated())
    before = solver.totals()
    after = solver.run().totals
    assert after.mass == pytest.approx(before.mass, rel=1e-13)
    assert after.energy - before.energy == pytest.approx(2.0 * np.pi * 0.2, rel=1e-12)
    assert after.energy_in == pytest.approx(after.energy - before.energy, rel=1e-12)


def giving(value):
    return type("Mine", (rf.Discretization,), {"residual": lambda self, stage: value})()


def test_faults_of_a_plugin_are_named():
    with pytest.raises(rf.InputError, match=r"Mine.residual gave shape \(3, 106\).*\(3, 100\)"):
        rf.Solver(Sod(), giving(np.zeros((3, 106)))).step()
    with pytest.raises(rf.SolverError, match="t = 0,"):
        rf.Solver(Sod(), giving(np.full((3, 100), np.nan))).step()
    with pytest.raises(rf.InputError, match="define residual"):
        rf.Solver(Sod(), rf.Discretization()).step()


def test_blocks_refuse_bad_arrays():
    with pytest.raises(rf.InputError, match="at least 6"):
        rf.blocks.weno5([1.0, 2.0])
    with pytest.raises(rf.InputError, match="3 rows"):
        rf.blocks.face_fluxes(np.ones((2, 20)), rf.IdealGas())
    with pytest.raises(rf.InputError, match="not positive"):
        rf.blocks.face_fluxes(-np.ones((3, 20)), rf.IdealGas())
