# The Riemann problem between any two materials, by Newton's method on the speed of the contact
# (Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 4).

from libc.math cimport INFINITY, fabs, isfinite

from kernels.arithmetic cimport smaller
from materials.side cimport Side, Wave
from materials.waves cimport piston_wave


cdef inline double contact_speed(
    const Side* left, const Side* right, double jump, double drag
) noexcept nogil:
    """The speed u at which the left pressure exceeds the right one by jump + drag u."""
    cdef double z_left = left.gas.rho * left.c, z_right = right.gas.rho * right.c
    cdef double u = (
        z_left * left.gas.u + z_right * right.gas.u + (left.gas.p - right.gas.p - jump)
    ) / (z_left + z_right + drag)
    cdef double low = -INFINITY, high = INFINITY, excess, slope, change
    cdef double reach = left.c + right.c + fabs(left.gas.u - right.gas.u)
    cdef Wave a, b
    cdef int _
    for _ in range(200 if isfinite(u) else 0):
        a = piston_wave(left, u)
        b = piston_wave(right, u)
        excess = a.behind.p - b.behind.p - jump - drag * u
        if excess == 0.0:
            break
        if excess > 0.0:
            low = u
        else:
            high = u
        slope = a.stiffness + b.stiffness + drag
        if fabs(excess) < slope * reach:
            change = excess / slope
        else:
            change = reach if excess > 0.0 else -reach
            reach *= 2.0
        # Newton's method squares the error, so this last step reaches round-off.
        if fabs(change) <= 1e-8 * smaller(left.c, right.c) + 1e-15 * fabs(u):
            return u + change
        u += change
        if not low < u < high:
            u = 0.5 * (low + high)
    return u
