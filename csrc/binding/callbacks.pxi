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
    cdef double[:, ::1] padded
    cdef const double[:, :] result
    cdef Py_ssize_t i, v, cells = zone.cells
    try:
        padded = np.empty((zone.variables, cells + 2 * GHOSTS))
        for v in range(zone.variables):
            for i in range(GHOSTS):
                padded[v, GHOSTS - 1 - i] = zone.edges[0].ghosts[i][v]
                padded[v, GHOSTS + cells + i] = zone.edges[1].ghosts[i][v]
            for i in range(cells):
                padded[v, GHOSTS + i] = state[v * cells + i]
        result = callback.function(t, dt, padded.base)
        require_size(result.shape[0], zone.variables)
        require_size(result.shape[1], cells)
        for v in range(zone.variables):
            for i in range(cells):
                rate[v * cells + i] = result[v, i]
    except BaseException as error:
        callback.errors.append(error)
        return 1
    return 0


cdef int call_source(
    void* context, double t, Py_ssize_t cells, const double* flow, double* rates
) noexcept with gil:
    cdef Callback callback = <Callback>context
    cdef double[:, ::1] given
    cdef const double[:, ::1] result
    try:
        given = np.empty((4, cells))
        memcpy(&given[0, 0], flow, 4 * cells * sizeof(double))
        result = callback.function(t, given.base)
        require_size(result.size, 3 * cells)
        memcpy(rates, &result[0, 0], 3 * cells * sizeof(double))
    except BaseException as error:
        callback.errors.append(error)
        return 1
    return 0
