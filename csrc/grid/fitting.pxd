# Gives an adaptive zone the law of other cells, or of a state's volumes.

from libc.math cimport fabs, floor, log, pow

from grid.laws cimport Stretching, stretched, unstretched
from grid.placement cimport radius_at
from grid.volumes cimport mapped_volumes
from kernels.arithmetic cimport larger, volume_within
from kernels.records cimport GHOSTS, Zone

cdef enum:
    MOST_FITS = 30


cdef inline double shift_between(const double* shifts, Py_ssize_t count, double x) noexcept nogil:
    """The quintic through shifts at the centres of `count` cells, which are odd about both ends."""
    cdef Py_ssize_t i, first = <Py_ssize_t>floor(x - 0.5) - 2
    cdef int j, k
    cdef double term, value = 0.0
    for k in range(6):
        i = (first + k + 2 * count) % (2 * count)
        term = shifts[i] if i < count else -shifts[2 * count - 1 - i]
        for j in range(6):
            if j != k:
                term *= (x - 0.5 - (first + j)) / (k - j)
        value += term
    return value


cdef inline void law_from_shifts(
    Zone* zone, Stretching usual, const double* shifts, Py_ssize_t count
) noexcept nogil:
    """A shift is a centre's distance from its usual place, before the usual law is applied."""
    cdef Py_ssize_t k
    cdef double x
    for k in range(2 * (zone.cells + 2 * GHOSTS) + 1):
        x = (0.5 * k - GHOSTS) / zone.cells
        zone.law[k] = stretched(usual, x + shift_between(shifts, count, x * count))
        zone.law_rate[k] = 0.0
    zone.law[2 * GHOSTS], zone.law[2 * (GHOSTS + zone.cells)] = 0.0, 1.0


cdef inline double shift_at(const Zone* zone, Stretching usual, double r, double x) noexcept nogil:
    """Of a point at radius r that is the share x of the way through the cells."""
    cdef double inner = zone.edges[0].position, outer = zone.edges[1].position
    if zone.geometric:
        return unstretched(usual, log(r / inner) / log(outer / inner)) - x
    return unstretched(usual, (r - inner) / (outer - inner)) - x


cdef inline void fit_law_to_centres(
    Zone* zone, Stretching usual, double* centres, Py_ssize_t count
) noexcept nogil:
    """The centres, which may be of more or fewer cells, are overwritten."""
    cdef Py_ssize_t i
    for i in range(count):
        centres[i] = shift_at(zone, usual, centres[i], (i + 0.5) / count)
    law_from_shifts(zone, usual, centres, count)


cdef inline void fit_law_to_volumes(
    Zone* zone, Stretching usual, const double* wanted, double* work
) noexcept nogil:
    """Leaves a settled law alone if it has these volumes, to within the error of the steps."""
    cdef Py_ssize_t i, cells = zone.cells
    cdef double* volumes = work
    cdef double* centres = work + cells
    cdef double worst, behind, miss, scale, r, power = zone.alpha + 1.0
    cdef int attempt
    for attempt in range(MOST_FITS):
        mapped_volumes(zone, centres, volumes)
        worst = behind = miss = 0.0
        for i in range(cells):
            behind += volumes[i]
            miss += wanted[i]
        scale, behind = behind / miss, 0.0
        for i in range(cells):
            miss = scale * wanted[i] - volumes[i]
            worst = larger(worst, fabs(miss / volumes[i]))
            r = volume_within(zone.alpha, radius_at(zone, i + 0.5)) + behind + 0.5 * miss
            centres[i] = pow(power * r, 1.0 / power) if zone.alpha else r
            behind += miss
        if not worst > (1e-10 if attempt else 1e-5):
            return
        fit_law_to_centres(zone, usual, centres, cells)
