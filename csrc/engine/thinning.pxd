# Halves a history that has reached its limit.

from libc.math cimport floor
from libc.string cimport memcpy

from engine.history cimport Recorder, row_width, surfaces_in
from engine.state cimport Engine, Surface


cdef inline bint is_within_step(const double* row) noexcept nogil:
    return row[0] > floor(row[0])


cdef inline bint is_of_long_step(const double* row, Py_ssize_t width) noexcept nogil:
    """Within one, or at its end. There must be a row before."""
    return is_within_step(row) or is_within_step(row - width)


cdef inline bint is_turning_point(const Engine* engine, const double* row) noexcept nogil:
    """There must be a row before, and one after."""
    cdef const Surface* before = surfaces_in(engine, row - row_width(engine))
    cdef const Surface* here = surfaces_in(engine, row)
    cdef const Surface* after = surfaces_in(engine, row + row_width(engine))
    cdef int k
    for k in range(engine.setup.zones + 1):
        if (after[k].position - here[k].position) * (here[k].position - before[k].position) < 0.0:
            return True
    return False


cdef inline Py_ssize_t thin_history(
    Engine* engine, Recorder* recorder, double* out
) noexcept nogil:
    """Copy all but every second row of the commoner kind of step, and keep the turning points.

    Returns the number of rows. From now on that kind is recorded half as often.
    """
    cdef Py_ssize_t i, width = row_width(engine), count = recorder.count, kept = 1, turns = 0
    cdef Py_ssize_t long_rows = is_within_step(recorder.rows)
    cdef const double* row
    cdef bint keep
    for i in range(1, count):
        row = recorder.rows + i * width
        long_rows += is_of_long_step(row, width)
        turns += i < count - 1 and is_turning_point(engine, row)
    cdef bint mostly_long = 2 * long_rows > count, turns_are_noise = 8 * turns >= count
    if mostly_long:
        engine.implicit.control.coarsening += 1.0
    else:
        recorder.stride *= 2
    # A restarted run's first row may be of any step.
    memcpy(out, recorder.rows, width * sizeof(double))
    for i in range(1, count):
        row = recorder.rows + i * width
        if mostly_long:
            keep = i % 2 == 0 or not is_within_step(row)
        else:
            keep = is_of_long_step(row, width) or <long long>row[0] % recorder.stride == 0
        if keep or (not turns_are_noise and i < count - 1 and is_turning_point(engine, row)):
            memcpy(out + kept * width, row, width * sizeof(double))
            kept += 1
    return kept
