"""Long steps, fronts, gauges and diffusion give the bits of their Python counterparts."""

import ctypes

import numpy as np
import pytest
from embedding_calls import (
    CONSTANTS,
    STRUCTS,
    assert_alike,
    assert_run_alike,
    call,
    handle,
    library,
    read,
    struct_of,
)
from embedding_tools import assert_same_bits

import radialflow as rf

__all__ = ["handle"]

SHELL = {"inner_radius": 1.0, "outer_radius": 2.0, "cells": 24}
BUBBLE = {"radius": 1e-5, "gas_pressure": 1e5}
GAUGE = ("ambient", "arrival", "peak", "peak_time", "duration", "impulse", "complete", "resolved")


def table(x, y):
    return struct_of("table", {"rows": len(x), "x": np.array(x, float), "y": np.array(y, float)})


def ambient(**columns):
    arrays = {name: np.array(column, float, ndmin=1) for name, column in columns.items()}
    return struct_of("ambient", arrays | {"rows": arrays["p"].size})


def probes(*radii):
    return {"probes": np.array(radii, float), "probe_count": len(radii)}


def gas(**coefficients):
    """For Python, and for C."""
    fields = {"cv": 2.5}
    for name, value in coefficients.items():
        fields |= {f"{name}_table": table(*value)} if isinstance(value, tuple) else {name: value}
    return rf.IdealGas(1.4, cv=2.5, **coefficients), struct_of("material", fields)


def hump(r):
    return 1.0 + 0.0 * r, 0.0 * r, 1.0 + 0.5 / (1.0 + 10.0 * (r - 1.5) ** 2)


def create(handle, options, flow):
    options = struct_of("options", options)
    call("create", ctypes.byref(options), *flow, len(flow[0]), ctypes.byref(handle), None, 0)


def create_shell(handle, options, settings=None, **problem):
    shell = {"geometry": "spherical", "domain": (1, 2), "initial": hump} | problem
    solver = rf.Solver(rf.Problem(**shell), cells=24, **settings or {})
    create(handle, SHELL | options, hump(solver.centres()))
    return solver


def create_bubble(handle, options, size=None):
    struct = struct_of("bubble_options", BUBBLE | {"gas_cells": 8, "liquid_cells": 32} | options)
    struct.size = size or struct.size
    call("create_bubble", ctypes.byref(struct), ctypes.byref(handle), None, 0)


def bubble_solver(problem, cells=(8, 32), **settings):
    return rf.Solver(rf.problems.Bubble(**BUBBLE | problem), cells=cells, **settings)


def assert_alike_at(t, handle, solver):
    solver.advance(t)
    call("advance", handle, t)
    assert_alike(handle, solver)


def assert_gauges_alike(handle, solver):
    result = solver.result()
    for k, (gauge, now) in enumerate(zip(result.gauges, result.history.probes[-1], strict=True)):
        expected = [gauge.radius, now, *(getattr(gauge, name) for name in GAUGE)]
        assert_same_bits(read(handle, "gauge", k), expected)
    return result.gauges


@pytest.mark.parametrize("stepping", [None, "explicit", "implicit", "auto"])
def test_each_kind_of_step(handle, stepping):
    chosen = {"stepping": f"RF_{stepping.upper()}"} if stepping else {}
    create_bubble(handle, chosen | {"gas_pressure": 1.1e5, "tolerance": 1e-5})
    solver = bubble_solver({"gas_pressure": 1.1e5}, stepping=stepping, tolerance=1e-5)
    call("step", handle, solver.step(1e-6))
    assert_alike_at(2e-6, handle, solver)
    assert (library.rf_implicit_steps(handle) > 0) == (stepping != "explicit")


def test_a_struct_that_ends_before_the_materials_has_explicit_steps_and_50_radii(handle):
    cylinder = {"geometry": "RF_CYLINDRICAL", "gas_pressure": 1.1e5}
    create_bubble(handle, cylinder, STRUCTS["rf_bubble_options"].gas.offset)
    problem = cylinder | {"geometry": "cylindrical", "far_radius": 50 * BUBBLE["radius"]}
    assert_alike_at(1e-6, handle, bubble_solver(problem, stepping="explicit"))


