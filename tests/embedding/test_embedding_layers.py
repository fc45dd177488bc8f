"""Materials, tables and layers give the bits of their Python counterparts."""

import ctypes

import numpy as np
import pytest
from embedding_calls import STRUCTS, assert_run_alike, call, handle, options_of, read, struct_of
from embedding_tools import assert_same_bits

import radialflow as rf

__all__ = ["handle"]

LAWS = {
    "RF_STIFFENED_GAS": (rf.StiffenedGas, {"gamma": 1.6, "p_inf": 0.3, "cv": 2.0}),
    "RF_NASG": (rf.NASG, {"gamma": 1.3, "p_inf": 0.5, "covolume": 0.2, "cv": 2.0}),
    "RF_JWL": (
        rf.JWL,
        {"A": 6.0, "B": 0.1, "R1": 4.0, "R2": 1.0, "omega": 0.3, "rho0": 1.1, "cv": 2.0},
    ),
    "RF_MIE_GRUNEISEN": (
        rf.MieGruneisen,
        {"rho0": 1.1, "c0": 1.2, "s": 1.5, "gamma0": 2.0, "cv": 1e-4},
    ),
}
EVERY_LAW = [*LAWS, "RF_TABULATED"]


def material(law):
    """For Python, and for C."""
    if law in LAWS:
        make, parameters = LAWS[law]
        return make(**parameters), struct_of("material", {"law": law} | parameters)
    rho, e = np.geomspace(0.05, 8.0, 30), np.geomspace(0.1, 60.0, 25)
    p = 0.4 * np.outer(rho / (1.0 - 0.05 * rho), e)
    arrays = {"rho": rho, "e": e, "p": p, "T": np.outer(np.ones_like(rho), e / 2.0)}
    counts = {"law": law, "rho_count": rho.size, "e_count": e.size}
    return rf.Tabulated(**arrays), struct_of("material", counts | arrays)


def table(times, values):
    x, y = np.array(times, float), np.array(values, float)
    return struct_of("table", {"rows": x.size, "x": x, "y": y})


def pulse(r):
    return 1.0 + 0.02 * r, 0.01 * r, 1.0 + 0.5 / (1.0 + 10.0 * (r - 1.5) ** 2)


def create(handle, options, solver, initial=pulse):
    options, r = options_of("options", options), np.empty_like(solver.centres())
    call("initial_centres", options, r, r.size, None, 0)
    call("create", options, *initial(r), r.size, ctypes.byref(handle), None, 0)


def create_shell(handle, options, **problem):
    solver = rf.Solver(rf.Problem(geometry="spherical", domain=(1, 2), initial=pulse, **problem))
    create(handle, {"inner_radius": 1.0, "outer_radius": 2.0} | options, solver)
    return solver


@pytest.mark.parametrize("law", EVERY_LAW)
def test_one_material(handle, law):
    eos, struct = material(law)
    options = {"material": struct, "outer": "RF_NON_REFLECTING"}
    solver, T = create_shell(handle, options, eos=eos, outer=rf.NonReflecting()), np.empty(100)
    assert_run_alike(handle, solver)
    call("get_temperatures", handle, T, T.size)
    assert_same_bits(T, solver.result().T)


@pytest.mark.parametrize("law", EVERY_LAW)
@pytest.mark.parametrize("method", ["One", "Two", "Three"])
def test_the_papers_methods_take_any_material(handle, method, law):
    eos, struct = material(law)
    problem = rf.Problem(geometry="spherical", domain=(1, 2), initial=pulse, eos=eos)
    solver = rf.Solver(problem, getattr(rf, f"Method{method}")())
    options = {"material": struct, "method": f"RF_METHOD_{method.upper()}"}
    create(handle, {"inner_radius": 1.0, "outer_radius": 2.0} | options, solver)
    assert_run_alike(handle, solver)


@pytest.mark.parametrize("law", EVERY_LAW)
def test_states_from_temperatures(law):
    eos, struct = material(law)
    rho, _, p = pulse(np.linspace(1.0, 2.0, 9))
    T, found = eos.temperature(rho, p), np.empty(9)
    call("density_at", ctypes.byref(struct), p, T, found, 9, None, 0)
    assert_same_bits(found, eos.density(p, T))
    call("pressure_at", ctypes.byref(struct), rho, T, found, 9, None, 0)
    np.testing.assert_allclose(found, p, rtol=1e-9)


@pytest.mark.parametrize("start", [0.0, -0.013])
@pytest.mark.parametrize(("end", "radius"), [("inner", 1.0), ("outer", 2.0)])
def test_a_walls_path(handle, end, radius, start):
    times = start + 0.5 * np.linspace(0.0, 1.0, 60) ** 1.5
    path = times, radius + 0.003 * np.minimum(np.sin(20.0 * times), 0.9)
    options = {end: "RF_MOVING_WALL", f"{end}_table": table(*path)}
    assert_run_alike(handle, create_shell(handle, options, **{end: rf.MovingWall(path)}))


def test_an_incoming_wave(handle):
    wave = [-0.1, 0.02, 0.02, 0.05, 0.09, 1.0], [0.0, 0.01, 0.3, 0.1, 0.05, 0.0]
    options = {"outer": "RF_NON_REFLECTING", "outer_table": table(*wave)}
    assert_run_alike(handle, create_shell(handle, options, outer=rf.NonReflecting(wave)))


