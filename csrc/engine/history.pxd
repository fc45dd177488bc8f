# Steps an engine and records a row of diagnostics every few steps.

from engine.diagnostics cimport Totals, probe_pressure, take_totals
from engine.state cimport Engine, OK
from stepping.explicit cimport Instant, has_arrived, step_towards

cdef enum:
    FIXED_COLUMNS = 13

cdef struct Recorder:
    double* rows
    Py_ssize_t count
    Py_ssize_t capacity
    long long stride  # 0 records nothing
    const double* probes
    Py_ssize_t probe_count


cdef inline void write_row(
    const Engine* engine, const Recorder* recorder, double* row
) noexcept nogil:
    """The order is that of `COLUMNS` in _history.py; the probes follow."""
    cdef Totals totals = take_totals(engine)
    cdef Py_ssize_t k
    row[0], row[1] = engine.memory.steps, engine.memory.t
    row[2], row[3], row[4] = totals.mass, totals.momentum, totals.energy
    row[5], row[6] = totals.mass_in, totals.energy_in
    row[7], row[8] = engine.readings.radius, engine.readings.speed
    row[9], row[10] = engine.readings.pressure, engine.readings.gas_pressure
    row[11], row[12] = totals.zone_mass[0], totals.zone_mass[1]
    for k in range(recorder.probe_count):
        row[FIXED_COLUMNS + k] = probe_pressure(engine, recorder.probes[k])


cdef inline int advance_recording(
    Engine* engine, Recorder* recorder, Instant target, double pause, long long steps
) noexcept nogil:
    """Step until the target, `steps` steps, a time at or past `pause`, or a full recorder."""
    cdef int status
    cdef Py_ssize_t width = FIXED_COLUMNS + recorder.probe_count
    while not has_arrived(engine, target) and steps > 0:
        status = step_towards(engine, target)
        if status != OK:
            return status
        steps -= 1
        if recorder.stride > 0 and <long long>engine.memory.steps % recorder.stride == 0:
            write_row(engine, recorder, recorder.rows + recorder.count * width)
            recorder.count += 1
        if recorder.count == recorder.capacity or engine.memory.t >= pause:
            steps = 0
    return OK
