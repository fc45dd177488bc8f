# End closures, which make a finite-difference flux form conservative at a boundary.
#
# The numerical fluxes h_k are not point values of the flux; the true flux at the end face is
# sum(a_k h_k). Giving cell j the quadrature weight a_0 + ... + a_j, and face j the flux
# h_j + sum over k > j of a_k (h_k - h_j), leaves every cell's equation as it was, but puts the
# true flux at the end face, where a boundary condition can replace it.

from kernels.records cimport AXIS_CLOSURE, NO_CLOSURE

cdef enum:
    CLOSURE_FACES = 5


cdef inline double closure_coefficient(int closure, int k) noexcept nogil:
    # At a cylinder's axis the flux is even in r; at any other end the stencil is one-sided.
    cdef double[CLOSURE_FACES] even = [862564.0, 114498.0, -10116.0, 734.0, 0.0]
    cdef double[CLOSURE_FACES] one_sided = [6463.0, -2092.0, 2298.0, -1132.0, 223.0]
    return even[k] / 967680.0 if closure == AXIS_CLOSURE else one_sided[k] / 5760.0


cdef inline double closure_weight(int closure, int cell) noexcept nogil:
    """The quadrature weight of a cell, counted from the end."""
    cdef int k
    cdef double weight = 1.0
    if closure != NO_CLOSURE:
        for k in range(cell + 1, CLOSURE_FACES):
            weight -= closure_coefficient(closure, k)
    return weight


cdef inline void close_fluxes(int closure, double* end_face, int inward) noexcept nogil:
    cdef int j, k
    cdef double correction
    if closure == NO_CLOSURE:
        return
    for j in range(CLOSURE_FACES - 1):
        correction = 0.0
        for k in range(j + 1, CLOSURE_FACES):
            correction += closure_coefficient(closure, k) * (
                end_face[k * inward] - end_face[j * inward])
        end_face[j * inward] += correction
