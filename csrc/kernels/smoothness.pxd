# Smoothness as rho, u and p show it, which the fluxes that WENO weighs may not.

from libc.math cimport fabs

from kernels.arithmetic cimport face_smallest, fourth_difference, smaller, squared
from kernels.records cimport Zone
from kernels.runs cimport Faces, face_if, first_faces
from kernels.tile cimport Tile, padded_faces


cdef inline double unevenness(const Tile* t, Py_ssize_t k, double c) noexcept nogil:
    """The summed sizes of a point's fourth differences, as a pressure."""
    return fabs(fourth_difference(&t.p[k - 2])) + c * (
        c * fabs(fourth_difference(&t.q[0][k - 2]))
        + t.q[0][k] * fabs(fourth_difference(&t.u[k - 2])))


cdef inline void sense_point(Tile* t, Py_ssize_t k) noexcept nogil:
    t.unevenness[k] = unevenness(t, k, t.c[k])
    t.stiffness[k] = t.q[0][k] * t.c[k] * t.c[k]


cdef inline Faces rough_faces(Tile* t, const Zone* zone) noexcept nogil:
    """At any other face `balanced_epsilon` is so large that the weights would be linear."""
    cdef Py_ssize_t j
    cdef Faces rough = 0
    cdef double allowed = 4e-3 * zone.scales.variation
    for j in range(padded_faces(t)):
        sense_point(t, j + 2)
    sense_point(t, padded_faces(t) + 2)
    for j in range(padded_faces(t)):
        rough |= face_if(
            t.unevenness[j + 2] + t.unevenness[j + 3] > allowed * face_smallest(t.stiffness, j), j)
    return rough & first_faces(t.faces)


cdef inline double least_epsilon(double variation) noexcept nogil:
    return 1e-6 * variation * variation


cdef inline double balanced_epsilon(
    double variation, double unevenness, double stiffness
) noexcept nogil:
    """It soars as the unevenness falls below a hundredth of the variation."""
    cdef double gain = smaller((0.01 * variation) * stiffness / unevenness, 1e5)
    # The split fluxes are not halved, so their indicators are four times too large.
    cdef double least = 4.0 * least_epsilon(variation)
    return least + least * squared(squared(squared(gain)))


cdef inline double density_contrast(const Tile* t, Py_ssize_t k) noexcept nogil:
    """About a hundredth of the ratio across a strong contact, and next to nothing elsewhere.

    Sound does not see a contact, but must not be reconstructed across one: the heavy side's
    momentum would swamp the light side's, and round-off would grow.
    """
    return 0.01 * (t.q[0][k + 1] - t.q[0][k]) * (t.inverse_rho[k] - t.inverse_rho[k + 1])
