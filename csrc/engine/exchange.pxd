# What a host reads from an engine and writes to it. A write that is refused changes nothing.
#
# Arrays of cells run through all zones, from the inside out.

from libc.math cimport isfinite
from libc.string cimport memcpy

from ends.extrapolation cimport Trend
from ends.faces cimport approach
from ends.skin cimport end_temperature
from engine.probes cimport start_gauges
from engine.setup cimport Setup, end_moves, has_far_gas, has_moving_grid, zone_at_end
from engine.state cimport (
    Engine, Memory, Ramp, current_zone, end_position, fail_at, positions_in, pressure_shift)
from engine.status cimport BAD_STATE, OK
from engine.zones cimport usual_law
from grid.cells cimport Cell, read_cell, read_gas, write_gas
from grid.fitting cimport fit_law_to_volumes
from grid.placement cimport place_zone, radius_at
from kernels.arithmetic cimport smaller
from kernels.records cimport Guard, Update, Zone
from materials.laws cimport temperature_at
from materials.material cimport Gas
from materials.transport cimport conducts
from stepping.inspection cimport adopt_stage, inspect, refresh
from stepping.regridding cimport settle_laws
from stepping.residual cimport apply_residual


cdef inline void get_centres(const Engine* engine, double* r) noexcept nogil:
    cdef int z
    cdef Py_ssize_t i
    cdef Zone zone
    for z in range(engine.setup.zones):
        zone = current_zone(engine, z)
        for i in range(zone.cells):
            r[i] = radius_at(&zone, i + 0.5)
        r += zone.cells


cdef inline void get_primitives(
    const Engine* engine, double* rho, double* u, double* p
) noexcept nogil:
    cdef int z
    cdef Py_ssize_t i, k = 0
    cdef Gas gas
    for z in range(engine.setup.zones):
        for i in range(engine.zones[z].cells):
            gas = read_gas(&engine.zones[z], engine.state, i)
            rho[k], u[k], p[k] = gas.rho, gas.u, gas.p + pressure_shift(engine, z, engine.drive)
            k += 1


cdef inline void get_temperatures(const Engine* engine, double* T) noexcept nogil:
    """NaN in a material that has none."""
    cdef int z
    cdef Py_ssize_t i
    cdef Cell cell
    for z in range(engine.setup.zones):
        for i in range(engine.zones[z].cells):
            cell = read_cell(&engine.zones[z], engine.state, i)
            T[i] = temperature_at(engine.zones[z].material, cell.gas.rho, cell.energy)
        T += engine.zones[z].cells


cdef inline int accept_stage(Engine* engine) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(engine.scalars, engine.size):
        if not isfinite(engine.stage[k]):
            return fail_at(engine, BAD_STATE, engine.setup.positions[0])
    cdef int status = inspect(engine, engine.stage, engine.memory.t)
    if status == OK:
        adopt_stage(engine)
    return status


cdef inline void stage_primitives(
    Engine* engine, const double* rho, const double* u, const double* p
) noexcept nogil:
    cdef int z
    cdef Py_ssize_t i, k = 0
    memcpy(engine.stage, engine.state, engine.size * sizeof(double))
    for z in range(engine.setup.zones):
        for i in range(engine.zones[z].cells):
            write_gas(
                &engine.zones[z], engine.stage, i,
                Gas(rho[k], u[k], p[k] - pressure_shift(engine, z, engine.drive)))
            k += 1


cdef inline int set_primitives(
    Engine* engine, const double* rho, const double* u, const double* p
) noexcept nogil:
    stage_primitives(engine, rho, u, p)
    cdef int status = accept_stage(engine)
    if status == OK:
        engine.implicit.control.last_step = 0.0
    return status


cdef inline void note_first_temperatures(Engine* engine) noexcept nogil:
    cdef const Zone* zone
    cdef int z, side
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        for side in range(2):
            if zone.transport != NULL and conducts(zone.transport) and (
                    0 < z + side < engine.setup.zones):
                engine.first_temperatures[z + side - 1] = end_temperature(zone, engine.stage, side)


cdef inline int start_from(
    Engine* engine, const double* rho, const double* u, const double* p
) noexcept nogil:
    """Set the first state, which also fixes the gas beyond each non-reflecting end."""
    cdef int side
    cdef Trend trend
    cdef const Zone* zone
    stage_primitives(engine, rho, u, p)
    for side in range(2):
        if has_far_gas(&engine.setup, side):
            zone = &engine.zones[zone_at_end(&engine.setup, side)]
            engine.memory.far_gas[side] = approach(zone, engine.stage, side, False, &trend).gas
    note_first_temperatures(engine)
    cdef int status = accept_stage(engine)
    if status == OK:
        start_gauges(engine)
    return status


