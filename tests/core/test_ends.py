"""Negative coordinates, periodic ends, and an outflow that admits no inflow."""

import numpy as np
import pytest

import radialflow as rf

METHODS = [rf.Balanced(), rf.MethodOne(), rf.MethodTwo(), rf.MethodThree()]
PERIODIC = {"geometry": "planar", "inner": rf.Periodic(), "outer": rf.Periodic()}


@pytest.mark.parametrize("stretch", [None, 3])
@pytest.mark.parametrize("end", [rf.Wall(), rf.NonReflecting(), rf.Outflow(), rf.MovingWall()])
@pytest.mark.parametrize("start", [-5, -20])
def test_a_plane_may_be_shifted(start, end, stretch):
    def run(start):
        problem = rf.Problem(
            geometry="planar",
            domain=(start, start + 10),
            initial=lambda x: (1, 0, 1 + np.exp(-((x - start - 4) ** 2))),
            inner=end,
            outer=end,
            t_end=6,
        )
        return rf.Solver(problem, stretch=stretch, probes=[start + 2]).run()

    left, right = run(start), run(5)
    np.testing.assert_allclose(left.p, right.p, rtol=1e-9)
    np.testing.assert_allclose(left.history.probes, right.history.probes, rtol=1e-9)


def test_only_a_plane_has_negative_coordinates():
    with pytest.raises(rf.InputError, match=r"domain = .*only a plane"):
        rf.Problem(geometry="spherical", domain=(-1, 1), initial=(1, 0, 1))


@pytest.mark.parametrize("method", METHODS)
def test_a_wave_goes_round_at_high_order(method):
    def rho(x):
        return 1 + 0.2 * np.sin(np.pi * x)

    problem = rf.Problem(domain=(-1, 1), initial=lambda x: (rho(x), 1, 1), t_end=2, **PERIODIC)
    results = [rf.Solver(problem, method, cells=cells).run() for cells in (32, 64)]
    coarse, fine = (abs(result.rho - rho(result.r)).max() for result in results)
    assert np.log2(coarse / fine) > 4.7


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(5))
def test_periodic_ends_are_like_any_other_face(method, seed):
    rng = np.random.default_rng(seed)
    rho, p = np.repeat(10 ** rng.uniform(-2, 2, (2, 5)), 14, axis=1)
    u = np.repeat(rng.uniform(-10, 10, 5), 14)

    def run(shift):
        initial = np.roll([rho, u, p], shift, axis=1)
        solver = rf.Solver(rf.Problem(domain=(0, 1), initial=initial, **PERIODIC), method, cells=70)
        start = solver.totals()
        for _ in range(10):
            solver.step()
        for name in ("mass", "momentum", "energy"):
            assert getattr(solver.totals(), name) == pytest.approx(getattr(start, name), rel=1e-12)
        return np.roll(solver.get_primitives(), -shift, axis=1)

    np.testing.assert_allclose(run(0), run(7), rtol=1e-6, atol=1e-8)


@pytest.mark.parametrize(
    ("change", "stretch", "message"),
    [
        ({"inner": rf.Wall()}, None, "outer = .*both ends"),
        ({"geometry": "spherical"}, None, "inner = .*planar"),
        ({}, 2, "stretch = 2: .*uniform"),
    ],
)
def test_periodic_ends_need_a_uniform_plane(change, stretch, message):
    with pytest.raises(rf.InputError, match=message):
        rf.Solver(
            rf.Problem(domain=(1, 2), initial=(1, 0, 1), **PERIODIC | change), stretch=stretch
        )


def one_way(geometry, initial, end):
    return rf.Problem(
        geometry=geometry, domain=(1, 2), initial=initial, inner=end, outer=end, t_end=1.5
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("geometry", ["planar", "spherical"])
def test_nothing_comes_in_through_a_one_way_end(method, geometry):
    problem = one_way(geometry, lambda r: (1, np.sin(9 * r), 1), rf.Outflow(inflow=False))
    entered = rf.Solver(problem, method, history=True).run().history.mass_in
    assert np.diff(entered).max() <= 0
    assert entered[-1] < -0.01


def test_a_one_way_end_is_an_outflow_or_a_wall():
    def run(inner, outer):
        problem = one_way("planar", (1, 0.5, 1), inner)
        problem.outer = outer
        return rf.Solver(problem).run(0.2).p

    only_out = rf.Outflow(inflow=False)
    np.testing.assert_allclose(run(only_out, only_out), run(rf.Wall(), rf.Outflow()), atol=5e-3)
