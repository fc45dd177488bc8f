# Boundary data at a Runge-Kutta stage.
#
# A stage is only a first-order guess at the flow, so exact boundary data disagree with it, and a
# driven wave falls to third order (Carpenter, Gottlieb, Abarbanel & Don 1995). The data are given
# the same error as the stage, from their second and third derivatives over the step.

from libc.math cimport isfinite

from ends.extrapolation cimport trust
from ends.signals cimport MOST_CHANNELS, Signal, is_given, read_signal
from engine.setup cimport Boundary, FRONT, MOVING_WALL, PRESCRIBED, zone_at_end
from engine.state cimport Engine, Forcing, end_position, fail_at
from engine.status cimport BAD_BOUNDARY, CALLBACK_FAILED, OK
from grid.cells cimport cell_of, to_conserved
from kernels.records cimport GHOSTS
from materials.laws cimport energy_at, thermo_at
from materials.material cimport Gas, Material, Thermo, in_range
from stepping.runge_kutta cimport MOST_STAGES, stage_count, stage_of, stage_time


cdef inline int read_finite(const Signal* signal, double t, double* out) noexcept nogil:
    cdef int k
    if read_signal(signal, t, out) != 0:
        return CALLBACK_FAILED
    for k in range(2 * signal.channels):
        if not isfinite(out[k]):
            return BAD_BOUNDARY
    return OK


cdef inline bint is_forced(const Engine* engine, int side) noexcept nogil:
    """Whether this end follows its signal, which a host's wall speed overrides."""
    return (
        is_given(&engine.setup.boundaries[side].signal)
        and engine.setup.boundaries[side].kind != FRONT
        and engine.memory.wall_speed[side].active == 0.0)


cdef inline int exact_forcing(const Engine* engine, int side, double t, double* out) noexcept nogil:
    """A wall's speed, a pressure, or the conserved variables of each ghost."""
    cdef const Boundary* boundary = &engine.setup.boundaries[side]
    cdef double[2 * MOST_CHANNELS] data
    cdef int layer, status = read_finite(&boundary.signal, t, data)
    cdef const Material* material = engine.zones[zone_at_end(&engine.setup, side)].material
    cdef Gas gas
    if status != OK:
        return status
    if boundary.kind != PRESCRIBED:
        out[0] = data[1] if boundary.kind == MOVING_WALL else data[0]
        return OK
    for layer in range(GHOSTS):
        gas = Gas(data[layer], data[GHOSTS + layer], data[2 * GHOSTS + layer] + material.offset)
        if not in_range(thermo_at(material, gas.rho, energy_at(material, gas.rho, gas.p))):
            return BAD_BOUNDARY
        to_conserved(material, gas, out + 3 * layer)
    return OK


cdef inline bint keeps_heat(
    const Material* material, const double* q, const double* exact
) noexcept nogil:
    cdef Thermo state = cell_of(material, q).thermo
    return (
        q[0] > 0.5 * exact[0] and in_range(state)
        and state.heat > 0.5 * cell_of(material, exact).thermo.heat)


cdef inline int stage_forcing(const Engine* engine, int side, double t, double* out) noexcept nogil:
    cdef const Forcing* forcing = &engine.forcing[side]
    cdef int k, channels = engine.setup.boundaries[side].signal.channels
    cdef const Material* material = engine.zones[zone_at_end(&engine.setup, side)].material
    cdef double[MOST_CHANNELS] exact
    cdef int status = exact_forcing(engine, side, t, exact)
    if status != OK:
        return status
    for k in range(channels):
        out[k] = exact[k] + forcing.offset + (
            engine.stage_error[0] * forcing.second[k] + engine.stage_error[1] * forcing.third[k])
    # A cold or thin ghost may have no room for the stage's error.
    for k in range(channels // 3):
        if not keeps_heat(material, out + 3 * k, exact + 3 * k):
            out[3 * k], out[3 * k + 1] = exact[3 * k], exact[3 * k + 1]
            out[3 * k + 2] = exact[3 * k + 2]
    return OK


cdef inline void clear_forcing(Engine* engine) noexcept nogil:
    """Outside a step the data are exact."""
    engine.stage_error[0] = engine.stage_error[1] = 0.0
    engine.forcing[0].offset = engine.forcing[1].offset = 0.0


cdef inline int measure_forcing(Engine* engine, int side, double dt, double end) noexcept nogil:
    cdef double[4][MOST_CHANNELS] samples
    cdef double a, b, c, third, smoothness
    cdef int k, status
    for k in range(4):
        status = exact_forcing(
            engine, side, stage_time(k / 3.0, engine.memory.t, dt, end), samples[k])
        if status != OK:
            return status
    for k in range(engine.setup.boundaries[side].signal.channels):
        a = samples[1][k] - samples[0][k]
        b = samples[2][k] - samples[1][k]
        c = samples[3][k] - samples[2][k]
        third = (c - b) - (b - a)
        smoothness = trust(third * third / (a * a + b * b + c * c), 1.0) if third * third else 1.0
        engine.forcing[side].second[k] = smoothness * 9.0 * ((b - a) - third)
        engine.forcing[side].third[k] = smoothness * 27.0 * third
    return OK


cdef inline int aim_wall(
    Engine* engine, int side, int stages, const double* times, const double* weights, double dt,
    double end
) noexcept nogil:
    """Shift a wall's speed so that the step lands on its path, even across a kink."""
    cdef const Signal* signal = &engine.setup.boundaries[side].signal
    cdef double[2] path
    cdef int k, status = read_finite(signal, end, path)
    cdef double offset = (path[0] - end_position(engine, side)) / dt
    for k in range(stages):
        if status != OK:
            return status
        status = read_finite(signal, stage_time(times[k], engine.memory.t, dt, end), path)
        offset -= weights[k] * path[1]
    engine.forcing[side].offset = offset
    return status


cdef inline int plan_forcing(Engine* engine, int integrator, double dt, double end) noexcept nogil:
    cdef int k, side, status, stages = stage_count(integrator)
    cdef double[MOST_STAGES] times, weights
    for side in range(2):
        if not is_forced(engine, side):
            continue
        status = measure_forcing(engine, side, dt, end)
        if status == OK and engine.setup.boundaries[side].kind == MOVING_WALL:
            for k in range(stages):
                times[k], weights[k] = stage_of(integrator, k).time, stage_of(integrator, k).weight
            status = aim_wall(engine, side, stages, times, weights, dt, end)
        if status != OK:
            return fail_at(engine, status, end_position(engine, side))
    return OK
