# Steps an engine and records a row of diagnostics every few steps.

from libc.string cimport memcpy

from engine.diagnostics cimport Totals, take_totals
from engine.probes cimport read_probe
from engine.state cimport Engine, Surface
from engine.status cimport OK
from stepping.clock cimport Instant, has_arrived
from stepping.explicit cimport step_towards

cdef enum:
    TOTAL_COLUMNS = 7
    SURFACE_COLUMNS = 4

cdef struct Recorder:
    double* rows
    Py_ssize_t count
    Py_ssize_t capacity
    long long stride  # 0 records nothing


cdef inline Py_ssize_t row_width(const Engine* engine) noexcept nogil:
    cdef int zones = engine.setup.zones
    return TOTAL_COLUMNS + zones + SURFACE_COLUMNS * (zones + 1) + engine.setup.probe_count


cdef inline void write_row(const Engine* engine, double* row) noexcept nogil:
    """The step, the time and the totals; each zone's mass; each `Surface`; the probes."""
    cdef int zones = engine.setup.zones
    cdef Totals totals = take_totals(engine, row + TOTAL_COLUMNS)
    cdef Py_ssize_t k
    row[0], row[1] = engine.memory.steps, engine.memory.t
    row[2], row[3], row[4] = totals.mass, totals.momentum, totals.energy
    row[5], row[6] = totals.mass_in, totals.energy_in
    row += TOTAL_COLUMNS + zones
    memcpy(row, engine.surfaces, (zones + 1) * sizeof(Surface))
    row += SURFACE_COLUMNS * (zones + 1)
    for k in range(engine.setup.probe_count):
        row[k] = read_probe(engine, engine.setup.probes[k]).p


cdef inline int advance_recording(
    Engine* engine, Recorder* recorder, Instant target, double pause, long long steps
) noexcept nogil:
    """Step until the target, `steps` steps, a time at or past `pause`, or a full recorder."""
    cdef int status
    cdef Py_ssize_t width = row_width(engine)
    while not has_arrived(engine, target) and steps > 0:
        status = step_towards(engine, target)
        if status != OK:
            return status
        steps -= 1
        if recorder.stride > 0 and <long long>engine.memory.steps % recorder.stride == 0:
            write_row(engine, recorder.rows + recorder.count * width)
            recorder.count += 1
        if recorder.count == recorder.capacity or engine.memory.t >= pause:
            steps = 0
    return OK
