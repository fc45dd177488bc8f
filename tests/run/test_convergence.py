"""The error that `convergence` reports bounds the true one, or it says that there is no limit."""

import math

import numpy as np
import pytest

import radialflow as rf
from radialflow._run._extrapolation import REFINEMENTS, limit_of

SOD = rf.problems.Sod(geometry="planar")
BRIEF = rf.problems.Sod(geometry="planar", t_end=1e-3)


def at(radius, name):
    return lambda result: np.interp(radius, result.r, result.fields[name])


def of_cells(function):
    return rf.convergence(BRIEF, lambda result: function(result.r.size), cells=16)


def assert_bounds(found, exact, most):
    assert found.converged
    assert abs(found.value - exact) <= found.error <= most * abs(exact)


@pytest.mark.parametrize("order", [1, 2, 3.5, 5])
def test_a_power_law_is_extrapolated(order):
    found = of_cells(lambda n: 3 - (8 / n) ** order)
    assert (found.value, found.order) == pytest.approx((3, order), rel=1e-9)
    assert found.cells == (16, 24, 32, 48, 64)
    assert found.values[0] == 3 - 0.5**order
    assert f"order {order:.1f}" in str(found)
    assert "64 cells" in str(found)


@pytest.mark.parametrize(
    ("function", "reason"),
    [
        (float, "grow"),
        (math.log, "shrink too slowly|grow"),
        (lambda n: 1e5 + n / 100, "grow"),
        (lambda n: n**-0.2, "too slowly"),
        (lambda n: 1 + (n % 3 == 0), "oscillate"),
        (lambda n: math.cos(math.pi * math.log2(n)), "oscillate"),
        (lambda n: math.nan if n == 32 else 1.0, "not always finite"),
        (lambda n: math.inf, "not always finite"),
    ],
)
def test_no_limit_is_told(function, reason):
    with pytest.warns(UserWarning, match=f"has not converged.*({reason})"):
        found = of_cells(function)
    assert (found.converged, found.error, found.value) == (False, math.inf, function(64))
    assert str(found).startswith("not converged")


def test_round_off_has_no_order():
    found = rf.convergence(SOD, lambda result: result.totals.mass, cells=16)
    assert_bounds(found, 0.5625, 1e-10)
    assert math.isnan(found.order)
    assert "round-off" in str(found)
    assert of_cells(lambda n: 0).error == 0


def test_an_order_above_the_schemes_is_not_believed():
    found = of_cells(lambda n: 1 + (16 / n) ** 12)
    assert found.value == found.values[-1]
    assert found.error > 0.5
    assert "above the scheme's" in str(found)


def test_noisy_power_laws_are_bounded():
    rng, h = np.random.default_rng(0), 1 / np.array(REFINEMENTS)
    limits = [
        limit_of(list(1 + 0.1 * h ** rng.uniform(0.8, 5) * (1 + rng.normal(0, 0.15, 5))))
        for _ in range(1000)
    ]
    assert sum(math.isfinite(limit.error) for limit in limits) > 900
    assert all(abs(limit.value - 1) <= limit.error for limit in limits)


def test_sod():
    places = {(r, k): at(r, name) for r in (0.35, 0.6, 0.77) for k, name in enumerate(("rho", "u"))}
    for (r, k), found in rf.convergence(SOD, places).items():
        assert_bounds(found, SOD.exact(r, 0.2)[k], 0.03)


def test_sedov():
    sedov = rf.problems.Sedov()
    found = rf.convergence(sedov, {"p": at(0.4, "p"), "u": at(0.6, "u")}, cells=40)
    assert_bounds(found["p"], sedov.exact(0.4, 1.0)[2], 0.05)
    assert_bounds(found["u"], sedov.exact(0.6, 1.0)[1], 0.05)


def test_the_smooth_pulse_shows_the_schemes_order():
    def shape(r):
        return np.exp(-((r / 0.2) ** 2))

    pulse = rf.Problem(
        geometry="spherical",
        domain=(0, 2),
        initial=lambda r: (1 + 1e-7 * shape(r), 0, 1 / 1.4 + 1e-7 * shape(r)),
        t_end=0.5,
    )

    def moment(r, p):
        return np.mean(r**2 * np.exp(-(((r**2 - 0.4) / 0.3) ** 2)) * p)

    r = (np.arange(4000) + 0.5) / 2000
    exact = moment(r, ((r - 0.5) * shape(r - 0.5) + (r + 0.5) * shape(r + 0.5)) / (2 * r))
    found = rf.convergence(pulse, lambda x: moment(x.r, 1e7 * (x.p - 1 / 1.4)), cells=40, cfl=0.1)
    assert_bounds(found, exact, 2e-3)
    assert found.order > 4


def test_a_blasts_peak():
    blast = rf.problems.Blast(energy=1, density=1, ambient_pressure=1, t_end=0.5)
    found = rf.convergence(blast, lambda result: result.gauges[0].peak, cells=16, probes=[1])
    assert_bounds(found, 0.498090, 2e-3)


def test_a_bubbles_least_radius():
    bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e4, t_end=1.1e-4)
    seen = []

    def least(result):
        seen.append(result._numerics.settings.tolerance)
        return result.history.radius.min()

    found = rf.convergence(bubble, least, cells=(12, 40))
    assert found.cells[-1] == (48, 160)
    assert seen[1:] == sorted(seen[1:], reverse=True)
    assert seen[-1] < 1e-8
    explicit = rf.Solver(bubble, cells=(32, 256), stepping="explicit").run()
    assert_bounds(found, explicit.history.radius.min(), 5e-3)


def test_a_fixed_step_shrinks_with_the_cells():
    found = rf.convergence(BRIEF, lambda result: 1 / result.stats.steps, cells=16, dt=1e-4)
    assert found.values == pytest.approx([0.1 / factor for factor in REFINEMENTS])


def test_a_finer_run_that_fails():
    class Fragile(rf.Discretization):
        def residual(self, stage):
            return np.full_like(stage.state[:, stage.interior], np.nan if stage.dr < 0.03 else 0)

    with pytest.warns(UserWarning, match="on cells = 48 the run stopped"):
        found = rf.convergence(BRIEF, lambda result: result.p.max(), Fragile(), cells=16)
    assert (found.converged, found.cells) == (False, (16, 24, 32))
    with pytest.raises(rf.SolverError):
        rf.convergence(BRIEF, lambda result: result.p.max(), Fragile(), cells=48)


@pytest.mark.parametrize(
    ("quantity", "settings", "message"),
    [
        ("peak", {}, "quantity = 'peak': give a function"),
        ({}, {}, "give a function"),
        (lambda result: result.p, {}, "return one number"),
        (lambda result: None, {}, "return one number"),
        (lambda result: 1, {"cell": 8}, "did you mean 'cells'"),
    ],
)
def test_refusals(quantity, settings, message):
    with pytest.raises(rf.InputError, match=message):
        rf.convergence(BRIEF, quantity, **settings)


def test_it_needs_an_end():
    with pytest.raises(rf.InputError, match="t_end = None"):
        rf.convergence(rf.problems.Bubble(radius=1, gas_pressure=1e5), lambda result: 1)
