"""Calls the C library through ctypes, and compares its solver with one of Python's."""

import ctypes
import dataclasses

import embedding_declarations as declared
import numpy as np
import pytest
from embedding_tools import HEADER, LIBRARY, assert_same_bits

API = HEADER.read_text()
CONSTANTS = declared.constants(API)
TYPES = {
    "int": ctypes.c_int,
    "double": ctypes.c_double,
    "size_t": ctypes.c_size_t,
    "int64_t": ctypes.c_int64,
    "void": None,
    "const char*": ctypes.c_char_p,
    "double*": np.ctypeslib.ndpointer(float, flags="C"),
    "const double*": np.ctypeslib.ndpointer(float, flags="C"),
}


def field_type(kind):
    return ctypes.c_void_p if kind.endswith("*") or kind == "rf_source" else TYPES[kind]


STRUCTS = {
    name: type(
        name, (ctypes.Structure,), {"_fields_": [(n, field_type(kind)) for kind, n in fields]}
    )
    for name, fields in declared.structs(API).items()
}
library = ctypes.CDLL(str(LIBRARY))
for name, (result, arguments) in declared.functions(API).items():
    library_function = getattr(library, name)
    library_function.restype = TYPES[result]
    library_function.argtypes = [TYPES.get(kind, ctypes.c_void_p) for kind, _ in arguments]


def call(name, *arguments):
    assert getattr(library, f"rf_{name}")(*arguments) == CONSTANTS["RF_OK"], name


def struct_of(kind, values):
    """An array, a struct or a function among the values is pointed to, and kept alive."""
    struct = STRUCTS[f"rf_{kind}"]()
    call(f"default_{kind}", ctypes.byref(struct), ctypes.sizeof(struct))
    struct.kept = values
    for field, value in values.items():
        assert hasattr(struct, field)
        setattr(struct, field, as_field(value))
    return struct


def as_field(value):
    if isinstance(value, np.ndarray):
        assert value.dtype == float and value.flags.c_contiguous
        return value.ctypes.data
    if isinstance(value, ctypes.Structure | ctypes.Array):
        return ctypes.addressof(value)
    if callable(value):
        return ctypes.cast(value, ctypes.c_void_p)
    return CONSTANTS.get(value, value)


def options_of(kind, values):
    return ctypes.byref(struct_of(kind, values))


def read(handle, name, *index):
    record = STRUCTS[f"rf_{name}"]()
    call(f"get_{name}", handle, *index, ctypes.byref(record))
    return [getattr(record, field) for field, _ in record._fields_]


def zeros_for_none(values):
    return [0.0 if value is None else value for value in values]


def assert_alike(handle, solver):
    cells, size = library.rf_cell_count(handle), library.rf_state_size(handle)
    flow, (state, rate), dt = np.empty((4, cells)), np.empty((2, size)), np.empty(1)
    call("get_centres", handle, flow[0], cells)
    call("get_primitives", handle, *flow[1:], cells)
    call("get_state", handle, state, size)
    call("stable_step", handle, dt)
    call("residual", handle, solver.t, state, dt[0], rate, size)
    assert_same_bits(flow, [solver.centres(), *solver.get_primitives()])
    assert_same_bits([library.rf_time(handle), dt[0]], [solver.t, solver.stable_step()])
    assert_same_bits([state, rate], [solver.get_state(), solver.residual(dt=dt[0])])
    totals, masses = dataclasses.astuple(solver.totals()), solver.totals().layer_masses
    assert_same_bits(read(handle, "totals"), zeros_for_none(totals))
    assert_same_bits([read(handle, "layer_state", z)[0] for z in range(len(masses))], masses)
    assert read(handle, "stats") == list(dataclasses.astuple(solver.stats))[:4]
    assert library.rf_implicit_steps(handle) == solver.stats.implicit_steps


def assert_run_alike(handle, solver):
    assert_alike(handle, solver)
    dt = solver.stable_step()
    for length in (0.3 * dt, dt, 7.7 * dt):
        call("step", handle, solver.step(length))
    solver.advance(30.0 * dt)
    call("advance", handle, 30.0 * dt)
    assert_alike(handle, solver)
    flow = solver.get_primitives() * 1.001
    solver.set_primitives(*flow)
    call("set_primitives", handle, *flow, flow.shape[1])
    state = solver.get_state() + 0.1 * dt * solver.residual()
    call("residual", handle, 0.0, state, 0.0, np.empty_like(state), state.size)
    solver.set_state(state, 31.0 * dt)
    call("set_state", handle, 31.0 * dt, state, state.size)
    call("step", handle, solver.step(3.0 * dt))
    assert_alike(handle, solver)


@pytest.fixture
def handle():
    pointer = ctypes.c_void_p()
    yield pointer
    library.rf_destroy(pointer)
