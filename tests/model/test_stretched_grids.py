"""Stretched grids keep a uniform state, conserve, and keep their order through the origin."""

import numpy as np
import pytest

import radialflow as rf
from radialflow.materials import WATER

geometries = pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
grids = pytest.mark.parametrize(("stretch", "inner"), [(4, 0), (0.25, 0), ("geometric", 0.1)])


@pytest.mark.parametrize(("stretch", "ratio"), [(4, 4), (0.25, 0.25), ("geometric", 10)])
def test_stretch_is_the_ratio_of_the_end_cells(stretch, ratio):
    problem = rf.Problem(geometry="spherical", domain=(0.1, 1), initial=(1, 0, 1))
    widths = np.diff(rf.Solver(problem, cells=400, stretch=stretch).centres())
    assert widths[-1] / widths[0] == pytest.approx(ratio, rel=0.02)


@geometries
@grids
def test_water_at_rest_stays_so(geometry, stretch, inner, below):
    problem = rf.Problem(geometry=geometry, domain=(inner, 1), eos=WATER, initial=(1000, 0, 1e5))
    result = rf.Solver(problem, cells=40, stretch=stretch).run(1e-3)
    below("pressure change in Pa", np.abs(result.p - 1e5).max(), 1e-4)


@geometries
@grids
def test_an_implosion_conserves_mass_and_energy(geometry, stretch, inner, below):
    def initial(r):
        return np.where(r > 0.5, 1, 0.125), 0, np.where(r > 0.5, 1, 0.1)

    problem = rf.Problem(geometry=geometry, domain=(inner, 1), initial=initial)
    history = rf.Solver(problem, cells=60, stretch=stretch).run(0.8).history
    below("mass drift", abs(history.mass[-1] / history.mass[0] - 1), 1e-13)
    below("energy drift", abs(history.energy[-1] / history.energy[0] - 1), 1e-13)


@pytest.mark.parametrize(
    ("stretch", "inner", "travel"), [(3, 0, 0.8), (1 / 3, 0, 0.8), ("geometric", 0.05, 0.05)]
)
def test_a_spherical_pulse_converges_at_high_order(stretch, inner, travel):
    height = 1e-7

    def pulse(r):
        return np.exp(-(((r - 0.5) / 0.1) ** 2)) + np.exp(-(((r + 0.5) / 0.1) ** 2))

    problem = rf.Problem(
        geometry="spherical",
        domain=(inner, 2),
        initial=lambda r: (1 + height * pulse(r), 0, 1 / 1.4 + height * pulse(r)),
    )

    def error(cells):
        result = rf.Solver(problem, cells=cells, stretch=stretch).run(travel)
        r = result.r
        exact = ((r - travel) * pulse(r - travel) + (r + travel) * pulse(r + travel)) / (2 * r)
        return np.abs((result.p - 1 / 1.4) / height - exact).max()

    # On 400 cells the pulse's own nonlinearity and round-off, some 5e-7, are much of the error.
    order = np.log2(error(100) / error(200))
    print(f"order {order:.2f}")
    assert order > 4.5
    assert error(400) < 5e-6
