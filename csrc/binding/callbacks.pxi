# Python functions that the core calls.

from libc.string cimport memcpy

from kernels.records cimport GHOSTS, Zone


cdef class Callback:
    """A Python function that the core calls. An exception waits here until the core is out."""

    cdef object function
    cdef list errors
    cdef int size


cdef int call_signal(void* context, double t, double* out) noexcept with gil:
    cdef Callback callback = <Callback>context
    try:
        values = callback.function(t)
        for k in range(callback.size):
            out[k] = values[k]
    except BaseException as error:
        callback.errors.append(error)
        return 1
    return 0


cdef int call_residual(
    void* context, const Zone* zone, double t, double dt, const double* state, double* rate
) noexcept with gil:
    cdef Callback callback = <Callback>context
    cdef Py_ssize_t i, v, cells = zone.cells, size = zone.variables * cells
    cdef Output padded
    cdef double* row
    try:
        padded = new_rows(zone.variables, cells + 2 * GHOSTS)
        for v in range(zone.variables):
            row = padded.numbers + v * (cells + 2 * GHOSTS)
            for i in range(GHOSTS):
                row[GHOSTS - 1 - i] = zone.edges[0].ghosts[i][v]
                row[GHOSTS + cells + i] = zone.edges[1].ghosts[i][v]
            memcpy(row + GHOSTS, state + v * cells, cells * sizeof(double))
        result = np.ascontiguousarray(callback.function(t, dt, padded.array))
        memcpy(rate, readable(result, size), size * sizeof(double))
    except BaseException as error:
        callback.errors.append(error)
        return 1
    return 0


cdef int call_source(
    void* context, double t, Py_ssize_t cells, const double* flow, double* rates
) noexcept with gil:
    cdef Callback callback = <Callback>context
    cdef Output given
    try:
        given = new_rows(4, cells)
        memcpy(given.numbers, flow, 4 * cells * sizeof(double))
        result = callback.function(t, given.array)
        memcpy(rates, readable(result, 3 * cells), 3 * cells * sizeof(double))
    except BaseException as error:
        callback.errors.append(error)
        return 1
    return 0