def test_long_steps_do_not_pass_over_a_pulse_in_a_table(handle):
    drive = [0.0, 2e-5, 2.001e-5, 2.002e-5, 1.0], [1e5, 1e5, 3e5, 1e5, 1e5]
    create_bubble(handle, {"far_pressure_table": table(*drive)})
    assert_alike_at(2.05e-5, handle, bubble_solver({"far_pressure": drive}))
    assert library.rf_implicit_steps(handle) > 0
    assert read(handle, "wall_state")[0] < 0.999 * BUBBLE["radius"]


def test_a_snapshot_holds_long_steps_and_gauges(handle):
    options = {"gas_pressure": 1.1e5} | probes(3e-5)
    create_bubble(handle, options)
    size = library.rf_snapshot_size(handle)
    middle, first, second = np.empty((3, size))
    call("advance", handle, 2e-6)
    call("snapshot", handle, middle, size)
    implicit_steps = library.rf_implicit_steps(handle)
    call("advance", handle, 4e-6)
    call("snapshot", handle, first, size)
    library.rf_destroy(handle)
    create_bubble(handle, options)
    call("restore", handle, middle, size)
    call("advance", handle, 4e-6)
    call("snapshot", handle, second, size)
    assert_same_bits(first, second)
    assert library.rf_implicit_steps(handle) > implicit_steps > 0
    library.rf_destroy(handle)
    create_bubble(handle, options | {"tolerance": 1e-5})
    assert library.rf_restore(handle, middle, size) == CONSTANTS["RF_INPUT_ERROR"]


@pytest.mark.parametrize("geometry", ["planar", "spherical"])
@pytest.mark.parametrize("ends", [["inner"], ["outer"], ["inner", "outer"]])
def test_fronts_into_a_uniform_ambient(handle, ends, geometry):
    options = {"geometry": f"RF_{geometry.upper()}"} | dict.fromkeys(ends, "RF_FRONT")
    options |= {f"{end}_ambient": ambient(rho=0.9, u=0.0, p=0.5) for end in ends}
    fronts = dict.fromkeys(ends, rf.Front((0.9, 0.0, 0.5)))
    assert_run_alike(handle, create_shell(handle, options, geometry=geometry, **fronts))


@pytest.mark.parametrize("end", ["inner", "outer"])
def test_the_ambient_is_by_default_the_cell_at_the_end(handle, end):
    flow = np.array(hump(np.linspace(1.2, 2.0, 24)))
    problem = rf.Problem(geometry="spherical", domain=(1, 2), initial=flow, **{end: rf.Front()})
    create(handle, SHELL | {end: "RF_FRONT"}, flow)
    assert_run_alike(handle, rf.Solver(problem, cells=24))


def test_a_stratified_ambient_ends_with_its_rows(handle, tmp_path):
    r = np.linspace(1.9, 3.0, 7)
    columns = {"rho": 2.0 / r, "u": 0.0 * r, "p": 0.5 + 0.01 * r * r}
    path, rows = tmp_path / "ambient.csv", np.transpose([r, *columns.values()])
    np.savetxt(path, rows, delimiter=",", header="r,rho,u,p", comments="")
    front = rf.Front(rf.read_profile(path))
    options = {"outer": "RF_FRONT", "outer_ambient": ambient(r=r, **columns)} | probes(2.2, 2.9)
    solver = create_shell(handle, options, {"probes": [2.2, 2.9]}, outer=front)
    assert_alike_at(0.4, handle, solver)
    passed, ahead = assert_gauges_alike(handle, solver)
    assert passed.peak > 0.1 and ahead.arrival == np.inf
    assert library.rf_advance(handle, 5.0) == CONSTANTS["RF_SOLVER_ERROR"]
    assert b"past the ambient's table" in library.rf_message(handle)


@pytest.mark.filterwarnings("ignore:the pulse crossed")
@pytest.mark.parametrize(
    ("name", "adapt"), [("RF_DEFAULT_ADAPT", None), ("RF_ADAPT", True), ("RF_NO_ADAPT", False)]
)
def test_a_bubbles_gauges(handle, name, adapt):
    create_bubble(handle, {"gas_pressure": 1e9, "adapt": name} | probes(5e-5, 4e-4))
    solver = bubble_solver({"gas_pressure": 1e9}, adapt=adapt, probes=[5e-5, 4e-4])
    assert_alike_at(1e-7, handle, solver)
    near, _ = assert_gauges_alike(handle, solver)
    assert near.peak > 1e6 and (adapt is not False or not near.resolved)


