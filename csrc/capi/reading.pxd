# What a host reads from a handle.

from checks cimport fits_cells, is_array, is_present, primitives_fit
cimport engine.exchange as exchange
from engine.diagnostics cimport Totals, take_totals, zone_total
from engine.setup cimport MOVING_WALL
from engine.state cimport Engine, Memory, Surface
from handle cimport Handle, has_feature, is_bubble
from radialflow.capi cimport RF_INPUT_ERROR, RF_OK, rf_stats, rf_totals, rf_wall_state


cdef inline int get_centres(Handle* handle, double* r, int cells) noexcept nogil:
    if not fits_cells(handle.message, &handle.engine.setup, "r", r, cells):
        return RF_INPUT_ERROR
    exchange.get_centres(&handle.engine, r)
    return RF_OK


cdef inline int get_primitives(
    Handle* handle, double* rho, double* u, double* p, int cells
) noexcept nogil:
    if not primitives_fit(handle.message, &handle.engine.setup, rho, u, p, cells):
        return RF_INPUT_ERROR
    exchange.get_primitives(&handle.engine, rho, u, p)
    return RF_OK


cdef inline int get_state(Handle* handle, double* state, int size) noexcept nogil:
    if not is_array(
            handle.message, "state", state, "size", size, exchange.vector_size(&handle.engine)):
        return RF_INPUT_ERROR
    exchange.get_vector(&handle.engine, state)
    return RF_OK


cdef inline double layer_mass(const Handle* handle, int z) noexcept nogil:
    return zone_total(&handle.engine.zones[z], handle.engine.state, 0)


cdef inline int get_totals(Handle* handle, rf_totals* out) noexcept nogil:
    if not is_present(handle.message, "totals", out):
        return RF_INPUT_ERROR
    cdef Totals totals = take_totals(&handle.engine, NULL)
    out.mass, out.momentum, out.energy = totals.mass, totals.momentum, totals.energy
    out.mass_in, out.energy_in = totals.mass_in, totals.energy_in
    out.gas_mass = layer_mass(handle, 0) if is_bubble(handle) else 0.0
    out.liquid_mass = layer_mass(handle, 1) if is_bubble(handle) else 0.0
    return RF_OK


cdef inline int get_stats(Handle* handle, rf_stats* out) noexcept nogil:
    cdef const Memory* memory = &handle.engine.memory
    if not is_present(handle.message, "stats", out):
        return RF_INPUT_ERROR
    out.steps = <long long>memory.steps
    out.rhs_evaluations = <long long>memory.rhs_evaluations
    out.rejected_steps = <long long>memory.rejected_steps
    out.limited_faces = <long long>memory.limited_faces
    return RF_OK


cdef inline int wall_surface(const Handle* handle) noexcept nogil:
    """Which surface is the wall, or -1."""
    cdef const Engine* engine = &handle.engine
    if is_bubble(handle):
        return 1
    if engine.setup.boundaries[0].kind == MOVING_WALL:
        return 0
    return engine.setup.zones if engine.setup.boundaries[1].kind == MOVING_WALL else -1


cdef inline int get_wall_state(Handle* handle, rf_wall_state* out) noexcept nogil:
    cdef int k = wall_surface(handle)
    if not (
            is_present(handle.message, "wall", out)
            and has_feature(
                handle, k >= 0,
                "rf_get_wall_state needs a bubble or an RF_MOVING_WALL: this solver has neither")):
        return RF_INPUT_ERROR
    cdef const Surface* wall = &handle.engine.surfaces[k]
    out.radius, out.speed = wall.position, wall.speed
    out.pressure = wall.inner_pressure if k == handle.engine.setup.zones else wall.outer_pressure
    out.gas_pressure = wall.inner_pressure if is_bubble(handle) else 0.0
    return RF_OK
