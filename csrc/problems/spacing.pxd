# The grid of a layer whose user has chosen none.

from libc.math cimport log, pow

from materials.material cimport Material

cdef struct Spacing:
    # As in `Layer`.
    bint geometric
    double stretch


cdef inline bint bursts(const Material* material, double own, double other) noexcept nogil:
    """Whether a strong fan starts where the layer's pressure meets its neighbour's.

    To a liquid or a solid, a drop that is small beside its stiffness is a mere sound wave.
    """
    return own + material.offset > 10.0 * (other + material.offset)


cdef inline double crowding(double most, Py_ssize_t cells) noexcept nogil:
    """The widest cell over the narrowest: `most`, if there are enough cells for that."""
    return min(pow(1.2, min(cells, 100)), most)


cdef inline Spacing softened_at_far_end(
    Spacing spacing, double inner, double outer, Py_ssize_t cells
) noexcept nogil:
    """Crowding inward in log r widens the last cells, and past a ratio of 1.4 they go unstable."""
    cdef double depth = log(outer / inner) if spacing.geometric else 0.0, ratio = spacing.stretch
    while ratio > 1.0 and (depth * ratio / (ratio - 1.0) + 1.0) * log(ratio) > 0.34 * cells:
        ratio = max(0.9 * ratio, 1.0)
    return Spacing(spacing.geometric, ratio)


cdef inline Spacing front_spacing(
    int alpha, double inner, bint inward, bint outward, Py_ssize_t cells
) noexcept nogil:
    """For a layer with a front at its inner end, its outer end or both."""
    cdef bint geometric = alpha > 0 and inner > 0.0
    # Less in log r, as the cells at the other end must still hold a cavity's 1/r flow.
    cdef double most = 10.0 / 3.0 if geometric else 20.0
    return Spacing(geometric, pow(crowding(most, cells), <int>inward - <int>outward))


cdef inline Spacing thermal_spacing(
    bint geometric, int towards, double inner, double outer, Py_ssize_t cells
) noexcept nogil:
    """Crowded at the inner end if `towards` is 1, at the outer if it is -1, and at both if 0."""
    if towards == 0:
        return Spacing(geometric, -1.0 / crowding(20.0, cells // 2))
    # A layer in log r is many radii deep, and often a liquid, in which heat spreads slowly.
    cdef double most = 100.0 if geometric and towards > 0 else 20.0
    return softened_at_far_end(
        Spacing(geometric, pow(crowding(most, cells), towards)), inner, outer, cells)


cdef inline Spacing layer_spacing(
    int alpha, double inner, double outer, bint surrounds_all, Py_ssize_t cells, bint bursts_inward,
    bint bursts_outward, bint heated_inside, bint heated_outside
) noexcept nogil:
    """Cells crowd towards a surface that heat passes, or else towards a burst.

    The first moments of a burst decide the wave that it drives.
    """
    cdef bint geometric = alpha > 0 and inner > 0.0 and (surrounds_all or outer > 2.0 * inner)
    if heated_inside or heated_outside:
        return thermal_spacing(
            geometric, <int>heated_inside - <int>heated_outside, inner, outer, cells)
    # A layer that bursts at both ends would gain at one what it loses at the other.
    cdef int towards = <int>bursts_inward - <int>bursts_outward
    return softened_at_far_end(
        Spacing(geometric, pow(crowding(50.0, cells), towards)), inner, outer, cells)
