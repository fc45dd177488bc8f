# Where a zone's points are and how fast they move.
#
# x counts cells from the inner end: faces are at whole x and centres at half-integers.

from libc.math cimport exp, expm1, log

from kernels.machine cimport Pass
from kernels.records cimport GHOSTS, Zone
from materials.exponential cimport decay

cdef struct Line:
    double start, span, per_cell


cdef inline double uniform_width(const Zone* zone) noexcept nogil:
    return (zone.edges[1].position - zone.edges[0].position) / zone.cells


cdef inline Line even_line(const Zone* zone) noexcept nogil:
    cdef double inner = zone.edges[0].position
    return Line(inner, zone.edges[1].position - inner, 1.0 / zone.cells)


cdef inline double along(Line line, double x) noexcept nogil:
    """The radius on a uniform grid."""
    return line.start + line.span * (x * line.per_cell)


cdef inline void fill_powers(
    double* out, double first, double exponent, Py_ssize_t count
) noexcept nogil:
    """out[i] = first exp(i exponent), by doubling, which vectorises and rounds well."""
    cdef Py_ssize_t i, known = 1
    cdef double rise = expm1(exponent) if count > 1 else 0.0
    out[0] = first
    while known < count:
        for i in range(min(known, count - known)):
            out[known + i] = out[i] + out[i] * rise
        known, rise = 2 * known, rise * (2.0 + rise)


cdef inline void place_evenly_in_log(
    const Zone* zone, double x, int count, double* radius, double* speed
) noexcept nogil:
    cdef int i
    cdef double inner = zone.edges[0].position, outer = zone.edges[1].position
    cdef double start = zone.edges[0].speed / inner, growth = log(outer / inner) / zone.cells
    fill_powers(radius, inner * exp(growth * x), growth, count)
    if speed != NULL:
        growth = (zone.edges[1].speed / outer - start) / zone.cells
        for i in range(count):
            speed[i] = radius[i] * (start + growth * (x + i))


cdef inline void read_law(
    const Zone* zone, double x, int count, double* fraction, double* rate
) noexcept nogil:
    cdef int i
    cdef Py_ssize_t first = <Py_ssize_t>(2.0 * (x + GHOSTS))
    cdef double age = zone.law_age, pace = zone.law_pace, per_cell = 1.0 / zone.cells
    if zone.law == NULL:
        for i in range(count):
            fraction[i] = (x + i) * per_cell
    elif zone.law_rate == NULL:
        for i in range(count):
            fraction[i] = zone.law[first + 2 * i]
    else:
        for i in range(count):
            fraction[i] = zone.law[first + 2 * i] + age * zone.law_rate[first + 2 * i]
    if rate == NULL:
        return
    for i in range(count):
        rate[i] = pace * zone.law_rate[first + 2 * i] if zone.law_rate != NULL else 0.0


cdef inline Pass place_points(
    const Zone* zone, double x, int count, double* radius, double* speed
) noexcept nogil:
    """The radii at x, x + 1, ..., and their speeds unless `speed` is NULL."""
    cdef int i
    cdef double inner = zone.edges[0].position, outer = zone.edges[1].position
    cdef double start = zone.edges[0].speed, end = zone.edges[1].speed, span = outer - inner
    cdef Line line = even_line(zone)
    if zone.geometric and zone.law == NULL:
        place_evenly_in_log(zone, x, count, radius, speed)
        return
    if zone.law == NULL and speed == NULL:
        for i in range(count):
            radius[i] = along(line, x + i)
        return
    if zone.geometric:
        start, end, span = start / inner, end / outer, log(outer / inner)
    read_law(zone, x, count, radius, speed)
    if speed != NULL:
        for i in range(count):
            speed[i] = start + (end - start) * radius[i] + span * speed[i]
    if not zone.geometric:
        for i in range(count):
            radius[i] = inner + span * radius[i]
        return
    for i in range(count):
        radius[i] = inner * decay(-span * radius[i])
    if speed != NULL:
        for i in range(count):
            speed[i] *= radius[i]


cdef inline double radius_at(const Zone* zone, double x) noexcept nogil:
    cdef double radius
    place_points(zone, x, 1, &radius, NULL)
    return radius


cdef inline void place_zone(Zone* zone, const double* positions) noexcept nogil:
    zone.edges[0].position = positions[0]
    zone.edges[1].position = positions[1]