@pytest.mark.parametrize("end", ["inner", "outer"])
@pytest.mark.parametrize("pressure", [0.0, 1.4, ([0.0, 0.01, 0.03, 1.0], [1.0, 1.5, 0.8, 0.7])])
def test_a_free_surface(handle, end, pressure):
    options = {end: "RF_FREE_SURFACE"}
    if isinstance(pressure, float):
        options[f"{end}_pressure"] = pressure
    else:
        options[f"{end}_table"] = table(*pressure)
    solver = create_shell(handle, options, **{end: rf.FreeSurface(pressure)})
    assert_run_alike(handle, solver)
    assert_same_bits(read(handle, "wall_state")[:3], solver.wall_state()[:3])


def create_layers(handle, options, solver, fields):
    structs = [struct_of("layer", layer) for layer in fields]
    array = (STRUCTS["rf_layer"] * len(structs))(*structs)
    options = options | {"layers": array, "layer_count": len(array)}
    create(handle, options, solver, solver.problem.initial)


def assert_layers_alike(handle, solver):
    assert_run_alike(handle, solver)
    history, count = solver.result().history, len(solver.problem.layers)
    states = np.array([read(handle, "layer_state", z) for z in range(count)])
    _, inner_radii, inner_speeds, inner_pressures, outer_radii, outer_speeds, _ = states.T
    assert_same_bits([inner_radii[1:], outer_radii[:-1]], [history.interfaces[-1]] * 2)
    assert_same_bits([inner_speeds[1:], outer_speeds[:-1]], [history.interface_speeds[-1]] * 2)
    assert_same_bits(inner_pressures[1:], history.interface_pressures[-1])


@pytest.mark.parametrize("seed", range(12))
def test_random_layers(handle, seed):
    random = np.random.default_rng(seed)
    geometry = ["planar", "cylindrical", "spherical"][seed % 3]
    outer, kind = [
        (rf.Wall(), "RF_WALL"),
        (rf.NonReflecting(), "RF_NON_REFLECTING"),
        (rf.FreeSurface(1.0), "RF_FREE_SURFACE"),
        (rf.Outflow(), "RF_OUTFLOW"),
    ][seed % 4]
    count, radius, layers, fields = random.integers(2, 6), 0.0, [], []
    for z in range(count):
        eos, struct = material(EVERY_LAW[random.integers(5)])
        radius += random.uniform(0.3, 2.0)
        stretch = [None, None, 2.0, "geometric"][random.integers(4 if z else 3)]
        tension, p = 0.02 * (z < count - 1), random.choice([0.5, 1.0, 12.0])
        layers.append(
            rf.Layer(radius, eos, (1.0, 0.0, p), stretch=stretch, surface_tension=tension)
        )
        fields.append({"outer_radius": radius, "material": struct, "surface_tension": tension})
        fields[-1] |= {"cells": int(random.integers(16, 40)), "pressure": p}
        if stretch is not None:
            fields[-1]["stretch"] = 0.0 if stretch == "geometric" else stretch
    problem = rf.Layered(geometry=geometry, layers=layers, outer=outer)
    solver = rf.Solver(problem, cells=[layer["cells"] for layer in fields])
    options = {"geometry": f"RF_{geometry.upper()}", "outer": kind}
    if kind == "RF_FREE_SURFACE":
        options["outer_pressure"] = 1.0
    create_layers(handle, options, solver, fields)
    assert_layers_alike(handle, solver)


def test_a_source(handle):
    def source(r, t, rho, u, p):
        return 0.1 * rho * t, -u / r, 0.3 * p

    pointers = [ctypes.POINTER(ctypes.c_double)] * 7

    @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_double, ctypes.c_int, *pointers)
    def from_c(_, t, cells, *arrays):
        r, rho, u, p, *rates = (np.ctypeslib.as_array(array, (cells,)) for array in arrays)
        for rate, value in zip(rates, source(r, t, rho, u, p), strict=True):
            rate += value
        return 0

    layers = [rf.Layer(1.0, initial=pulse), rf.Layer(2.0, initial=pulse, source=source)]
    solver = rf.Solver(rf.Layered(geometry="spherical", layers=layers))
    fields = [{"outer_radius": 1.0}, {"outer_radius": 2.0, "source": from_c}]
    create_layers(handle, {}, solver, fields)
    assert_layers_alike(handle, solver)
    assert solver.totals().energy_in > 0.1


def assert_bubbles_alike(handle, shared, options, problem):
    solver = rf.Solver(rf.problems.Bubble(**shared, **problem))
    options = options_of("bubble_options", shared | options)
    call("create_bubble", options, ctypes.byref(handle), None, 0)
    assert_run_alike(handle, solver)
    assert_same_bits(read(handle, "wall_state"), solver.wall_state())
    return solver


@pytest.mark.parametrize("k", range(5))
def test_a_bubble_of_any_materials(handle, k):
    (gas, gas_struct), (liquid, liquid_struct) = material(EVERY_LAW[k]), material(EVERY_LAW[k - 1])
    shared = {"radius": 1.0, "gas_pressure": 0.7, "far_pressure": 1.0, "liquid_density": 1.2}
    shared["gas_density"] = 1.1
    structs = {"gas": gas_struct, "liquid": liquid_struct}
    assert_bubbles_alike(handle, shared, structs, {"gas": gas, "liquid": liquid})


@pytest.mark.parametrize(
    "drive",
    [
        ([0.0, 0.0, 1e-9, 1e-5], [1e5, 3e5, -2e6, -1e6]),
        ([-1e-9, 2e-9, 1e-6, 5e-6, 1e-5], [1e5, 2e5, -2e6, -1e6, 1e5]),
    ],
)
def test_a_bubbles_far_pressure_and_the_grid_that_suits_it(handle, drive):
    shared = {"radius": 1e-6, "gas_pressure": 1e5}
    options = {"far_pressure_table": table(*drive)}
    solver = assert_bubbles_alike(handle, shared, options, {"far_pressure": drive})
    assert solver.problem.far_radius > 200e-6
