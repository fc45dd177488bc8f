"""Every option and operation of the C API gives the bits of its Python counterpart."""

import ctypes

import numpy as np
import pytest
from embedding_calls import (
    CONSTANTS,
    assert_run_alike,
    call,
    handle,
    library,
    options_of,
    read,
    zeros_for_none,
)
from embedding_tools import assert_same_bits

import radialflow as rf
from radialflow import _core

pytestmark = pytest.mark.filterwarnings("ignore:initial. a function is sampled")
__all__ = ["handle"]


def blast(r):
    return 1.0 + 0.1 * r, 0.1 * r, np.where(r < 0.7, 10.0, 0.1)


def create_alike(handle, options, problem=None, settings=None):
    problem = {"geometry": "spherical", "domain": (0.0, 1.0), "initial": blast} | (problem or {})
    solver = rf.Solver(rf.Problem(**problem), **(settings or {}))
    options = options_of("options", {"outer_radius": 1.0} | options)
    r = np.empty_like(solver.centres())
    call("initial_centres", options, r, r.size, None, 0)
    call("create", options, *blast(r), r.size, ctypes.byref(handle), None, 0)
    return solver


SHELL = {"domain": (0.5, 1.0)}
CASES = {
    "defaults": ({}, {}, {}),
    "method one": ({"method": "RF_METHOD_ONE"}, {}, {"discretization": rf.MethodOne()}),
    "method two": ({"method": "RF_METHOD_TWO"}, {}, {"discretization": rf.MethodTwo()}),
    "method three": ({"method": "RF_METHOD_THREE"}, {}, {"discretization": rf.MethodThree()}),
    "cylinder": ({"geometry": "RF_CYLINDRICAL"}, {"geometry": "cylindrical"}, {}),
    "open tube": (
        {"geometry": "RF_PLANAR", "inner": "RF_NON_REFLECTING", "outer": "RF_OUTFLOW"},
        {"geometry": "planar", "inner": rf.NonReflecting(), "outer": rf.Outflow()},
        {},
    ),
    "periodic": (
        {"geometry": "RF_PLANAR", "inner": "RF_PERIODIC", "outer": "RF_PERIODIC"},
        {"geometry": "planar", "inner": rf.Periodic(), "outer": rf.Periodic()},
        {},
    ),
    "outflow only": (
        {"inner_radius": 0.5, "inner": "RF_OUTFLOW_ONLY", "outer": "RF_OUTFLOW_ONLY"},
        SHELL | {"inner": rf.Outflow(inflow=False), "outer": rf.Outflow(inflow=False)},
        {},
    ),
    "negative coordinates": (
        {"geometry": "RF_PLANAR", "inner_radius": -2.0, "stretch": 2.0},
        {"geometry": "planar", "domain": (-2.0, 1.0)},
        {"stretch": 2.0},
    ),
    "far pressure": (
        {"outer": "RF_NON_REFLECTING", "has_far_pressure": 1, "far_pressure": 0.2},
        {"outer": rf.NonReflecting(far_pressure=0.2)},
        {},
    ),
    "stiff": ({"gamma": 4.4, "p_inf": 3.0}, {"eos": rf.StiffenedGas(4.4, 3.0)}, {}),
    "cfl": ({"cfl": 0.7, "cells": 300}, {}, {"cfl": 0.7, "cells": 300}),
    "dt": ({"dt": 1e-5}, {}, {"dt": 1e-5}),
    "stretched": ({"stretch": 3.0}, {}, {"stretch": 3.0}),
    "geometric": ({"inner_radius": 0.5, "stretch": 0.0}, SHELL, {"stretch": "geometric"}),
}


@pytest.mark.parametrize("case", CASES)
def test_fixed_grids(handle, case):
    assert_run_alike(handle, create_alike(handle, *CASES[case]))


@pytest.mark.parametrize("build", _core.instruction_sets())
def test_every_build_of_the_kernels(handle, build, monkeypatch):
    monkeypatch.setenv("RADIALFLOW_ISA", build)
    assert_run_alike(handle, create_alike(handle, {}))


@pytest.mark.parametrize("end", ["inner", "outer"])
def test_moving_walls(handle, end):
    options = {"inner_radius": 0.5, end: "RF_MOVING_WALL"}
    solver = create_alike(handle, options, SHELL | {end: rf.MovingWall()})
    solver.set_wall_motion(end, 0.3, -2.0)
    call("set_wall_motion", handle, CONSTANTS[f"RF_{end.upper()}"], 0.3, -2.0)
    assert_run_alike(handle, solver)
    assert_same_bits(read(handle, "wall_state"), zeros_for_none(solver.wall_state()))