def test_one_material_on_a_grid_that_adapts(handle):
    assert_run_alike(handle, create_shell(handle, {"adapt": "RF_ADAPT"}, {"adapt": True}))


@pytest.mark.parametrize("name", ["conductivity", "viscosity", "bulk_viscosity"])
@pytest.mark.parametrize("value", [0.3, ([0.5, 1.2, 3.0], [0.1, 0.4, 0.5]), ([0.0, 1.0], [0, 0])])
def test_each_coefficient(handle, name, value):
    eos, struct = gas(**{name: value})
    assert_run_alike(handle, create_shell(handle, {"material": struct}, eos=eos))


@pytest.mark.parametrize("outer", ["RF_WALL", "RF_FREE_SURFACE", "RF_FRONT"])
@pytest.mark.parametrize("held", [None, 1.2])
def test_the_grids_and_temperatures_of_layers_that_conduct(handle, outer, held):
    eos, struct = gas(conductivity=0.05)
    end, options = {
        "RF_WALL": (rf.Wall(temperature=held), {"outer_temperature": held or 0.0}),
        "RF_FREE_SURFACE": (
            rf.FreeSurface(1.0, temperature=held),
            {"outer_temperature": held or 0.0, "outer_pressure": 1.0},
        ),
        "RF_FRONT": (rf.Front((1, 0, 1)), {"outer_ambient": ambient(rho=1, u=0, p=1)}),
    }[outer]
    radii = 1.5, 2.0, 2.5
    layers = [rf.Layer(radius, eos, hump) for radius in radii]
    inner = rf.Wall(temperature=held)
    problem = rf.Layered(
        geometry="spherical", layers=layers, inner_radius=1, inner=inner, outer=end
    )
    solver = rf.Solver(problem, cells=20)
    fields = [{"outer_radius": radius, "cells": 20, "material": struct} for radius in radii]
    options |= {"layers": (STRUCTS["rf_layer"] * 3)(*(struct_of("layer", each) for each in fields))}
    options |= {"layer_count": 3, "outer": outer, "inner_radius": 1.0}
    create(handle, options | {"inner_temperature": held or 0.0}, hump(solver.centres()))
    assert_run_alike(handle, solver)
    T = np.empty(4)
    call("get_surface_temperatures", handle, T, 4)
    assert_same_bits(T[1:3], solver.result().history.interface_temperatures[-1])
    assert held is None or T[0] == pytest.approx(held)


def test_a_surface_with_no_temperature_has_nan(handle):
    create_bubble(handle, {})
    call("get_surface_temperatures", handle, T := np.zeros(3), 3)
    assert np.isnan(T).all()


@pytest.mark.parametrize(
    ("shared", "coating"),
    [
        ({"vapour_pressure": 2e4}, None),
        ({"shear_modulus": 1e4, "viscosity": 1e-3}, None),
        ({"surface_tension": 0.07}, (1.0, 1e-8, 0.02)),
        ({"surface_tension": 0.07}, (0.0, 1e-8, 0.0)),
    ],
)
def test_a_bubbles_loads(handle, shared, coating):
    drive = [0.0, 1e-6, 1e-4], [1e5, -1e5, 1e5]
    names = "coating_elasticity", "coating_viscosity", "coating_initial_tension"
    shell = dict(zip(names, coating, strict=True)) if coating else {}
    create_bubble(handle, shared | shell | {"far_pressure_table": table(*drive)})
    problem = shared | {"far_pressure": drive, "coating": coating and rf.Coating(*coating)}
    assert_alike_at(5e-7, handle, bubble_solver(problem))


AIR = {"gamma": 1.4, "cv": 717.5, "conductivity": 0.026}
WATER = {"gamma": 4.4, "p_inf": 6e8, "cv": 600.0, "conductivity": 0.6}
CONDUCTING = {"gas": struct_of("material", AIR), "liquid": struct_of("material", WATER)}


def conducting_solver(problem):
    materials = {"gas": rf.IdealGas(**AIR), "liquid": rf.StiffenedGas(**WATER)}
    return bubble_solver(problem | materials, (32, 128))


