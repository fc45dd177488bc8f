# How the cells are spread between a zone's ends.

from libc.math cimport acosh, expm1, log, sinh, sqrt, tanh
from libc.stdlib cimport calloc

from kernels.records cimport GHOSTS, SEALED, SPARE, Zone


cdef inline double stretching_law(double x, double ratio, bint odd) noexcept nogil:
    """From 0 to 1, with `ratio` between its end slopes. A mirror at x = 0 needs an odd law."""
    cdef double rate
    if not odd:
        return expm1(log(ratio) * x) / (ratio - 1.0)
    if ratio > 1.0:
        rate = acosh(ratio)
        return sinh(rate * x) / sinh(rate)
    rate = acosh(1.0 / sqrt(ratio))
    return tanh(rate * x) / tanh(rate)


cdef inline bint make_law(Zone* zone, double stretch) noexcept nogil:
    """False if there is no memory. The caller frees `zone.law`."""
    cdef Py_ssize_t k
    zone.law = <double*>calloc(2 * (zone.cells + SPARE), sizeof(double))
    if zone.law == NULL:
        return False
    for k in range(2 * (zone.cells + SPARE)):
        zone.law[k] = stretching_law(
            (0.5 * k - GHOSTS) / zone.cells, stretch, zone.edges[0].flux == SEALED)
    return True
