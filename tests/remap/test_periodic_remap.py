"""To regions, tables and restarts, periodic ends are like any other face."""

import numpy as np
import pytest

import radialflow as rf
from radialflow._model._profile import Profile

pytestmark = pytest.mark.filterwarnings("ignore:initial")
INNER, OUTER = -1.5, 0.5


def ring(initial, cells, method=None):
    ends = {"inner": rf.Periodic(), "outer": rf.Periodic()}
    problem = rf.Problem(geometry="planar", domain=(INNER, OUTER), initial=initial, **ends)
    return rf.Solver(problem, method, cells=cells)


def wave(x):
    return 2 + np.sin(np.pi * x + 0.3), 0.5 * np.cos(np.pi * x + 1), 2 + np.sin(np.pi * x + 2)


def totals(solver):
    found = solver.totals()
    return [found.mass, found.momentum, found.energy]


def restarted(cells):
    return ring(wave, cells).restart(cells=cells * 3 // 2)


def from_centres(cells):
    x = ring(wave, cells).centres()
    return ring(Profile(x, *wave(x)), cells * 3 // 2)


def from_a_fine_table(cells):
    x = INNER + (OUTER - INNER) * np.linspace(0, 1, 50_001) ** 1.1
    return ring(Profile(x, *wave(x)), cells)


@pytest.mark.parametrize("make", [restarted, from_centres, from_a_fine_table])
def test_a_wave_keeps_its_order_in_every_cell(make):
    coarse, fine = (abs(s.get_primitives() - wave(s.centres())).max() for s in map(make, (24, 48)))
    assert np.log2(coarse / fine) > 5


@pytest.mark.parametrize("method", [rf.Balanced(), rf.MethodThree()])
@pytest.mark.parametrize("seed", range(10))
def test_regions_and_restarts_keep_the_totals(method, seed):
    rng = np.random.default_rng(seed)
    cells = int(rng.integers(8, 80))
    near_ends = rng.uniform(0, 3 / cells, 2)
    jumps = np.sort([INNER + near_ends[0], *rng.uniform(INNER, OUTER, 2), OUTER - near_ends[1]])
    (rho, p), u = 10 ** rng.uniform(-2, 2, (2, 5)), rng.uniform(0.1, 3, 5)
    rows = zip([*jumps, OUTER], rho, u, p, strict=True)
    regions = [dict(zip(("r_max", "rho", "u", "p"), row, strict=True)) for row in rows]
    wanted = [rho, rho * u, p / 0.4 + rho * u * u / 2] @ np.diff([INNER, *jumps, OUTER])
    solver = ring(regions, cells, method)
    np.testing.assert_allclose(totals(solver), wanted, rtol=1e-12)
    for cells in (300, 8, 51):
        solver.advance(solver.t + 0.05)
        solver = solver.restart(cells=cells)
        np.testing.assert_allclose(totals(solver), wanted, rtol=1e-12)
        assert solver.totals().energy_in == pytest.approx(0, abs=1e-12 * wanted[2])