cdef inline Py_ssize_t vector_size(const Engine* engine) noexcept nogil:
    """The unknowns that a host's integrator sees: the cells, and the ends' scalars if they vary."""
    cdef const Setup* setup = &engine.setup
    cdef bint ends_vary = has_moving_grid(setup) or has_far_gas(setup, 0) or has_far_gas(setup, 1)
    return engine.inflow if ends_vary else engine.scalars


cdef inline void get_vector(const Engine* engine, double* vector) noexcept nogil:
    memcpy(vector, engine.state, vector_size(engine) * sizeof(double))


cdef inline void stage_vector(Engine* engine, const double* vector) noexcept nogil:
    cdef Py_ssize_t size = vector_size(engine)
    cdef int side
    cdef double* positions = positions_in(engine, engine.stage)
    memcpy(engine.stage, vector, size * sizeof(double))
    memcpy(engine.stage + size, engine.state + size, (engine.size - size) * sizeof(double))
    # The host's rounding must not shift a fixed end.
    for side in range(2):
        if not end_moves(&engine.setup, side):
            positions[side * engine.setup.zones] = end_position(engine, side)


cdef inline void keep_extras(Engine* engine) noexcept nogil:
    memcpy(engine.extras + engine.extra_size, engine.extras, engine.extra_size * sizeof(double))


cdef inline int accept_with(Engine* engine, Memory memory) noexcept nogil:
    """A refusal brings back the extras that `keep_extras` saw."""
    cdef Memory before = engine.memory
    engine.implicit.factored_step = 0.0
    engine.memory = memory
    cdef int status = accept_stage(engine)
    if status != OK:
        engine.memory = before
        memcpy(engine.extras, engine.extras + engine.extra_size, engine.extra_size * sizeof(double))
    return status


cdef inline int set_vector(Engine* engine, double t, const double* vector) noexcept nogil:
    cdef Memory memory = engine.memory
    if t != memory.t:
        memory.t, memory.t_error = t, 0.0
    stage_vector(engine, vector)
    keep_extras(engine)
    cdef Py_ssize_t k
    cdef int z
    cdef Zone* zone
    # The vector may be of another time, when an adaptive grid was elsewhere.
    settle_laws(engine)
    engine.implicit.control.last_step = 0.0
    engine.plan.since = t
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        if zone.law_rate != NULL:
            place_zone(zone, positions_in(engine, engine.stage) + z)
            fit_law_to_volumes(
                zone, usual_law(&engine.setup, z, zone),
                engine.stage + zone.offset + 3 * zone.cells, engine.flow)
    for k in range(engine.setup.probe_count):
        engine.gauges[k].last.t = smaller(engine.gauges[k].last.t, t)
    return accept_with(engine, memory)


cdef inline void swap_scales(Engine* engine) noexcept nogil:
    cdef Zone* zone
    cdef int z
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        zone.scales, zone.surveyed = zone.surveyed, zone.scales


cdef inline int evaluate_residual(
    Engine* engine, double t, const double* vector, double dt, double* rate
) noexcept nogil:
    """The rate of any vector, limited so that a forward-Euler step `dt` stays positive."""
    cdef double limited_faces = 0.0
    cdef Update update = Update(engine.total, NULL, NULL, 1.0, 0.0, False, False)
    cdef Py_ssize_t k
    stage_vector(engine, vector)
    engine.grids_held = True
    cdef int status = inspect(engine, engine.stage, t)
    if status == OK:
        swap_scales(engine)
        status = apply_residual(
            engine, engine.stage, t, Guard(dt, False, False), &update, &limited_faces)
        swap_scales(engine)
    engine.grids_held = False
    if status != OK:
        return status
    for k in range(vector_size(engine)):
        if not isfinite(engine.total[k]):
            return fail_at(engine, BAD_STATE, engine.setup.positions[0])
    memcpy(rate, engine.total, vector_size(engine) * sizeof(double))
    return OK


cdef inline int set_ramp(Engine* engine, Ramp* ramp, double value, double slope) noexcept nogil:
    """From now on a wall's speed or the far pressure is value + slope (t - now)."""
    cdef Ramp before = ramp[0]
    ramp[0] = Ramp(1.0, value, slope, engine.memory.t)
    cdef int status = refresh(engine)
    if status != OK:
        ramp[0] = before
    return status
