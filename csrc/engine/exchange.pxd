# What a host reads from an engine and writes to it. A write that is refused changes nothing.
#
# Arrays of cells run through both zones of a bubble: the gas, then the liquid.

from libc.math cimport isfinite
from libc.string cimport memcpy

from ends.edges cimport place_zone
from ends.extrapolation cimport Trend, gas_at_face, measure_trend
from engine.state cimport (
    BAD_STATE, Engine, LOST_POSITIVITY, MASS_IN, MOVING_WALL, Memory, NON_REFLECTING, OK, POSITION,
    Ramp, fail_at, has_moving_grid, is_bubble, zone_at_end)
from grid.cells cimport read_gas, write_gas
from grid.placement cimport radius_at
from kernels.records cimport Gas, Guard, Update, Zone
from stepping.residual cimport Inspection, adopt_stage, apply_residual, inspect, refresh, use_scales


cdef inline Zone current_zone(const Engine* engine, int z) noexcept nogil:
    """A zone placed for the current state; the engine's own may hold a stage's ends."""
    cdef Zone zone = engine.zones[z]
    place_zone(&zone, engine.state + engine.scalars + POSITION + z)
    return zone


cdef inline Py_ssize_t cell_count(const Engine* engine) noexcept nogil:
    return engine.zones[0].cells + engine.zones[1].cells


cdef inline double pressure_shift(const Engine* engine, int z) noexcept nogil:
    """From the kernels' pressure to the true one. A bubble's drive adds to the liquid's."""
    return (engine.readings.drive if z == 1 else 0.0) - engine.zones[z].p_inf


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
            rho[k], u[k], p[k] = gas.rho, gas.u, gas.p + pressure_shift(engine, z)
            k += 1


cdef inline int accept_stage(Engine* engine) noexcept nogil:
    cdef Inspection found
    cdef Py_ssize_t k
    for k in range(engine.scalars, engine.size):
        if not isfinite(engine.stage[k]):
            return fail_at(engine, BAD_STATE, engine.setup.positions[0])
    cdef int status = inspect(engine, engine.stage, engine.memory.t, &found)
    if status == OK:
        adopt_stage(engine, &found)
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
                Gas(rho[k], u[k], p[k] - pressure_shift(engine, z)))
            k += 1


cdef inline int set_primitives(
    Engine* engine, const double* rho, const double* u, const double* p
) noexcept nogil:
    stage_primitives(engine, rho, u, p)
    return accept_stage(engine)


cdef inline int start_from(
    Engine* engine, const double* rho, const double* u, const double* p
) noexcept nogil:
    """Set the first state, which also fixes the gas beyond each non-reflecting end."""
    cdef int side
    cdef Trend trend
    stage_primitives(engine, rho, u, p)
    for side in range(2):
        if engine.setup.boundaries[side].kind == NON_REFLECTING:
            measure_trend(
                &engine.zones[zone_at_end(&engine.setup, side)], engine.stage, side, False,
                &trend)
            engine.memory.far_gas[side] = gas_at_face(&trend)
    return accept_stage(engine)


cdef inline Py_ssize_t vector_size(const Engine* engine) noexcept nogil:
    """The unknowns that a host's integrator sees: the cells, and the ends' scalars if they vary."""
    cdef bint ends_vary = (
        has_moving_grid(&engine.setup) or engine.setup.boundaries[0].kind == NON_REFLECTING
        or engine.setup.boundaries[1].kind == NON_REFLECTING)
    return engine.scalars + (MASS_IN if ends_vary else 0)


cdef inline void get_vector(const Engine* engine, double* vector) noexcept nogil:
    memcpy(vector, engine.state, vector_size(engine) * sizeof(double))


cdef inline void stage_vector(Engine* engine, const double* vector) noexcept nogil:
    cdef Py_ssize_t size = vector_size(engine)
    cdef int side
    memcpy(engine.stage, vector, size * sizeof(double))
    memcpy(engine.stage + size, engine.state + size, (engine.size - size) * sizeof(double))
    # The host's rounding must not shift a fixed end.
    for side in range(1 if is_bubble(&engine.setup) else 2):
        if engine.setup.boundaries[side].kind != MOVING_WALL:
            engine.stage[engine.scalars + POSITION + side] = engine.setup.positions[side]


cdef inline int accept_with(Engine* engine, Memory memory) noexcept nogil:
    cdef Memory before = engine.memory
    engine.memory = memory
    cdef int status = accept_stage(engine)
    if status != OK:
        engine.memory = before
    return status


cdef inline int set_vector(Engine* engine, double t, const double* vector) noexcept nogil:
    cdef Memory memory = engine.memory
    if t != memory.t:
        memory.t, memory.t_error = t, 0.0
    stage_vector(engine, vector)
    return accept_with(engine, memory)


cdef inline int evaluate_residual(
    Engine* engine, double t, const double* vector, double dt, double* rate
) noexcept nogil:
    """The rate of any vector, limited so that a forward-Euler step `dt` stays positive."""
    cdef Inspection found, kept
    cdef double limited_faces = 0.0
    cdef Update update = Update(engine.total, NULL, NULL, 1.0, 0.0, False, False)
    cdef Py_ssize_t k
    stage_vector(engine, vector)
    cdef int status = inspect(engine, engine.stage, t, &found)
    if status != OK:
        return status
    for k in range(2):
        kept.scales[k] = engine.zones[k].scales
    use_scales(engine, &found)
    status = apply_residual(
        engine, engine.stage, t, Guard(dt, False), &update, False, &limited_faces)
    use_scales(engine, &kept)
    if status != OK:
        return BAD_STATE if status == LOST_POSITIVITY else status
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


cdef inline Py_ssize_t memory_size() noexcept nogil:
    return sizeof(Memory) // sizeof(double)


cdef inline Py_ssize_t snapshot_size(const Engine* engine) noexcept nogil:
    return memory_size() + engine.size


cdef inline void take_snapshot(const Engine* engine, double* snapshot) noexcept nogil:
    memcpy(snapshot, &engine.memory, sizeof(Memory))
    memcpy(snapshot + memory_size(), engine.state, engine.size * sizeof(double))


cdef inline int restore_snapshot(Engine* engine, const double* snapshot) noexcept nogil:
    cdef Memory memory
    cdef Py_ssize_t k
    for k in range(memory_size()):
        if not isfinite(snapshot[k]):
            return fail_at(engine, BAD_STATE, engine.setup.positions[0])
    memcpy(&memory, snapshot, sizeof(Memory))
    memcpy(engine.stage, snapshot + memory_size(), engine.size * sizeof(double))
    return accept_with(engine, memory)
