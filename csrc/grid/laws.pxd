# How the cells are spread between a zone's ends.

from libc.math cimport acosh, asinh, atanh, expm1, fabs, log, log1p, sinh, sqrt, tanh

from kernels.records cimport GHOSTS, SPARE, Zone

cdef enum Shape:
    EVEN
    EXPONENTIAL
    WIDENING  # these two are odd, as a mirror at the inner end needs
    NARROWING
    BULGING  # narrow at both ends

cdef struct Stretching:
    # A map from 0 to 1.
    int shape
    double rate
    double scale


cdef inline Stretching stretching(double ratio, bint odd) noexcept nogil:
    """`ratio` is the slope at 1 over that at 0; or, if negative, the ends' over the middle's."""
    cdef double rate
    if fabs(ratio - 1.0) < 1e-6:
        return Stretching(EVEN, 0.0, 1.0)
    if ratio < 0.0:
        rate = acosh(1.0 / sqrt(-ratio))
        return Stretching(BULGING, rate, tanh(rate))
    if not odd:
        return Stretching(EXPONENTIAL, log(ratio), ratio - 1.0)
    if ratio > 1.0:
        rate = acosh(ratio)
        return Stretching(WIDENING, rate, sinh(rate))
    rate = acosh(1.0 / sqrt(ratio))
    return Stretching(NARROWING, rate, tanh(rate))


cdef inline double stretched(Stretching law, double x) noexcept nogil:
    if law.shape == EVEN:
        return x
    if law.shape == BULGING:
        return 0.5 + 0.5 * tanh(law.rate * (2.0 * x - 1.0)) / law.scale
    x *= law.rate
    if law.shape == EXPONENTIAL:
        return expm1(x) / law.scale
    return (sinh(x) if law.shape == WIDENING else tanh(x)) / law.scale


cdef inline double unstretched(Stretching law, double y) noexcept nogil:
    if law.shape == EVEN:
        return y
    if law.shape == BULGING:
        return 0.5 + 0.5 * atanh(law.scale * (2.0 * y - 1.0)) / law.rate
    y *= law.scale
    if law.shape == EXPONENTIAL:
        return log1p(y) / law.rate
    return (asinh(y) if law.shape == WIDENING else atanh(y)) / law.rate


cdef inline Py_ssize_t law_size(Py_ssize_t cells) noexcept nogil:
    return 2 * (cells + SPARE)


cdef inline void fill_law(Zone* zone, Stretching usual) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(law_size(zone.cells)):
        zone.law[k] = stretched(usual, (0.5 * k - GHOSTS) / zone.cells)
