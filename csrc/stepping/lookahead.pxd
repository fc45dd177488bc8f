# Keeps a long step from passing over a pulse or a jump in a signal.
#
# A step sees a signal at its start and its three nodes. Between them the signal must stay close to
# the cubic through those values: at every row of a table, and at close samples of a function.

from libc.math cimport fabs

from ends.forcing cimport is_forced, read_finite
from ends.signals cimport MOST_CHANNELS, Signal, is_given, row_before
from engine.setup cimport MOVING_WALL, PRESCRIBED, Setup, zone_at_end
from engine.state cimport Engine
from engine.status cimport OK, STALLED
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport Zone
from stepping.clock cimport clock_resolution
from stepping.radau cimport STAGES, dense_weights, node
from stepping.runge_kutta cimport stage_time

cdef struct Cubic:
    double start
    double dt
    int channels
    double[MOST_CHANNELS] base
    double[STAGES][MOST_CHANNELS] changes
    double[MOST_CHANNELS] allowed


cdef inline int check_sample(const Signal* signal, const Cubic* cubic, double t) noexcept nogil:
    cdef double[2 * MOST_CHANNELS] data
    cdef double[STAGES] weights
    cdef double miss
    cdef int j, k, status = read_finite(signal, t, data)
    if status != OK:
        return status
    dense_weights((t - cubic.start) / cubic.dt, weights)
    for k in range(cubic.channels):
        miss = data[k] - cubic.base[k]
        for j in range(STAGES):
            miss -= weights[j] * cubic.changes[j][k]
        if fabs(miss) > cubic.allowed[k]:
            return STALLED
    return OK


cdef inline int fit_cubic(
    const Signal* signal, double start, double dt, double end, double scale, Cubic* cubic
) noexcept nogil:
    """Features below a billionth of `scale`, or of the signal itself, do not count."""
    cdef double[2 * MOST_CHANNELS] data
    cdef int j, k, status = read_finite(signal, start, data)
    cubic.start, cubic.dt, cubic.channels = start, dt, signal.channels
    for k in range(signal.channels):
        cubic.base[k], cubic.allowed[k] = data[k], 1e-9 * (scale + fabs(data[k]))
    for j in range(STAGES):
        if status == OK:
            status = read_finite(signal, stage_time(node(j), start, dt, end), data)
        for k in range(signal.channels):
            cubic.changes[j][k] = data[k] - cubic.base[k]
            cubic.allowed[k] += 2e-3 * fabs(cubic.changes[j][k])
    return status


cdef inline int check_signal(
    const Engine* engine, const Signal* signal, double dt, double end, double scale
) noexcept nogil:
    """OK, STALLED if the step would miss something, or what went wrong with the signal."""
    cdef Cubic cubic
    cdef double t, start = engine.memory.t, spacing = engine.setup.signal_spacing
    cdef Py_ssize_t row, width = 2 * signal.channels + 1
    if not is_given(signal):
        return OK
    cdef int status = fit_cubic(signal, start, dt, end, scale, &cubic)
    for row in range(row_before(signal, start) + 1, signal.rows):
        t = signal.table[row * width]
        if status != OK or t >= end:
            break
        if t > start:
            status = check_sample(signal, &cubic, t)
            if status == OK:
                # Between the two rows of a jump and the row before lies a value that no row has.
                status = check_sample(signal, &cubic, larger(start, t - clock_resolution(t)))
    if signal.function == NULL or (signal.rows and end <= signal.table[(signal.rows - 1) * width]):
        return status
    spacing = larger(spacing, 8.0 * engine.stable_step) if spacing else 64.0 * engine.stable_step
    t = start + 0.5 * smaller(spacing, dt)
    while status == OK and t < end:
        status = check_sample(signal, &cubic, t)
        t += larger(spacing, clock_resolution(t))
    return status


cdef inline int check_signals(const Engine* engine, double dt, double end) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef const Zone* zone
    cdef double scale
    cdef int side, status = OK
    for side in range(2):
        zone = &engine.zones[zone_at_end(setup, side)]
        if status == OK and is_forced(engine, side):
            if setup.boundaries[side].kind == MOVING_WALL:
                scale = 1e-3 * (zone.edges[1].position - zone.edges[0].position)
            elif setup.boundaries[side].kind == PRESCRIBED:
                scale = 0.0
            else:
                scale = 1e-3 * zone.scales.densest * zone.scales.fastest * zone.scales.fastest
            status = check_signal(engine, &setup.boundaries[side].signal, dt, end, scale)
    if status == OK and engine.memory.far_pressure.active == 0.0:
        status = check_signal(engine, &setup.drive.signal, dt, end, fabs(setup.drive.rest))
    return status
