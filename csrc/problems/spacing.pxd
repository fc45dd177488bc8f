# The grid of a layer whose user has chosen none.

from libc.math cimport pow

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


cdef inline Spacing layer_spacing(
    int alpha, double inner, double outer, bint surrounds_all, Py_ssize_t cells, bint bursts_inward,
    bint bursts_outward
) noexcept nogil:
    """Cells crowd towards a burst, whose first moments decide the wave that it drives."""
    # A layer that bursts at both ends would gain at one what it loses at the other.
    cdef int towards = <int>bursts_inward - <int>bursts_outward
    cdef double crowding = min(pow(1.2, min(cells, 100)), 50.0)
    return Spacing(
        alpha > 0 and inner > 0.0 and (surrounds_all or outer > 2.0 * inner),
        pow(crowding, towards))
