"""Seeded random jumps, and the states that once broke the limiter."""

import numpy as np
import pytest

import radialflow as rf

pytestmark = pytest.mark.filterwarnings("ignore:initial. a function is sampled")


def random_jumps(seed):
    """Up to six states, with density and pressure over six decades, from rest to hypersonic."""
    rng = np.random.default_rng(seed)
    pieces = rng.integers(2, 7)
    geometry = ["planar", "cylindrical", "spherical"][rng.integers(3)]
    inner = float(rng.choice([0, 0, 0.01, 0.5]))
    cells = int(rng.integers(8, 150))
    rho, p = 10 ** rng.uniform(-3, 3, pieces), 10 ** rng.uniform(-3, 3, pieces)
    gamma = rng.choice([1.1, 1.4, 5 / 3, 3])
    c = np.sqrt(gamma * p / rho)
    u = rng.uniform(-1, 1, pieces) * rng.choice([0 * c, c, 10 * c, 0 * c + c.max()])
    jumps = np.sort(rng.uniform(inner, inner + 1, pieces - 1))
    problem = rf.Problem(
        geometry=geometry,
        domain=(inner, inner + 1),
        eos=rf.IdealGas(gamma),
        initial=lambda r: [v[np.searchsorted(jumps, r)] for v in (rho, u, p)],
        outer=[rf.Wall(), rf.Wall(), rf.Outflow(), rf.NonReflecting()][rng.integers(4)],
        t_end=2 / (abs(u) + c).max(),
    )
    return rf.Solver(problem, cells=cells, stretch=[None, None, 3.0, 0.3][rng.integers(4)])


# A drained end cell, a hot pit at a wall, and heat lost in rounding at a wall or the axis.
HARD_SEEDS = [114, 200, 738, 861, 1118, 1125, 1355, 1887, 2263, 2370, 2473, 2540, 2781]


@pytest.mark.parametrize("seed", [*range(100), *HARD_SEEDS])
def test_random_jumps_finish_positive_and_conserved(seed):
    solver = random_jumps(seed)
    start = solver.totals()
    result = solver.run()
    assert result.t == solver.problem.t_end
    assert result.rho.min() > 0
    assert result.p.min() > 0
    end = result.totals
    assert abs(end.mass - end.mass_in - start.mass) < 1e-12 * max(start.mass, end.mass)
    assert abs(end.energy - end.energy_in - start.energy) < 1e-12 * max(start.energy, end.energy)


@pytest.mark.parametrize("geometry", ["cylindrical", "spherical"])
def test_gas_that_streams_into_a_vacuum_keeps_its_pressure(geometry):
    """Adiabatic cooling alone would take the pressure below the rounding of the energy."""
    problem = rf.Problem(
        geometry=geometry,
        domain=(0, 1),
        eos=rf.IdealGas(3.0),
        initial=(1.0, 1.0, 1e-12),
        outer=rf.Outflow(),
        t_end=2.0,
    )
    frames = rf.Solver(problem, frames=40).run().frames
    assert min(frame.p.min() for frame in frames) > 0
    assert max((frame.rho * frame.u**2 / frame.p).max() for frame in frames[1:]) > 1e12


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
@pytest.mark.parametrize(("inner", "cells"), [(0.0, 100), (0.0, 800), (0.2, 200)])
@pytest.mark.parametrize("speed", [10, 50])
def test_a_vacuum_at_an_end_does_not_drain_to_underflow(geometry, inner, cells, speed):
    problem = rf.Problem(
        geometry=geometry,
        domain=(inner, 1),
        initial=(1, speed, 1),
        outer=rf.Outflow(),
        t_end=5 / speed,
    )
    assert rf.Solver(problem, cells=cells).run().rho.min() > 1e-70


def test_every_build_survives_a_vacuum_at_the_origin(instruction_set):
    problem = rf.Problem(geometry="spherical", domain=(0, 1), initial=(1, 10, 1), t_end=0.05)
    solver = rf.Solver(problem, cells=150)
    mass = solver.totals().mass
    result = solver.run()
    assert result.stats.limited_faces > 0
    assert 0 < result.rho.min() < 1e-6
    assert result.totals.mass == pytest.approx(mass, rel=1e-13)


@pytest.mark.parametrize("hot_cells", [1, 2])
def test_a_blast_does_not_empty_the_first_cell(hot_cells):
    def steps(count):
        return rf.Solver(rf.problems.Sedov(hot_cells=count), cells=50).run().stats.steps

    assert steps(hot_cells) < 3 * steps(3)


@pytest.mark.parametrize("speed", [0.3, 3.0])
def test_a_strong_shock_reflects_from_a_closed_end_without_overshoot(speed):
    inflow = (1.0, speed, 1.0)
    problem = rf.Problem(
        geometry="planar",
        domain=(0, 1),
        initial=inflow,
        inner=rf.Outflow(),
        outer=rf.MovingWall(),
        t_end=0.3,
    )
    peak = max(frame.p.max() for frame in rf.Solver(problem, frames=300).run().frames)
    exact = rf.exact.riemann(inflow, (1.0, -speed, 1.0)).p_star
    assert peak - 1 == pytest.approx(exact - 1, rel=0.03)
