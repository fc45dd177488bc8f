# Cold gas in steady expansion or compression, where the velocity changes by about c in a cell.
#
# There the fluxes are cubic in (velocity difference) / c. WENO would take that for roughness, and
# its errors, which exceed the pressure, would spread upstream and empty the origin. So the flux of
# a uniform gas with the same strain is taken out before WENO, and put back with linear weights.

from libc.math cimport copysign, fabs
from libc.string cimport memset

from kernels.arithmetic cimport (
    face_mean, face_smallest, larger, smaller, squared, stencil_smallest, third_difference)
from kernels.characteristics cimport Row
from kernels.machine cimport Pass
from kernels.records cimport Zone
from kernels.runs cimport Faces, Run, face_if, first_faces, length, next_run, start, whole_vectors
from kernels.smoothness cimport balanced_epsilon, unevenness
from kernels.tile cimport Tile, padded_faces, window
from kernels.weno cimport Slopes, slopes_of

cdef struct Background:
    # What the strain adds to one field at one face.
    Slopes flux
    Slopes state
    double[3] third  # the third differences of the flux with its area


cdef inline double strain_at(const Tile* t, Py_ssize_t j) noexcept nogil:
    """The smallest of a face's five velocity differences, or 0 unless they have one sign.

    It fades in as it grows from a twentieth to a tenth of c.
    """
    cdef Slopes s = slopes_of(&t.u[j], 1.0)
    cdef double steady = larger(
        smaller(smaller(smaller(s.d0, s.d1), smaller(s.d2, s.d3)), s.d4),
        -larger(larger(larger(s.d0, s.d1), larger(s.d2, s.d3)), s.d4))
    return copysign(larger(smaller(steady, 2.0 * steady - 0.1 * face_smallest(t.c, j)), 0.0), s.d2)


cdef inline Pass measure_strain(Tile* t, Run run, Faces* strained) noexcept nogil:
    cdef Py_ssize_t j
    cdef Faces found = 0
    for j in range(length(run)):
        t.strain[j] = strain_at(t, j)
        found |= face_if(t.strain[j] != 0.0, j)
    strained[0] |= found << start(run)


cdef inline Faces strained_faces(Tile* t, const Zone* zone) noexcept nogil:
    cdef Py_ssize_t j
    cdef Faces suspects = 0, strained = 0
    cdef Run run = Run(0, 0)
    if not zone.scales.cold or zone.linear:
        if t.at_end[0]:
            memset(t.strain, 0, sizeof(t.strain))
        return 0
    for j in range(padded_faces(t)):
        t.strain[j] = 0.0
        suspects |= face_if(
            400.0 * (t.u[j + 1] - t.u[j]) * (t.u[j + 5] - t.u[j + 4])
            > squared(face_smallest(t.c, j)), j)
    while next_run(whole_vectors(suspects), &run):
        measure_strain(window(t, run), run, &strained)
    return strained & first_faces(t.faces)


cdef inline Pass judge_by_strain(Tile* t, Run run, double variation) noexcept nogil:
    """The face's sound speed includes the strain, and so is a scale even in cold gas."""
    cdef Py_ssize_t j
    cdef double c, epsilon
    for j in range(length(run)):
        c = t.face_c[j]
        epsilon = balanced_epsilon(
            variation, unevenness(t, j + 2, c) + unevenness(t, j + 3, c),
            face_smallest(t.q[0], j) * c * c)
        t.epsilon[j] = larger(t.epsilon[j], epsilon * <double>(t.strain[j] != 0.0))


cdef inline Pass allow_defects(Tile* t, Run run) noexcept nogil:
    """The limiter's credit is the most that a stage overstates the kinetic energy."""
    cdef Py_ssize_t j
    for j in range(length(run)):
        t.credit[j] = 0.4 * stencil_smallest(&t.q[0][j]) * t.strain[j] * t.strain[j]


cdef inline double strain_damping(const Tile* t, Py_ssize_t j, double crossing_rate) noexcept nogil:
    """A speed that kills noise on its way to the origin, as far as the time step allows."""
    return smaller(25.0 * fabs(t.strain[j]), crossing_rate * (t.radius[j + 3] - t.radius[j + 2]))


cdef inline double uniform_field(Row row, double rho, double u) noexcept nogil:
    return rho * (row.mass + u * (row.momentum + 0.5 * u * row.energy))


cdef inline Background strain_background(
    const Tile* t, Py_ssize_t j, Row row, bint mapped
) noexcept nogil:
    cdef Py_ssize_t k
    cdef Background background
    cdef double[6] flux, state, carried
    cdef double rho = stencil_smallest(&t.q[0][j])
    cdef double mean = face_mean(t.u, j), middle = face_mean(t.radius, j)
    cdef double rate = t.strain[j] / (t.radius[j + 3] - t.radius[j + 2]), u
    cdef double at_mean = uniform_field(row, rho, mean)
    for k in range(6):
        u = mean + rate * (t.radius[j + k] - middle)
        state[k] = uniform_field(row, rho, u) - at_mean
        flux[k] = u * state[k] + (u - mean) * at_mean
        carried[k] = t.area[j + k] * (flux[k] - t.w[j + k] * state[k] if mapped else flux[k])
    background.flux, background.state = slopes_of(flux, 1.0), slopes_of(state, 1.0)
    for k in range(3):
        background.third[k] = third_difference(carried + k)
    return background
