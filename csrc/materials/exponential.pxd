# An exponential without branches or calls, so that a loop around it vectorises.

from libc.stdint cimport uint64_t
from libc.string cimport memcpy


cdef inline double decay(double x) noexcept nogil:
    """exp(-x) for x above -700, to round-off. Zero beyond 700."""
    # Adding 1.5 * 2^52 rounds to a whole number n, and leaves n in the low bits.
    cdef double rounded = 6755399441055744.0 - 1.4426950408889634 * x
    cdef double n = rounded - 6755399441055744.0, power
    # log(2) in two parts, of which the first times n is exact.
    cdef double r = (-x - n * 0.6931471803691238) - n * 1.9082149292705877e-10, s = r * r
    # Taylor's series to r^13, for |r| <= log(2) / 2.
    cdef double even = 1.0 / 2.0 + s * (1.0 / 24.0 + s * (1.0 / 720.0 + s * (
        1.0 / 40320.0 + s * (1.0 / 3628800.0 + s * (1.0 / 479001600.0)))))
    cdef double odd = 1.0 / 6.0 + s * (1.0 / 120.0 + s * (1.0 / 5040.0 + s * (
        1.0 / 362880.0 + s * (1.0 / 39916800.0 + s * (1.0 / 6227020800.0)))))
    cdef uint64_t bits
    memcpy(&bits, &rounded, sizeof(bits))
    bits = (bits + 1023) << 52
    memcpy(&power, &bits, sizeof(bits))
    power *= 1.0 + (r + s * (even + r * odd))
    return 0.0 if x > 700.0 else power