def test_a_bubble_that_conducts_on_both_sides(handle):
    shared = {"gas_pressure": 1.2e5, "gas_density": 1.4, "liquid_density": 998.0}
    create_bubble(handle, shared | CONDUCTING | {"gas_cells": 32, "liquid_cells": 128})
    assert_alike_at(3e-7, handle, conducting_solver(shared))


def test_a_bubble_starts_from_its_temperatures(handle):
    start = {"gas_pressure": 1.2e5, "gas_temperature": 350.0}
    cells = {"gas_cells": 32, "liquid_cells": 128}
    create_bubble(handle, start | CONDUCTING | cells | {"liquid_temperature": 290.0})
    T = np.empty(160)
    call("get_temperatures", handle, T, 160)
    assert pytest.approx([350.0] * 32 + [290.0] * 128, rel=1e-4) == T
    density = float(rf.StiffenedGas(**WATER).density(1e5, 290.0))
    assert_alike_at(1e-8, handle, conducting_solver(start | {"liquid_density": density}))


def material(**fields):
    return {"material": struct_of("material", {"cv": 2.5} | fields)}


def front(**columns):
    return {"outer": "RF_FRONT", "outer_ambient": ambient(**{"rho": 1, "u": 0, "p": 1} | columns)}


TWO_ROWS = {"rho": [1, 1], "u": [0, 0], "p": [1, 1]}
PERIODIC = {"geometry": "RF_PLANAR", "inner": "RF_PERIODIC", "outer": "RF_PERIODIC"}
PAPER = {"method": "RF_METHOD_ONE"}
HEAT = material(conductivity_table=table([0.5, 2], [1, 1]))
REFUSALS = {
    "stepping = 4: choose": {"stepping": 4},
    "tolerance = 0.1: give": {"tolerance": 0.1},
    "tolerance = nan: give": {"tolerance": np.nan},
    "adapt = -1: choose": {"adapt": -1},
    "adapt = 1: RF_PERIODIC": PERIODIC | {"adapt": "RF_ADAPT"},
    "method = 1: implicit": PAPER | {"stepping": "RF_AUTO"},
    "method = 1: a front": PAPER | front(),
    "method = 1: a conductivity": PAPER | HEAT,
    "probe_count = 0: give": probes(1.5) | {"probe_count": 0},
    "probes = NULL": {"probe_count": 1},
    "probes[1] = 3: give radii from 1 to 2": probes(1.5, 3.0),
    "probes[0] = inf: give a finite": front() | probes(np.inf),
    "probes[0] = 4: this is beyond": front(r=[2, 3], **TWO_ROWS) | probes(4.0),
    "inner = 7: r = 0": {"inner": "RF_FRONT", "inner_radius": 0.0},
    "outer = 0: an ambient needs": front() | {"outer": "RF_WALL"},
    "outer = 7: a table needs": front() | {"outer_table": table([0, 1], [1, 1])},
    "outer_ambient.rows = 0": front(p=[]),
    "outer_ambient.rho[0] = 0": front(rho=0),
    "outer_ambient.u[0] = nan": front(u=np.nan),
    "outer_ambient.p[0] = -1": front(p=-1),
    "outer_ambient.r = NULL": front(**TWO_ROWS),
    "outer_ambient.r[1] = 1: give ascending radii": front(r=[2, 1], **TWO_ROWS),
    "outer_ambient.r runs from 3 to 4": front(r=[3, 4], **TWO_ROWS),
    "material.viscosity = -1": material(viscosity=-1.0),
    "material.cv = 0: a conductivity": material(conductivity=1.0, cv=0.0),
    "material.viscosity = 1: its table": material(
        viscosity=1.0, viscosity_table=table([1, 2], [1, 1])
    ),
    "material.viscosity_table.y[1] = -1": material(viscosity_table=table([1, 2], [1, -1])),
    "material.viscosity_table.x[0] = -1": material(viscosity_table=table([-1, 2], [1, 1])),
    "material.viscosity_table.x[1] = 1: give ascending temperatures": material(
        viscosity_table=table([1, 1, 2], [1, 1, 1])
    ),
    "outer_temperature = -1": HEAT | {"outer_temperature": -1.0},
    "outer_temperature = 1: the material there": {"outer_temperature": 1.0},
    "outer_temperature = 1: this needs": HEAT | front() | {"outer_temperature": 1.0},
    "outer_temperature = 3: this is beyond": HEAT | {"outer_temperature": 3.0},
    "inner_temperature = 1: no heat": HEAT | {"inner_temperature": 1.0, "inner_radius": 0.0},
}
BUBBLE_REFUSALS = {
    "tolerance = 0": {"tolerance": 0.0},
    "probes[0] = 1: give radii from 0 to 0.0005, or a far_radius": probes(1.0),
    # p / ((gamma - 1) cv rho), and (p + p_inf) / ((gamma - 1) cv rho).
    "gas_density = 1: this default would start the side at a temperature of 348.43": {
        "gas": struct_of("material", {"cv": 717.5})
    },
    "liquid_density = 1000: this default would start the side at a temperature of 294.16": (
        CONDUCTING | {"gas_temperature": 293.15}
    ),
    "gas_temperature = 300: give this side a material": {"gas_temperature": 300.0},
    "gas_temperature = nan": CONDUCTING | {"gas_temperature": np.nan},
    "liquid_temperature = -1": CONDUCTING | {"liquid_temperature": -1.0},
    "gas_density = 2: the temperature replaces": (
        CONDUCTING | {"gas_temperature": 300.0, "gas_density": 2.0}
    ),
    "vapour_pressure = -1": {"vapour_pressure": -1.0},
    "shear_modulus = 1: it has no effect": {"shear_modulus": 1.0, "geometry": "RF_PLANAR"},
    "coating_viscosity = nan": {"coating_viscosity": np.nan},
    "surface_tension = 0: a coating": {"coating_elasticity": 1.0},
    "surface_tension = 1: a coating": {"surface_tension": 1.0, "coating_initial_tension": 2.0},
    "viscosity = 1: the liquid has": {
        "viscosity": 1.0,
        "liquid": struct_of("material", {"viscosity": 1.0}),
    },
}


