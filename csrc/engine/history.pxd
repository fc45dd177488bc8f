# Records a row of diagnostics every few steps, and within long ones.

from libc.math cimport fabs
from libc.string cimport memcpy

from engine.diagnostics cimport Totals, take_totals
from engine.implicit_state cimport Control
from engine.probes cimport read_probe
from engine.state cimport Engine, Surface

cdef enum:
    TOTAL_COLUMNS = 7
    SURFACE_COLUMNS = 5
    MOST_SAMPLES = 48  # within one step

cdef struct Recorder:
    double* rows
    Py_ssize_t count
    Py_ssize_t capacity
    long long stride  # 0 records nothing
    bint dense  # rows within implicit steps and at turning points are wanted too


cdef inline Py_ssize_t row_width(const Engine* engine) noexcept nogil:
    cdef int zones = engine.setup.zones
    return TOTAL_COLUMNS + zones + SURFACE_COLUMNS * (zones + 1) + engine.setup.probe_count


cdef inline const Surface* surfaces_in(const Engine* engine, const double* row) noexcept nogil:
    return <const Surface*>(row + TOTAL_COLUMNS + engine.setup.zones)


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


cdef inline bint has_room(const Recorder* recorder) noexcept nogil:
    return recorder.stride == 0 or recorder.count + MOST_SAMPLES < recorder.capacity


cdef inline void record_within(const Engine* engine, Recorder* recorder) noexcept nogil:
    if recorder.dense:
        write_row(engine, recorder.rows + recorder.count * row_width(engine))
        recorder.count += 1


cdef inline bint has_moved(const Engine* engine, const Recorder* recorder) noexcept nogil:
    """Whether a surface is elsewhere than in the last row, rounding apart."""
    cdef int k
    cdef const Surface* then = surfaces_in(
        engine, recorder.rows + (recorder.count - 1) * row_width(engine))
    for k in range(engine.setup.zones + 1):
        if fabs(engine.surfaces[k].position - then[k].position) > 1e-11 * fabs(then[k].position):
            return True
    return False


cdef inline void record_step(const Engine* engine, Recorder* recorder) noexcept nogil:
    cdef const Control* control = engine.implicit.control
    if recorder.stride > 0 and (
            <long long>engine.memory.steps % recorder.stride == 0 or (recorder.dense and (
                (control.last_step > 0.0 and control.coarsening < 3.0)
                or (engine.turned and has_moved(engine, recorder))))):
        write_row(engine, recorder.rows + recorder.count * row_width(engine))
        recorder.count += 1
