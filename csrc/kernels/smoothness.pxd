# Smoothness as rho, u and p show it, which the fluxes that WENO weighs may not.

from libc.math cimport fabs

from kernels.arithmetic cimport larger
from kernels.records cimport Zone
from kernels.tile cimport Tile, face_largest


cdef inline double fourth_differences(const double* third) noexcept nogil:
    return fabs(third[1] - third[0]) + fabs(third[2] - third[1])


cdef inline double roughness(const Tile* t, int j) noexcept nogil:
    """The relative size of a face's fourth differences."""
    # The face's sound speed includes the velocity difference, and so is a scale even in cold gas.
    cdef double slowness = t.inverse_c[j]
    return (
        face_largest(t.inverse_rho, j) * (
            fourth_differences(&t.third_rho[j])
            + fourth_differences(&t.third_p[j]) * slowness * slowness)
        + fourth_differences(&t.third_u[j]) * slowness)


cdef inline double fourth_difference(const double* v) noexcept nogil:
    return (v[0] + v[4]) - 4.0 * (v[1] + v[3]) + 6.0 * v[2]


cdef inline bint is_smooth(const Tile* t, const Zone* zone) noexcept nogil:
    """Whether `roughness` is so small at every face that the weights would be linear."""
    cdef int k, count = t.cells + 2
    cdef long long rough = 0
    cdef double c, impedance, allowed = 1e-3 * zone.scales.variation
    for k in range(count):
        c = t.c[k + 2]
        impedance = t.q[0][k + 2] * c
        rough += not (
            fabs(fourth_difference(&t.q[0][k])) * c * c + fabs(fourth_difference(&t.p[k]))
            + fabs(fourth_difference(&t.u[k])) * impedance < allowed * impedance * c)
    return rough == 0


cdef inline double epsilon_gain(double excess) noexcept nogil:
    """Raises WENO's epsilon, and so makes the weights linear, as `excess` falls below 1."""
    cdef double power = excess * excess
    power *= power
    return 1.0 + 1.0 / larger(power * power, 1e-40)


cdef inline double density_contrast(const Tile* t, int k) noexcept nogil:
    """About a hundredth of the ratio across a strong contact, and next to nothing elsewhere.

    Sound does not see a contact, but must not be reconstructed across one: the heavy side's
    momentum would swamp the light side's, and round-off would grow.
    """
    return 0.01 * (t.q[0][k + 1] - t.q[0][k]) * (t.inverse_rho[k] - t.inverse_rho[k + 1])