@pytest.mark.parametrize("start", [*REFUSALS, *BUBBLE_REFUSALS])
def test_refusals(handle, start):
    message = ctypes.create_string_buffer(CONSTANTS["RF_MESSAGE_SIZE"])
    out = ctypes.byref(handle), message, len(message)
    if start in REFUSALS:
        options = struct_of("options", SHELL | REFUSALS[start])
        status = library.rf_create(ctypes.byref(options), *np.ones((3, 24)), 24, *out)
    else:
        options = struct_of("bubble_options", BUBBLE | BUBBLE_REFUSALS[start])
        status = library.rf_create_bubble(ctypes.byref(options), *out)
    assert status == CONSTANTS["RF_INPUT_ERROR"] and not handle
    assert message.value.decode().startswith(start)


def test_refused_readings(handle):
    create_bubble(handle, probes(2e-5))
    gauge = ctypes.byref(STRUCTS["rf_gauge"]())
    for function, arguments, start in [
        (library.rf_get_gauge, (1, gauge), b"probe = 1:"),
        (library.rf_get_gauge, (-1, gauge), b"probe = -1:"),
        (library.rf_get_gauge, (0, None), b"gauge = NULL"),
        (library.rf_get_surface_temperatures, (np.empty(2), 2), b"surfaces = 2: give T a length"),
    ]:
        assert function(handle, *arguments) == CONSTANTS["RF_INPUT_ERROR"]
        assert library.rf_message(handle).startswith(start)
    assert library.rf_implicit_steps(None) == 0


def test_a_snapshot_knows_a_tables_temperatures(handle):
    rho, e = np.array([0.5, 2.0]), np.array([1.0, 8.0])
    nodes = {"law": "RF_TABULATED", "rho_count": 2, "e_count": 2, "rho": rho, "e": e}

    def create_with(cv):
        fields = nodes | {"p": 0.4 * np.outer(rho, e), "T": np.array([e, e]) / cv}
        library.rf_destroy(handle)
        create(handle, SHELL | {"material": struct_of("material", fields)}, hump(np.ones(24)))

    create_with(1.0)
    snapshot = np.empty(library.rf_snapshot_size(handle))
    call("snapshot", handle, snapshot, snapshot.size)
    for cv, status in (1.0, "RF_OK"), (2.0, "RF_INPUT_ERROR"):
        create_with(cv)
        assert library.rf_restore(handle, snapshot, snapshot.size) == CONSTANTS[status]
