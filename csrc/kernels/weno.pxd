# Fifth-order WENO, as the fourth-order central value plus weighted third differences.
#
# With T0, T1, T2 the third differences of a face's six points, the left-biased value is
# central4 - outer T0 + middle T1, and the right-biased one central4 + outer T2 - middle T1
# (after Jiang & Wu). Only the correction is nonlinear, so only it is projected on the fields.

from libc.math cimport fabs

from kernels.arithmetic cimport larger, smaller, squared

cdef enum WeightKind:
    PRINTED  # gamma_k / (eps + beta_k), as Wang & Johnsen print it
    JIANG_SHU  # gamma_k / (eps + beta_k)^2
    WENO_Z  # gamma_k (1 + tau / (eps + beta_k)), Borges et al.

cdef struct Weights:
    double outer
    double middle

cdef struct Slopes:
    # The five differences of a face's six points.
    double d0, d1, d2, d3, d4


cdef inline Weights upwind_weights(
    int kind, double d0, double d1, double d2, double d3, double epsilon
) noexcept nogil:
    """The weights from four differences, upwind first, with one division.

    The differences should be of order one or less: up to their eighth power is formed.
    """
    # Three quarters of eps + beta, as sums of squares that share their terms.
    cdef double upwind = (0.609375 * d1) * d1 + 0.75 * epsilon
    cdef double downwind = (0.609375 * d2) * d2 + 0.75 * epsilon
    cdef double b0 = squared(d0 - 1.375 * d1) + upwind, b1 = squared(d2 - 0.625 * d1) + upwind
    cdef double b2 = squared(d3 - 1.375 * d2) + downwind
    cdef double a0 = b1 * b2, a1 = b0 * b2, a2 = b0 * b1, tau, product, share
    cdef Weights weights
    if kind == JIANG_SHU:
        a0, a1, a2 = a0 * a0, a1 * a1, a2 * a2
    elif kind == WENO_Z:
        tau = fabs(b0 - b2)
        # In this order the compiler fuses the three products, and not the one.
        a0, a1, a2, product = tau * a0, tau * a1, tau * a2, a2 * b2
        a0, a1, a2 = product + a0, product + a1, product + a2
    # The linear weights are 1 : 6 : 3.
    share = (1.0 / 3.0) / (a0 + 6.0 * a1 + 3.0 * a2)
    weights.outer = a0 * share
    weights.middle = 1.0 / 12.0 - (1.5 * a2) * share
    return weights


cdef inline Weights left_weights(int kind, Slopes s, double epsilon) noexcept nogil:
    return upwind_weights(kind, s.d0, s.d1, s.d2, s.d3, epsilon)


cdef inline Weights right_weights(int kind, Slopes s, double epsilon) noexcept nogil:
    return upwind_weights(kind, s.d4, s.d3, s.d2, s.d1, epsilon)


cdef inline double left_correction(Weights w, double t0, double t1) noexcept nogil:
    return w.middle * t1 - w.outer * t0


cdef inline double right_correction(Weights w, double t1, double t2) noexcept nogil:
    return w.outer * t2 - w.middle * t1


cdef inline double third_of(double d0, double d1, double d2) noexcept nogil:
    return (d2 - d1) - (d1 - d0)


cdef inline double left_correction_of(Weights w, Slopes s) noexcept nogil:
    return left_correction(w, third_of(s.d0, s.d1, s.d2), third_of(s.d1, s.d2, s.d3))


cdef inline double right_correction_of(Weights w, Slopes s) noexcept nogil:
    return right_correction(w, third_of(s.d1, s.d2, s.d3), third_of(s.d2, s.d3, s.d4))


cdef inline Slopes slopes_of(const double* v, double factor) noexcept nogil:
    return Slopes(
        factor * (v[1] - v[0]), factor * (v[2] - v[1]), factor * (v[3] - v[2]),
        factor * (v[4] - v[3]), factor * (v[5] - v[4]))


cdef inline Slopes slopes_at(const double* d) noexcept nogil:
    return Slopes(d[0], d[1], d[2], d[3], d[4])


cdef inline Slopes slopes_plus(Slopes a, double factor, Slopes b) noexcept nogil:
    return Slopes(
        a.d0 + factor * b.d0, a.d1 + factor * b.d1, a.d2 + factor * b.d2,
        a.d3 + factor * b.d3, a.d4 + factor * b.d4)


cdef inline double relative_epsilon(double epsilon, double inverse_scale) noexcept nogil:
    """An absolute epsilon, for data divided by a scale, within the range that cannot overflow."""
    return smaller(larger(epsilon * inverse_scale * inverse_scale, 1e-60), 1e60)
