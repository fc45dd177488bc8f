# Finding a state's patch in a table, reading the patch, and reading it backwards.

from libc.math cimport NAN, fabs

from kernels.machine cimport Column
from materials.material cimport Axis, Patch, Patches


cdef inline double slack() noexcept nogil:
    """The share of a patch by which round-off may carry a state over the table's edge."""
    return 1e-10


cdef inline double locate(const Axis* axis, double value, Py_ssize_t* interval) noexcept nogil:
    """Move `interval` to the value, and return the position in it. Any value gets an interval."""
    cdef Py_ssize_t low = interval[0], count = axis.intervals, half
    if not axis.knots[low] <= value < axis.knots[low + 1]:
        low += (value > axis.knots[low] and low < count - 1) - (value < axis.knots[low] and low > 0)
        if not axis.knots[low] <= value < axis.knots[low + 1]:
            low = 0
            while count > 1:
                half = count >> 1
                low += half if axis.knots[low + half] <= value else 0
                count -= half
        interval[0] = low
    return (value - axis.knots[low]) * axis.inverse_widths[low]


cdef inline double cubic(const double* c, int stride, double x) noexcept nogil:
    return c[0] + x * (c[stride] + x * (c[2 * stride] + x * c[3 * stride]))


cdef inline double cubic_slope(const double* c, int stride, double x) noexcept nogil:
    return c[stride] + (2.0 * x) * (c[2 * stride] + (1.5 * x) * c[3 * stride])


cdef inline void cut_patch(
    const Patch* patch, double x, Column values, Column slopes
) noexcept nogil:
    """The cubics in y, at this x, of the patch's value and of its slope in x."""
    cdef int b
    for b in range(4):
        values[b] = cubic(<const double*>patch + b, 4, x)
        slopes[b] = cubic_slope(<const double*>patch + b, 4, x)


cdef inline double start_of_rise(const double* values) noexcept nogil:
    """The y from which a cut rises. In water near 4 C, the pressure first falls with e."""
    cdef double low = -slack(), high = 1.0 + slack(), middle
    cdef int _
    if not cubic_slope(values, 1, low) <= 0.0 < cubic_slope(values, 1, high):
        return low
    for _ in range(40):
        middle = 0.5 * (low + high)
        if cubic_slope(values, 1, middle) > 0.0:
            high = middle
        else:
            low = middle
    return high


cdef inline double position_of(const double* values, double low, double value) noexcept nogil:
    """The y above `low` at which a cut that rises through the value takes it."""
    cdef double high = 1.0 + slack(), y = 0.5 * (low + high), change
    cdef int _
    for _ in range(100):
        if cubic(values, 1, y) < value:
            low = y
        else:
            high = y
        change = (value - cubic(values, 1, y)) / cubic_slope(values, 1, y)
        if fabs(change) < 1e-9 or high - low < 1e-15:
            return y + change if fabs(change) < 1e-9 else y
        y = y + change if low < y + change < high else 0.5 * (low + high)
    return y


cdef inline double e_where(
    const Patches* patches, const Patch* field, double rho, double value
) noexcept nogil:
    """The e at which a field that rises with e has this value, or NaN."""
    cdef Py_ssize_t i = 0, low = 0, high = patches.e.intervals, middle, j
    cdef double x = locate(&patches.rho, rho, &i), start = 0.0, bottom = NAN, top = NAN
    cdef double[4] values, slopes
    while low < high:
        j = middle = (low + high) >> 1
        # Pass over holes, and patches that fall.
        while j < high:
            cut_patch(field + i * patches.e.intervals + j, x, values, slopes)
            start = start_of_rise(values)
            bottom, top = cubic(values, 1, start), cubic(values, 1, 1.0 + slack())
            if bottom < top:
                break
            j += 1
        if j == high or not value >= bottom:
            high = middle
        elif value > top:
            low = j + 1
        else:
            return (
                patches.e.knots[j]
                + position_of(values, start, value) / patches.e.inverse_widths[j])
    return NAN