BUBBLE = {"radius": 1e-3, "gas_pressure": 1e4}
SHARED = {
    "far_pressure": 2e5,
    "gas_density": 0.3,
    "liquid_density": 900.0,
    "surface_tension": 0.07,
    "viscosity": 1e-3,
    "far_radius": 0.02,
}
BUBBLES = {
    "defaults": ({}, {}, {}),
    "jump": ({"profile": "RF_JUMP"}, {"profile": "jump"}, {}),
    "cylinder": ({"geometry": "RF_CYLINDRICAL"}, {"geometry": "cylindrical"}, {}),
    "smooth slab": (
        {"geometry": "RF_PLANAR", "profile": "RF_SMOOTH"},
        {"geometry": "planar", "profile": "smooth"},
        {},
    ),
    "explosion": ({"gas_pressure": 3e9}, {"gas_pressure": 3e9}, {}),
    "tension": ({"far_pressure": -1e5}, {"far_pressure": -1e5}, {}),
    **{
        f"{geometry} explosion": (
            {"geometry": f"RF_{geometry.upper()}", "gas_pressure": 1e9},
            {"geometry": geometry, "gas_pressure": 1e9},
            {},
        )
        for geometry in ("planar", "cylindrical")
    },
    "coarse cylinder": (
        {"geometry": "RF_CYLINDRICAL", "gas_cells": 8, "liquid_cells": 12},
        {"geometry": "cylindrical"},
        {"cells": (8, 12)},
    ),
    "materials": (
        SHARED | {"gas_gamma": 1.3, "gas_p_inf": 50.0, "liquid_gamma": 7.0, "liquid_p_inf": 3e8},
        SHARED | {"gas": rf.StiffenedGas(1.3, 50.0), "liquid": rf.StiffenedGas(7.0, 3e8)},
        {},
    ),
    "cfl": ({"gas_cells": 9, "liquid_cells": 50, "cfl": 0.3}, {}, {"cells": (9, 50), "cfl": 0.3}),
    "dt": ({"dt": 1e-9}, {}, {"dt": 1e-9}),
}


@pytest.mark.filterwarnings("ignore:cells.1. = 12")
@pytest.mark.parametrize("case", BUBBLES)
def test_bubbles(handle, case):
    options, problem, settings = BUBBLES[case]
    solver = rf.Solver(rf.problems.Bubble(**BUBBLE | problem), **settings)
    options = options_of("bubble_options", BUBBLE | options)
    call("create_bubble", options, ctypes.byref(handle), None, 0)
    solver.set_far_pressure(3e5, 1e11)
    call("set_far_pressure", handle, 3e5, 1e11)
    assert_run_alike(handle, solver)
    assert_same_bits(read(handle, "wall_state"), solver.wall_state())


@pytest.mark.parametrize(("far_radius", "status"), [(0.0, "RF_OK"), (0.05, "RF_SOLVER_ERROR")])
def test_only_a_given_far_radius_limits_a_bubble(handle, far_radius, status):
    given = {"far_radius": far_radius, "gas_cells": 8, "liquid_cells": 32}
    call(
        "create_bubble", options_of("bubble_options", BUBBLE | given), ctypes.byref(handle), None, 0
    )
    call("set_far_pressure", handle, -1e8, 0.0)
    assert library.rf_advance(handle, 3e-4) == CONSTANTS[status]


def test_a_smooth_cylinder_is_alike_to_rounding_and_from_arrays_to_the_bit(handle):
    bubble = rf.problems.Bubble(**BUBBLE, geometry="cylindrical", profile="smooth")
    solver = rf.Solver(bubble)
    shape = {"geometry": "RF_CYLINDRICAL", "profile": "RF_SMOOTH"}
    options = options_of("bubble_options", BUBBLE | shape)
    r, flow = np.empty(160), np.empty((3, 160))
    call("create_bubble", options, ctypes.byref(handle), None, 0)
    call("get_primitives", handle, *flow, r.size)
    # NumPy's logarithm need not round as the C library's does, and p rounds as p + p_inf.
    np.testing.assert_allclose(flow, solver.get_primitives(), rtol=1e-10)
    library.rf_destroy(handle)
    call("initial_bubble_centres", options, r, r.size, None, 0)
    start = bubble.initial(r)
    call("create_bubble_from_arrays", options, *start, r.size, ctypes.byref(handle), None, 0)
    assert_run_alike(handle, solver)
