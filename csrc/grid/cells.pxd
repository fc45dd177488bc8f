# Single cells of a stored state.

from kernels.records cimport GHOSTS, Gas, Zone


cdef inline Py_ssize_t cell_from_end(const Zone* zone, int side, Py_ssize_t depth) noexcept nogil:
    return zone.cells - 1 - depth if side else depth


cdef inline double cell_volume(const Zone* zone, const double* state, Py_ssize_t i) noexcept nogil:
    return state[zone.offset + 3 * zone.cells + i] if zone.mapped else 1.0 / zone.gain[GHOSTS + i]


cdef inline void read_conserved(
    const Zone* zone, const double* state, Py_ssize_t i, double* out
) noexcept nogil:
    """Per volume."""
    cdef int v
    cdef double share = 1.0 / cell_volume(zone, state, i) if zone.mapped else 1.0
    for v in range(min(zone.variables, 3)):
        out[v] = share * state[zone.offset + v * zone.cells + i]


cdef inline Gas read_gas(const Zone* zone, const double* state, Py_ssize_t i) noexcept nogil:
    cdef double[3] q = [0.0, 0.0, 0.0]
    read_conserved(zone, state, i, q)
    cdef double u = q[1] / q[0]
    return Gas(q[0], u, (zone.gamma - 1.0) * ((q[2] - zone.p_inf) - 0.5 * q[1] * u))


cdef inline void to_conserved(const Zone* zone, Gas gas, double* out) noexcept nogil:
    out[0] = gas.rho
    out[1] = gas.rho * gas.u
    out[2] = (gas.p / (zone.gamma - 1.0) + 0.5 * out[1] * gas.u) + zone.p_inf


cdef inline void write_gas(const Zone* zone, double* state, Py_ssize_t i, Gas gas) noexcept nogil:
    cdef int v
    cdef double[3] q
    cdef double share = cell_volume(zone, state, i) if zone.mapped else 1.0
    to_conserved(zone, gas, q)
    for v in range(3):
        state[zone.offset + v * zone.cells + i] = share * q[v]
