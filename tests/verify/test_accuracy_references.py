"""Against other codes' tables, and against the exact Riemann solver."""

from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify import _paper_cases as paper
from radialflow._verify._norms import Convergence, density_l1, run
from radialflow._verify._shock_cases import NEAR_VACUA, Tube

DATA = Path(__file__).parents[1] / "data"
METHODS = {**paper.METHODS, "Balanced": rf.Balanced()}
TUBES = {
    "Sod": Tube((1.0, 0.0, 1.0), (0.125, 0.0, 0.1), t_end=0.2),
    "Lax": Tube((0.445, 0.698, 3.528), (0.5, 0.0, 0.571), t_end=0.13),
    "strong blast": Tube((1.0, 0.0, 1000.0), (1.0, 0.0, 0.01), t_end=0.012),
    "double rarefaction": NEAR_VACUA["Double rarefaction"],
    "Leblanc": NEAR_VACUA["Leblanc"],
}


def table(name):
    lines = (DATA / name).read_text().splitlines()
    return np.loadtxt([line for line in lines if line[0].isdigit()], delimiter=",").T


@pytest.mark.parametrize("name", METHODS)
def test_cylindrical_sod_matches_athena(name):
    r, rho, _, _ = table("sod_cyl.csv")
    result = paper.sod(METHODS[name], "cylindrical", 400)
    np.testing.assert_allclose(result.r, r)
    assert density_l1(result, rho) < 2.5e-3


def test_the_sedov_problem_matches_exactpack():
    r, *expected = table("sedov_sph_g1.4.csv")
    np.testing.assert_allclose(rf.problems.Sedov().exact(r, 1.0), expected, rtol=1e-5)


@pytest.mark.parametrize(
    ("geometry", "energy", "radius"),
    [("planar", 0.0673185, 0.5), ("cylindrical", 0.311357, 0.75), ("spherical", 0.851072, 1.0)],
)
def test_standard_sedov_energies(geometry, energy, radius):
    problem = rf.problems.Sedov(geometry=geometry, energy=energy)
    assert problem.shock_radius(1.0) == pytest.approx(radius, abs=1e-4)


@pytest.mark.parametrize("name", TUBES)
def test_planar_riemann_problems_converge(name):
    tube, grids = TUBES[name], (150, 600)
    problem = tube.problem("planar")
    problem.inner = problem.outer = rf.Outflow()
    solution = rf.exact.riemann(tube.inside, tube.outside, problem.eos)
    errors = []
    for cells in grids:
        result = run(problem, cells=cells)
        rho, _, _ = solution.sample(result.r - tube.jump, result.t)
        errors.append(density_l1(result, rho) / rho.mean())
    # A captured contact converges at order 5/6 at best.
    assert Convergence(grids, errors).order() > 0.7
    assert errors[-1] < 0.03
