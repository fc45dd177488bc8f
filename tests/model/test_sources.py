import numpy as np
import pytest

import radialflow as rf


class Passing(rf.Balanced):
    def residual(self, stage):
        return super().residual(stage)


def sphere(source, **options):
    return rf.Problem(
        geometry="spherical", domain=(0, 1), initial=(1, 0, 1), source=source, **options
    )


@pytest.mark.parametrize(
    ("method", "stretch"),
    [(rf.Balanced(), None), (rf.Balanced(), 3), (rf.MethodTwo(), None), (Passing(), None)],
)
def test_a_uniform_source_is_added_once_and_counted(method, stretch):
    solver = rf.Solver(
        sphere(lambda r, t, rho, u, p: (1, 0, 5 * t)), method, cells=20, stretch=stretch
    )
    start, result = solver.totals(), solver.run(0.5)
    np.testing.assert_allclose(result.rho, 1.5, rtol=1e-12)
    np.testing.assert_allclose(result.p, 1.25, rtol=1e-12)
    assert result.totals.mass_in == pytest.approx(0.5 * start.mass, rel=1e-12)
    assert result.totals.energy_in == pytest.approx(0.25 * start.energy, rel=1e-12)


def test_gravity_holds_an_atmosphere_to_high_order():
    def speed(cells):
        def air(r):
            return np.exp(-r), 0, np.exp(-r)

        problem = rf.Layered(
            geometry="spherical",
            inner_radius=1,
            layers=[rf.Layer(1.5, initial=air), rf.Layer(2, rf.IdealGas(5 / 3), air)],
            source=lambda r, t, rho, u, p: (0, -rho, -rho * u),
        )
        return np.abs(rf.Solver(problem, cells=cells).run(0.5).u).max()

    assert speed(32) < min(speed(16) / 12, 1e-8)


def test_a_layers_source_adds_to_the_problems():
    def feed(r, t, rho, u, p):
        return rho, 0, 0

    layers = [rf.Layer(1, initial=(1, 0, 1), source=feed), rf.Layer(2, initial=(1, 0, 1))]
    totals = (
        rf.Solver(rf.Layered(geometry="planar", layers=layers, source=feed), cells=20)
        .run(0.3)
        .totals
    )
    np.testing.assert_allclose(totals.layer_masses, np.exp([0.6, 0.3]), rtol=1e-7)
    assert totals.mass - totals.mass_in == pytest.approx(2, rel=1e-13)


def test_fast_cooling_shortens_the_step():
    result = rf.Solver(sphere(lambda r, t, rho, u, p: (0, 0, -2.5e4 * p)), cells=10).run(5e-4)
    np.testing.assert_allclose(result.p, np.exp(-5), rtol=1e-4)


@pytest.mark.parametrize(
    "source", [lambda r, t, rho, u, p: (1, 0, 0), lambda self, r, t, rho, u, p: (1, 0, 0)]
)
def test_a_subclass_may_define_it(source):
    settings = {"geometry": "planar", "domain": (0, 1), "initial": (1, 0, 1), "source": source}
    problem = type("Fed", (rf.Problem,), settings)()
    assert rf.Solver(problem, cells=10).run(0.1).totals.mass_in == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ((0, 0, 1), "source = .*give a function"),
        (lambda r, t: 0, r"give a function of \(r, t, rho, u, p\)"),
        (lambda r, t, rho, u, p: rho, r"three values: \(mass, momentum, energy\)"),
        (lambda r, t, rho, u, p: (0, 0, p[1:]), "energy from source has shape"),
        (lambda r, t, rho, u, p: (0, 0, 1 if r < 0.5 else 0), "np.where"),
        (lambda r, t, rho, u, p: (0, 0, np.nan), "source term is not finite"),
    ],
)
def test_bad_sources(source, message):
    with pytest.raises(rf.InputError, match=message):
        rf.Solver(sphere(source))


def test_a_source_that_fails_leaves_the_last_state():
    solver = rf.Solver(sphere(lambda r, t, rho, u, p: (0, 0, 1 if t < 0.2 else np.inf)), cells=10)
    with pytest.raises(rf.SolverError, match="source term is not finite"):
        solver.run(1)
    assert 0.1 < solver.t < 0.2
    np.testing.assert_allclose(solver.result().p, 1 + 0.4 * solver.t)


def test_advection_takes_none():
    problem = rf.problems.Advection()
    problem.source = lambda r, t, rho, u, p: (1, 0, 0)
    with pytest.raises(rf.InputError, match="Advection has no rho"):
        rf.Solver(problem)


def test_long_steps_do_not_pass_over_a_late_pulse(below):
    def pulse(r, t, rho, u, p):
        return 0, 0, 1e8 * np.exp(-(((t - 5.003e-3) / 1e-5) ** 2))

    air = rf.IdealGas(1.4, cv=717.5, conductivity=0.026)
    problem = rf.Problem(
        geometry="planar", domain=(0, 1e-3), eos=air, initial=(1, 0, 1e5), source=pulse, t_end=1e-2
    )
    heat = rf.Solver(problem, cells=8).run().totals.energy_in
    below("heat", abs(heat / np.sqrt(np.pi) - 1), 1e-4)
