"""Bad input is refused by name."""

import numpy as np
import pytest

import radialflow as rf


def bubble(**changes):
    return rf.problems.Bubble(**{"radius": 1e-3, "gas_pressure": 1e4, "t_end": 1e-6, **changes})


def tube(geometry="planar", domain=(0, 1), **ends):
    return rf.Problem(geometry=geometry, domain=domain, initial=(1, 0, 1), t_end=1, **ends)


@pytest.mark.parametrize("method", [rf.MethodOne, rf.MethodTwo, rf.MethodThree])
@pytest.mark.parametrize(
    ("feature", "problem", "settings"),
    [
        ("Bubble", bubble(), {}),
        ("MovingWall", tube(outer=rf.MovingWall()), {}),
        ("stretch", tube(), {"stretch": 2}),
    ],
)
def test_only_balanced_moves_or_stretches_its_grid(method, feature, problem, settings):
    with pytest.raises(rf.InputError, match=f"{method.__name__}.*{feature}.*Balanced"):
        rf.Solver(problem, method(), **settings)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("radius", 0),
        ("radius", np.nan),
        ("gas_pressure", -1),
        ("gas_density", 0),
        ("liquid_density", "water"),
        ("gas", 1.4),
        ("liquid", "water"),
        ("surface_tension", -0.1),
        ("viscosity", -1),
        ("far_radius", 1e-3),
        ("far_pressure", -7e8),
        ("far_pressure", None),
        ("far_pressure", True),
        ("far_pressure", lambda t: np.nan),
        ("far_pressure", lambda t: [1e5, 1e5]),
        ("far_pressure", ([1, 2], [1e5, 1e5])),
        ("geometry", "sphere"),
        ("profile", "step"),
        ("t_end", -1),
    ],
)
def test_bad_bubble(name, value):
    with pytest.raises(rf.InputError, match=name):
        bubble(**{name: value})


@pytest.mark.parametrize(
    ("problem", "name", "value"),
    [
        (bubble(), "cells", 100),
        (bubble(), "cells", (2, 64)),
        (bubble(), "cells", (16, 64.5)),
        (bubble(), "stretch", 2),
        (bubble(), "probes", [1.0]),
        (tube(), "probes", [-0.1]),
        (tube(), "stretch", 0),
        (tube(), "stretch", "geometric"),
    ],
)
def test_bad_settings(problem, name, value):
    with pytest.raises(rf.InputError, match=name):
        rf.Solver(problem, **{name: value})


@pytest.mark.parametrize(
    "signal",
    [
        "file.csv",
        ([0], [1]),
        ([0, 1], [1, 1, 1]),
        ([0, 2, 1], [1, 1, 1]),
        ([0, 0], [1, 1]),
        ([0, 1, 1, 1, 2], [1, 1, 1, 1, 1]),
        ([0, 1], [1, np.inf]),
        ([0, 1], ["a", "b"]),
        np.ones((5, 2)),
    ],
)
@pytest.mark.parametrize(
    ("make", "name"),
    [(rf.NonReflecting, "incoming"), (rf.MovingWall, "radius"), (bubble, "far_pressure")],
)
def test_bad_table(make, name, signal):
    with pytest.raises(rf.InputError, match=name):
        make(**{name: signal})


@pytest.mark.parametrize(
    ("words", "attempt"),
    [
        ("radius, row 3: t = 1 is repeated", lambda: rf.MovingWall(([0, 1, 1, 2], [1, 1, 2, 2]))),
        ("velocity", lambda: rf.MovingWall(([0, 1], [1, 1]), velocity=lambda t: 0)),
        ("start the domain at", lambda: rf.Solver(tube(outer=rf.MovingWall(lambda t: 2)))),
        ("add rows", lambda: rf.Solver(tube(outer=rf.MovingWall(([0, 0.5], [1, 1]))))),
        ("add rows", lambda: rf.Solver(tube(outer=rf.MovingWall(([0, 1], [1, 0.05])))).run(2)),
        ("add rows", lambda: rf.Solver(tube(outer=rf.NonReflecting(([0, 1], [0, 0])))).run(2)),
        ("incoming", lambda: rf.Solver(tube(outer=rf.NonReflecting(lambda t: None))).run()),
        ("far_pressure", lambda: rf.Solver(tube(outer=rf.NonReflecting(far_pressure=-1)))),
        ("inner", lambda: tube("spherical", inner=rf.MovingWall())),
        ("NonReflecting", lambda: tube("spherical", (1, 2), inner=rf.NonReflecting())),
        ("spherical", lambda: bubble(geometry="cylindrical").keller_miksis([0, 1e-6])),
    ],
)
def test_bad_boundary(words, attempt):
    with pytest.raises(rf.InputError, match=words):
        attempt()
