# Cold gas in steady expansion or compression, where the velocity changes by about c in a cell.
#
# There the fluxes are cubic in (velocity difference) / c. WENO would take that for roughness, and
# its errors, which exceed the pressure, would spread upstream and empty the origin. So the flux of
# a uniform gas with the same strain is taken out before WENO, and put back with linear weights.

from libc.math cimport copysign, fabs

from kernels.arithmetic cimport larger, smaller, stencil_smallest, third_difference
from kernels.characteristics cimport Row
from kernels.records cimport Zone
from kernels.tile cimport Tile, face_mean
from kernels.weno cimport Slopes, slopes_of

cdef struct Background:
    # What the strain adds to one field at one face.
    Slopes flux
    Slopes state
    double g0, g1, g2  # the third differences of the flux with its area


cdef inline double steady_difference(const double* u) noexcept nogil:
    """The smallest of a face's five differences, or 0 unless they have one sign."""
    cdef Slopes s = slopes_of(u, 1.0)
    return (
        larger(smaller(smaller(smaller(s.d0, s.d1), smaller(s.d2, s.d3)), s.d4), 0.0)
        + smaller(larger(larger(larger(s.d0, s.d1), larger(s.d2, s.d3)), s.d4), 0.0))


cdef inline void measure_strain(Tile* t, const Zone* zone) noexcept nogil:
    """It fades in as the velocity difference grows from a twentieth to a tenth of c."""
    cdef int j
    cdef long long strained = 0
    cdef double du, size
    if zone.scales.cold and not zone.linear:
        for j in range(t.padded_faces):
            du = steady_difference(&t.u[j])
            size = smaller(fabs(du), 2.0 * fabs(du) - 0.1 * smaller(t.c[j + 2], t.c[j + 3]))
            t.strain[j] = copysign(larger(size, 0.0), du)
            t.thinnest[j] = stencil_smallest(&t.q[0][j])
            strained += size > 0.0
    else:
        for j in range(t.padded_faces):
            t.strain[j] = 0.0
    t.strained = strained > 0


cdef inline double stage_defect(const Tile* t, int j) noexcept nogil:
    """The most that a stage overstates the kinetic energy."""
    return 0.4 * t.thinnest[j] * t.strain[j] * t.strain[j]


cdef inline double strain_damping(const Tile* t, int j, const Zone* zone) noexcept nogil:
    """A speed that kills noise on its way to the origin, as far as the time step allows."""
    return smaller(
        25.0 * fabs(t.strain[j]), zone.scales.crossing_rate * (t.radius[j + 3] - t.radius[j + 2]))


cdef inline double uniform_field(Row row, double rho, double u) noexcept nogil:
    return rho * (row.mass + u * (row.momentum + 0.5 * u * row.energy))


cdef inline Background strain_background(const Tile* t, int j, Row row, bint mapped) noexcept nogil:
    cdef int k
    cdef Background background
    cdef double[6] flux, state, carried
    cdef double rho = t.thinnest[j], mean = face_mean(t.u, j), middle = face_mean(t.radius, j)
    cdef double rate = t.strain[j] / (t.radius[j + 3] - t.radius[j + 2]), u
    cdef double at_mean = uniform_field(row, rho, mean)
    for k in range(6):
        u = mean + rate * (t.radius[j + k] - middle)
        state[k] = uniform_field(row, rho, u) - at_mean
        flux[k] = u * state[k] + (u - mean) * at_mean
        carried[k] = t.area[j + k] * (flux[k] - t.w[j + k] * state[k] if mapped else flux[k])
    background.flux, background.state = slopes_of(flux, 1.0), slopes_of(state, 1.0)
    background.g0, background.g1 = third_difference(carried), third_difference(carried + 1)
    background.g2 = third_difference(carried + 2)
    return background
