# The cells' volumes: the weights of the totals that a method conserves.

from libc.math cimport M_PI, fabs

from grid.closure cimport CLOSURE_FACES, close_fluxes, closure_weight
from grid.placement cimport place_points, radius_at, uniform_width
from kernels.arithmetic cimport area_at, central6, volume_within
from kernels.records cimport FROM_STATE, GHOSTS, METHOD_TWO, SEALED, SPARE, Zone


cdef inline double solid_angle(int alpha) noexcept nogil:
    return 2.0 * M_PI * alpha if alpha else 1.0


cdef inline void uniform_volumes(const Zone* zone, int scheme, double* volume) noexcept nogil:
    cdef Py_ssize_t i
    cdef int k
    cdef double width = uniform_width(zone)
    # Method Two has exact volumes, which differ from the midpoint rule's in a sphere alone.
    cdef double bulge = width * width / 12.0 if scheme == METHOD_TWO and zone.alpha == 2 else 0.0
    for i in range(-GHOSTS, zone.cells + SPARE - GHOSTS):
        volume[i] = 1.0
    for i in range(zone.cells):
        volume[i] = (area_at(zone.alpha, radius_at(zone, i + 0.5)) + bulge) * width
    for k in range(CLOSURE_FACES - 1):
        volume[k] *= closure_weight(zone.edges[0].closure, k)
        volume[zone.cells - 1 - k] *= closure_weight(zone.edges[1].closure, k)


cdef inline double enclosed_volume(const Zone* zone, double x) noexcept nogil:
    return volume_within(zone.alpha, radius_at(zone, x))


cdef inline void mapped_volumes(const Zone* zone, double* enclosed, double* volume) noexcept nogil:
    """Apply the operator that moves the volumes to r^(alpha + 1), so that the two agree."""
    cdef Py_ssize_t i, cells = zone.cells
    cdef int side
    place_points(zone, 0.5 - GHOSTS, <int>cells + 2 * GHOSTS, enclosed, NULL)
    for i in range(cells + 2 * GHOSTS):
        enclosed[i] = volume_within(zone.alpha, enclosed[i])
    for i in range(cells + 1):
        enclosed[i] = central6(enclosed + i)
    for side in range(2):
        close_fluxes(zone.edges[side].closure, enclosed + side * cells, 1 - 2 * side)
        if zone.edges[side].flux in (SEALED, FROM_STATE):
            enclosed[side * cells] = enclosed_volume(zone, side * cells)
    for i in range(cells):
        volume[i] = enclosed[i + 1] - enclosed[i]


cdef inline bint is_usable(const Zone* zone, const double* volume) noexcept nogil:
    cdef Py_ssize_t i
    cdef double r, width, previous = radius_at(zone, 1.0) - radius_at(zone, 0.0)
    for i in range(zone.cells):
        if not 1e-290 < volume[i] < 1e290:
            return False
        if zone.mapped or i == zone.cells - 1:
            r = radius_at(zone, i + 1.0)
            width = r - radius_at(zone, i)
            if not (width > 1e-13 * fabs(r) and previous / 1.7 < width < previous * 1.7):
                return False
            previous = width
    return True
