# Where a zone's points are and how fast they move.
#
# x counts cells from the inner end: faces are at whole x and centres at half-integers.

from libc.math cimport exp, log

from kernels.records cimport GHOSTS, Zone


cdef inline double uniform_width(const Zone* zone) noexcept nogil:
    return (zone.edges[1].position - zone.edges[0].position) / zone.cells


cdef inline void fill_powers(
    double* out, double first, double exponent, Py_ssize_t count
) noexcept nogil:
    """out[i] = first exp(i exponent), by doubling, which vectorises and rounds well."""
    cdef Py_ssize_t i, known = 1
    cdef double factor
    out[0] = first
    while known < count:
        factor = exp(known * exponent)
        for i in range(min(known, count - known)):
            out[known + i] = out[i] * factor
        known *= 2


cdef inline void place_points(
    const Zone* zone, double x, int count, double* radius, double* speed
) noexcept nogil:
    """The radii at x, x + 1, ..., and their speeds unless `speed` is NULL."""
    cdef int i
    cdef double inner = zone.edges[0].position, outer = zone.edges[1].position
    cdef double start = zone.edges[0].speed, end = zone.edges[1].speed
    cdef double per_cell = 1.0 / zone.cells, growth
    cdef const double* law
    if zone.geometric:
        growth = log(outer / inner) * per_cell
        fill_powers(radius, inner * exp(growth * x), growth, count)
        if speed != NULL:
            start /= inner
            growth = (end / outer - start) * per_cell
            for i in range(count):
                speed[i] = radius[i] * (start + growth * (x + i))
        return
    if zone.law != NULL:
        law = zone.law + <Py_ssize_t>(2.0 * (x + GHOSTS))
        for i in range(count):
            radius[i] = law[2 * i]
    else:
        for i in range(count):
            radius[i] = (x + i) * per_cell
    if speed != NULL:
        for i in range(count):
            speed[i] = start + (end - start) * radius[i]
    for i in range(count):
        radius[i] = inner + (outer - inner) * radius[i]


cdef inline double radius_at(const Zone* zone, double x) noexcept nogil:
    cdef double radius
    place_points(zone, x, 1, &radius, NULL)
    return radius


cdef inline void place_zone(Zone* zone, const double* positions) noexcept nogil:
    zone.edges[0].position = positions[0]
    zone.edges[1].position = positions[1]
