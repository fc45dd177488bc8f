# What a host reads from a handle.

from libc.math cimport INFINITY, NAN

cimport engine.exchange as exchange
from capi.checks cimport fits_cells, is_array, is_present, primitives_fit, require
from capi.draft cimport is_bubble
from engine.diagnostics cimport Totals, take_totals, zone_total
from engine.gauges cimport Phase, is_resolved
from engine.probes cimport read_probe
from engine.setup cimport FREE_SURFACE, MOVING_WALL, NEVER
from engine.state cimport Engine, Memory, Surface
from capi.handle cimport Handle, has_feature
from kernels.records cimport FROM_STATE
from materials.laws cimport has_temperature
from radialflow.capi cimport (
    RF_INPUT_ERROR, RF_OK, rf_gauge, rf_layer_state, rf_stats, rf_totals, rf_wall_state)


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


cdef inline int get_temperatures(Handle* handle, double* T, int cells) noexcept nogil:
    cdef bint known = False
    cdef int z
    for z in range(handle.engine.setup.zones):
        known |= has_temperature(handle.engine.zones[z].material)
    if not (
            fits_cells(handle.message, &handle.engine.setup, "T", T, cells)
            and has_feature(
                handle, known,
                "rf_get_temperatures needs a temperature: give a material a cv, or its table a T")):
        return RF_INPUT_ERROR
    exchange.get_temperatures(&handle.engine, T)
    return RF_OK


cdef inline int get_surface_temperatures(Handle* handle, double* T, int surfaces) noexcept nogil:
    cdef int k
    if not is_array(handle.message, "T", T, "surfaces", surfaces, handle.engine.setup.zones + 1):
        return RF_INPUT_ERROR
    for k in range(surfaces):
        T[k] = handle.engine.surfaces[k].temperature or NAN
    return RF_OK


cdef inline int get_gauge(Handle* handle, int k, rf_gauge* out) noexcept nogil:
    cdef const Engine* engine = &handle.engine
    if not (
            require(
                handle.message, 0 <= k < engine.setup.probe_count, "probe", k,
                "give one of the probes in the solver's options, counting from 0")
            and is_present(handle.message, "gauge", out)):
        return RF_INPUT_ERROR
    cdef const Phase* best = &engine.gauges[k].best
    cdef double radius = engine.setup.probes[k]
    out[0] = rf_gauge(
        radius, read_probe(engine, radius).p, engine.gauges[k].ambient, INFINITY, 0.0, INFINITY,
        0.0, 0.0, False, True)
    if best.peak > 0.0:
        out.arrival, out.peak, out.peak_time = best.arrival, best.peak, best.peak_time
        out.duration, out.impulse = best.end - best.arrival, best.impulse
        out.complete = best.complete != 0.0
        out.resolved = is_resolved(best, out.ambient, engine.setup.adapt != NEVER)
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
    out.gas_mass = layer_mass(handle, 0) if is_bubble(&handle.engine.setup) else 0.0
    out.liquid_mass = layer_mass(handle, 1) if is_bubble(&handle.engine.setup) else 0.0
    return RF_OK


cdef inline double edge_pressure(const Engine* engine, int z, int side) noexcept nogil:
    cdef const Surface* surface = &engine.surfaces[z + side]
    if engine.zones[z].edges[side].flux != FROM_STATE:
        return read_probe(engine, surface.position).p
    return surface.inner_pressure if side else surface.outer_pressure


cdef inline int get_layer_state(Handle* handle, int z, rf_layer_state* out) noexcept nogil:
    cdef const Engine* engine = &handle.engine
    if not (
            require(
                handle.message, 0 <= z < engine.setup.zones, "layer", z,
                "give one of the solver's layers, counting from 0")
            and is_present(handle.message, "state", out)):
        return RF_INPUT_ERROR
    cdef const Surface* surfaces = engine.surfaces + z
    out.mass = layer_mass(handle, z)
    out.inner_radius, out.inner_speed = surfaces[0].position, surfaces[0].speed
    out.outer_radius, out.outer_speed = surfaces[1].position, surfaces[1].speed
    out.inner_pressure = edge_pressure(engine, z, 0)
    out.outer_pressure = edge_pressure(engine, z, 1)
    return RF_OK


cdef inline int get_stats(Handle* handle, rf_stats* out) noexcept nogil:
    cdef const Memory* memory = &handle.engine.memory
    if not is_present(handle.message, "stats", out):
        return RF_INPUT_ERROR
    out.steps = <long long>memory.steps
    out.rhs_evaluations = <long long>memory.rhs_evaluations
    out.rejected_steps = <long long>(
        memory.rejected_steps + handle.engine.implicit.control.rejected)
    out.limited_faces = <long long>memory.limited_faces
    return RF_OK


cdef inline int wall_surface(const Handle* handle) noexcept nogil:
    """Which surface is the wall, or -1."""
    cdef const Engine* engine = &handle.engine
    if is_bubble(&handle.engine.setup):
        return 1
    cdef int side
    for side in range(2):
        if engine.setup.boundaries[side].kind in (MOVING_WALL, FREE_SURFACE):
            return side * engine.setup.zones
    return -1


cdef inline int get_wall_state(Handle* handle, rf_wall_state* out) noexcept nogil:
    cdef int k = wall_surface(handle)
    if not (
            is_present(handle.message, "wall", out)
            and has_feature(
                handle, k >= 0,
                "rf_get_wall_state needs a bubble, an RF_MOVING_WALL or an RF_FREE_SURFACE: this "
                "solver has none")):
        return RF_INPUT_ERROR
    cdef const Surface* wall = &handle.engine.surfaces[k]
    out.radius, out.speed = wall.position, wall.speed
    out.pressure = wall.inner_pressure if k == handle.engine.setup.zones else wall.outer_pressure
    out.gas_pressure = wall.inner_pressure if is_bubble(&handle.engine.setup) else 0.0
    return RF_OK
