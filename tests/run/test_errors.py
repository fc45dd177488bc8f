"""Bad input is refused by name, and a run that breaks down keeps its last good state."""

import pickle

import numpy as np
import pytest

import radialflow as rf
from radialflow.problems import Advection, Guderley, Noh, Sedov, Sod


def solver(method=None, *, cells=20, **changes):
    arguments = {"geometry": "spherical", "domain": (0, 1), "initial": (1, 0, 1), "t_end": 0.1}
    return rf.Solver(rf.Problem(**arguments | changes), method, cells=cells)


REFUSALS = {
    r"density rho = -1 at r = 0\.025.*positive": lambda: solver(initial=(-1, 0, 1)),
    "density rho = nan": lambda: solver(initial=(np.nan, 0, 1)),
    r"pressure p = -0\.025 at r = 0\.525": lambda: solver(initial=lambda r: (1, 0, 0.5 - r)),
    "pressure p = nan": lambda: solver(initial=(1, 0, np.nan)),
    "pressure p = 0": lambda: solver(initial=(1, 0, 0)),
    "velocity u = inf": lambda: solver(initial=(1, np.inf, 1)),
    "more than -5": lambda: solver(initial=(1, 0, -6), eos=rf.StiffenedGas(2, 5)),
    "Mach number": lambda: solver(initial=(1, 1e10, 1e-10)),
    "initial state": lambda: solver(initial=(1e300, 1e300, 1)),
    r"rho from initial has shape \(7,\).*\(20,\)": lambda: solver(initial=(np.ones(7), 0, 1)),
    r"shape \(20, 1\)": lambda: solver(initial=lambda r: (1, 0, 1 + r[:, None])),
    "three values": lambda: solver(initial=lambda r: (1, 1)),
    "np.where": lambda: solver(initial=lambda r: (1, 0, 2 if r < 0.5 else 1)),
    "function of r alone": lambda: solver(initial=lambda r, t: (1, 0, 1)),
    r"function of \(r, t\)": lambda: solver(outer=rf.Prescribed(lambda t: (1, 0, 1))),
    "masked": lambda: solver(initial=lambda r: (np.ma.masked_less(r, 0.5), 0, 1)),
    "Mine.energy = 2.*constructor": lambda: rf.Solver(type("Mine", (Sedov,), {"energy": 2})()),
    "Mine.gamma = 2": lambda: type("Mine", (Sod,), {"gamma": 2})(),
    "initial = None": lambda: solver(initial=None),
    "read_profile": lambda: solver(initial="profile.csv"),
    "real numbers": lambda: solver(initial=(1j, 0, 1)),
    "gamma = 1.*above 1": lambda: rf.IdealGas(1.0),
    "gamma = nan": lambda: Sod(gamma=np.nan),
    "p_inf = -1": lambda: rf.StiffenedGas(2, -1),
    r"domain = \(1, 0\)": lambda: solver(domain=(1, 0)),
    r"domain = \(-1.0, 1.0\)": lambda: solver(domain=(-1, 1)),
    "domain = 1": lambda: solver(domain=1),
    r"domain\[1\] = inf": lambda: solver(domain=(0, np.inf)),
    "lost in rounding": lambda: solver(domain=(1, 1 + 1e-14)),
    "other units": lambda: solver(domain=(0, 1e200)),
    "cells = 3.*at least 8": lambda: solver(cells=3),
    "cells = 1000000000000.*at most": lambda: solver(cells=10**12),
    r"cells = 20\.5.*whole": lambda: solver(cells=20.5),
    "cells = True": lambda: solver(cells=True),
    "geometry = 'sperical'.*did you mean 'spherical'": lambda: solver(geometry="sperical"),
    "t_end = -1": lambda: solver(t_end=-1),
    "eos = 1.4": lambda: solver(eos=1.4),
    "outer = 'wall'.*Wall()": lambda: solver(outer="wall"),
    "inner = .*symmetry": lambda: solver(inner=rf.Outflow()),
    "far_pressure = 1": lambda: solver(geometry="planar", outer=rf.NonReflecting(far_pressure=1)),
    "velocity.*derivative": lambda: solver(outer=rf.MovingWall(lambda t: 1 - t, lambda t: 1.0)),
    "outer=Prescribed.*density": lambda: solver(outer=rf.Prescribed(lambda r, t: (-1, 0, 1))),
    "discretization = <class": lambda: solver(rf.MethodOne),
    "problem = 'sedov'": lambda: rf.Solver("sedov"),
    "cfl = 5.*at most 1": lambda: rf.Solver(Sod(), cfl=5),
    "cfl = 0": lambda: rf.Solver(Sod(), cfl=0),
    "dt = -1": lambda: rf.Solver(Sod()).step(-1),
    "dt = nan": lambda: rf.Solver(Sod(), dt=np.nan),
    "until = -1": lambda: rf.Solver(Sod()).run(until=-1),
    "until = 1e\\+305": lambda: rf.Solver(Sod()).run(until=1e305),
    "until = None.*t_end": lambda: solver(t_end=None).run(),
    "callback = 3": lambda: rf.Solver(Sod()).run(callback=3),
    "history = -2": lambda: rf.Solver(Sod(), history=-2),
    r"probes = \[2\]": lambda: rf.Solver(Sod(), probes=[2]),
    r"frames = \[1\]": lambda: rf.Solver(Sod(), frames=[1]),
    "stretch = 1e-300": lambda: rf.Solver(Sod(), stretch=1e-300),
    "stretch = 1000.*more cells": lambda: rf.Solver(Sod(), cells=8, stretch=1000),
    "weight_power = 3": lambda: rf.MethodOne(weight_power=3),
    "splitting = 'global'": lambda: rf.MethodTwo(splitting="global"),
    "energy = 0": lambda: Sedov(energy=0),
    "hot_cells = 30": lambda: rf.Solver(Sedov(hot_cells=30), cells=20),
    "velocity = 1": lambda: Noh(velocity=1),
    "gamma = 1000": lambda: rf.Solver(Guderley(gamma=1000)),
    "speed = -1": lambda: Advection(speed=-1),
    "no exact solution in cylindrical": lambda: Sod().exact(0.5, 0.1),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusal(message):
    with pytest.raises(rf.InputError, match=message):
        REFUSALS[message]()


def test_errors_have_the_usual_bases():
    assert issubclass(rf.InputError, ValueError)
    assert issubclass(rf.SolverError, RuntimeError)


@pytest.mark.parametrize(
    ("make", "remedy"),
    [
        (lambda: rf.Solver(Sedov(), rf.MethodThree(limiter=False)), "try a lower cfl"),
        (
            lambda: solver(outer=rf.Prescribed(lambda r, t: (1, 0, 1 if t < 0.06 else np.nan))),
            "check the boundary",
        ),
        (
            lambda: solver(outer=rf.Prescribed(lambda r, t: (1, 0, 1 - 15 * t))),
            "check the boundary",
        ),
    ],
)
def test_breakdown_keeps_the_last_good_state(make, remedy):
    run = make()
    states = []
    with pytest.raises(rf.SolverError, match=rf"t = .*radius r = .*{remedy}") as caught:
        run.run(callback=lambda s: states.append((s.t, s.get_primitives())))
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.t == run.t == states[-1][0] > 0
    assert 0 <= error.radius <= 1
    np.testing.assert_array_equal(run.get_primitives(), states[-1][1])
    assert error.result.p.min() > 0


def test_an_error_in_a_boundary_function_passes_through_and_the_run_can_go_on():
    broken = [False]

    def outside(r, t):
        if broken[0] and t > 0.05:
            raise KeyError("mine")
        return 1.0, 0.0, 2.0

    expected = solver(outer=rf.Prescribed(outside)).run().p
    run = solver(outer=rf.Prescribed(outside))
    broken[0] = True
    with pytest.raises(KeyError, match="mine"):
        run.run()
    broken[0] = False
    np.testing.assert_array_equal(run.run().p, expected)


def test_stepping_from_inside_a_step_is_refused():
    runs = []

    def outside(r, t):
        if runs:
            runs[0].step()
        return 1.0, 0.0, 1.0

    runs.append(solver(outer=rf.Prescribed(outside)))
    with pytest.raises(RuntimeError, match="middle of a step"):
        runs[0].step()


def test_a_breakdown_names_an_ideal_gas_and_its_state():
    solver = rf.Solver(rf.problems.Sedov(), rf.MethodThree(limiter=False))
    words = r"IdealGas\(gamma=1.4\) has no state with rho = \S+, e = -.*the Balanced method"
    with pytest.raises(rf.SolverError, match=words):
        solver.run()


@pytest.mark.parametrize(
    ("eos", "rho", "limit"), [(rf.materials.WATER, 1000, "-6e.08"), (rf.IdealGas(), 1, r"\S+e-\d+")]
)
def test_a_stall_names_the_material_that_a_source_has_drained(eos, rho, limit):
    problem = rf.Problem(
        geometry="planar",
        domain=(0, 1),
        eos=eos,
        initial=(rho, 0, 1e5),
        source=lambda r, t, rho, u, p: (0, 0, -1e14),
    )
    words = f"lowest pressure is {limit} in {type(eos).__name__}.*rho = {rho} .*source"
    with pytest.raises(rf.SolverError, match=words):
        rf.Solver(problem, cells=8).run(1.0)
