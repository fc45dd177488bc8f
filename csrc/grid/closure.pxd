# End closures, which make a finite-difference flux form conservative at a boundary.
#
# The numerical fluxes h_k are not point values of the flux; the true flux at the end face is
# sum(a_k h_k). Giving cell j the quadrature weight a_0 + ... + a_j, and face j the flux
# h_j + sum over k > j of a_k (h_k - h_j), leaves every cell's equation as it was, but puts the
# true flux at the end face, where a boundary condition can replace it.

from kernels.records cimport AXIS_CLOSURE, NO_CLOSURE

cdef enum:
    CLOSURE_FACES = 5


cdef inline double shortfall(int closure, int cell) noexcept nogil:
    """The sum of a_k over k > cell, which is what its weight lacks of 1."""
    # At a cylinder's axis the flux is even in r; at any other end the stencil is one-sided.
    if closure == AXIS_CLOSURE:
        return (
            105116.0 if cell == 0 else -9382.0 if cell == 1 else 734.0 if cell == 2 else 0.0
        ) / 967680.0
    return (
        -703.0 if cell == 0 else 1389.0 if cell == 1 else -909.0 if cell == 2 else 223.0) / 5760.0


cdef inline double closure_weight(int closure, int cell) noexcept nogil:
    """The quadrature weight of a cell, counted from the end."""
    if closure == NO_CLOSURE or cell >= CLOSURE_FACES - 1:
        return 1.0
    return 1.0 - shortfall(closure, cell)


cdef inline void close_fluxes(int closure, double* end_face, int inward) noexcept nogil:
    cdef int j
    cdef double correction = 0.0, beyond = end_face[(CLOSURE_FACES - 1) * inward], here
    if closure == NO_CLOSURE:
        return
    # The sum by parts, from the inside out.
    for j in range(CLOSURE_FACES - 2, -1, -1):
        here = end_face[j * inward]
        correction += shortfall(closure, j) * (beyond - here)
        end_face[j * inward], beyond = here + correction, here
