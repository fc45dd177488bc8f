# Moves a zone's cells towards its waves, by giving its law a rate of change.
#
# The kernels take any smooth moving map, and the volumes follow it, so nothing is interpolated.

from libc.math cimport fabs
from libc.string cimport memset

from grid.laws cimport Stretching, law_size, stretched, unstretched
from grid.monitor cimport Attention, want_widths
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport GHOSTS, Zone

cdef enum:
    SMOOTHING_PASSES = 6

cdef struct Pace:
    # A law heads for its target in `steps` steps of `dt`, by at most `stride` cells in each.
    double dt
    double steps
    double stride

cdef struct Outlook:
    bint follows  # there is a wave or a contact to follow
    double distance  # that the farthest cell is from its target, in its own widths


cdef inline Py_ssize_t adaptation_work(Py_ssize_t cells) noexcept nogil:
    return 7 * cells + 16


cdef inline void equidistribute(
    Py_ssize_t cells, const double* places, const double* widths, double* shifts
) noexcept nogil:
    """How far each half cell should be from its usual place. Face j spans centres j - 1 to j."""
    cdef Py_ssize_t j, k = 0
    cdef double start = 0.0, end, density, counted = 0.0, extra = 0.0
    for j in range(cells + 1):
        end = places[j] if j < cells else 1.0
        extra += (end - start) * (1.0 / widths[j] - 1.0)
        start = end
    # The waves get at most 70% of the cells.
    cdef double share = smaller(1.0, (0.7 / 0.3) / extra), half = 0.5 / cells
    cdef double total = 1.0 + share * extra
    start = 0.0
    for j in range(cells + 1):
        end = places[j] if j < cells else 1.0
        density = (1.0 + share * (1.0 / widths[j] - 1.0)) / total
        while k < 2 * cells and (k * half <= counted + density * (end - start) or j == cells):
            shifts[k] = start + (k * half - counted) / density - k * half
            k += 1
        counted += density * (end - start)
        start = end
    shifts[0] = shifts[2 * cells] = 0.0


cdef inline double odd_value(const double* values, Py_ssize_t last, Py_ssize_t k) noexcept nogil:
    """Continued as an odd function about 0 and `last`."""
    return -values[-k] if k < 0 else -values[2 * last - k] if k > last else values[k]


cdef inline void smooth_shifts(Py_ssize_t cells, double* shifts, double* spare) noexcept nogil:
    """Running means that add up to a Gaussian of three cells, or a fortieth of them."""
    cdef Py_ssize_t k, last = 2 * cells, reach = max(4, cells // 32)
    cdef double total, share = 1.0 / (2 * reach + 1)
    cdef int _
    for _ in range(SMOOTHING_PASSES):
        total = spare[0] = spare[last] = 0.0
        for k in range(1, last):
            total += odd_value(shifts, last, k + reach) - odd_value(shifts, last, k - reach - 1)
            spare[k] = share * total
        shifts, spare = spare, shifts


cdef inline void settle_law(Zone* zone) noexcept nogil:
    """Stop the law where it is now."""
    cdef Py_ssize_t k
    for k in range(law_size(zone.cells)):
        zone.law[k] += zone.law_age * zone.law_rate[k]
        zone.law_rate[k] = 0.0
    zone.law_age = 0.0


cdef inline double aim_law(
    Zone* zone, Stretching usual, const double* shifts, Pace pace
) noexcept nogil:
    cdef Py_ssize_t k, last = 2 * zone.cells
    cdef double* law = zone.law + 2 * GHOSTS
    cdef double* rate = zone.law_rate + 2 * GHOSTS
    cdef double farthest = 0.0, place
    for k in range(-2 * GHOSTS, last + 2 * GHOSTS + 1):
        place = 0.5 * k / zone.cells + odd_value(shifts, last, k)
        rate[k] = stretched(usual, place) - law[k]
    for k in range(1, last):
        farthest = larger(farthest, fabs(rate[k]) / (law[k + 1] - law[k - 1]))
    # A limit on the speed itself would not do: coarse cells must move far faster than sound.
    cdef double per_time = 1.0 / (pace.dt * larger(pace.steps, farthest / pace.stride))
    for k in range(-2 * GHOSTS, last + 2 * GHOSTS + 1):
        rate[k] *= per_time if farthest > 1e-9 else 0.0
    rate[0] = rate[last] = 0.0
    return farthest if farthest > 1e-9 else 0.0


cdef inline Outlook adapt_zone(
    Zone* zone, const double* state, Stretching usual, Attention attention, Pace pace,
    double* work
) noexcept nogil:
    """The law must be settled."""
    cdef Py_ssize_t i, cells = zone.cells
    cdef double* places = work
    cdef double* widths = places + cells
    cdef double* shifts = widths + cells + 1
    cdef double* spare = shifts + 2 * cells + 1
    for i in range(cells):
        places[i] = unstretched(usual, zone.law[2 * (GHOSTS + i) + 1])
    cdef bint follows = want_widths(zone, state, attention, places, widths, spare)
    if follows:
        equidistribute(cells, places, widths, shifts)
        smooth_shifts(cells, shifts, spare)
    else:
        memset(shifts, 0, (2 * cells + 1) * sizeof(double))
    return Outlook(follows, aim_law(zone, usual, shifts, pace))
