# Fills a signal's table from values at ascending times, by choosing the slopes there.

from libc.math cimport fabs


cdef inline int sign_of(double value) noexcept nogil:
    return (value > 0.0) - (value < 0.0)


cdef inline double secant(
    const double* t, const double* y, Py_ssize_t stride, Py_ssize_t i
) noexcept nogil:
    return (y[(i + 1) * stride] - y[i * stride]) / (t[i + 1] - t[i])


cdef inline double end_slope(double h, double next_h, double m, double next_m) noexcept nogil:
    """The parabola's, as far as it keeps the end piece monotone. h are widths and m secants."""
    cdef double slope = ((2.0 * h + next_h) * m - h * next_m) / (h + next_h)
    if sign_of(slope) != sign_of(m):
        return 0.0
    return 3.0 * m if sign_of(m) != sign_of(next_m) and fabs(slope) > 3.0 * fabs(m) else slope


cdef inline double monotone_slope(
    const double* t, const double* y, Py_ssize_t stride, Py_ssize_t rows, Py_ssize_t i
) noexcept nogil:
    """PCHIP, as SciPy has it: a weighted harmonic mean of the secants. A jump is an end."""
    cdef double[4] h = [0.0, 0.0, 0.0, 0.0]
    cdef double[4] m = [0.0, 0.0, 0.0, 0.0]
    cdef Py_ssize_t k
    # Two pieces on each side. One that is missing has no width.
    for k in range(max(i - 2, 0), min(i + 2, rows - 1)):
        h[k - i + 2] = t[k + 1] - t[k]
        m[k - i + 2] = secant(t, y, stride, k) if t[k + 1] > t[k] else 0.0
    if h[1] == 0.0:
        return end_slope(h[2], h[3], m[2], m[3]) if h[2] > 0.0 and h[3] > 0.0 else m[2]
    if h[2] == 0.0:
        return end_slope(h[1], h[0], m[1], m[0]) if h[0] > 0.0 else m[1]
    if sign_of(m[1]) * sign_of(m[2]) <= 0:
        return 0.0
    cdef double before = 2.0 * h[2] + h[1], after = h[2] + 2.0 * h[1]
    return 1.0 / ((before / m[1] + after / m[2]) / (before + after))


cdef inline void fill_monotone_table(
    const double* times, const double* values, Py_ssize_t rows, Py_ssize_t channels, double* table
) noexcept nogil:
    """It never overshoots the data. `values` has a row of channels for each time."""
    cdef Py_ssize_t i, k
    for i in range(rows):
        table[0] = times[i]
        for k in range(channels):
            table[1 + k] = values[i * channels + k]
            table[1 + channels + k] = monotone_slope(times, values + k, channels, rows, i)
        table += 1 + 2 * channels


cdef inline void spline_slopes(
    const double* t, const double* y, Py_ssize_t rows, double* slope, double* upper
) noexcept nogil:
    """Of the not-a-knot cubic spline. `slope` and the scratch `upper` are columns of a table."""
    cdef Py_ssize_t i, n = rows - 1
    cdef double a = t[1] - t[0], b, pivot, bend
    if rows == 2:
        slope[0] = slope[3] = secant(t, y, 1, 0)
        return
    b = t[2] - t[1]
    if rows == 3:
        bend = (secant(t, y, 1, 1) - secant(t, y, 1, 0)) / (a + b)
        for i in range(3):
            slope[3 * i] = secant(t, y, 1, 0) + bend * ((t[i] - t[0]) + (t[i] - t[1]))
        return
    # Tridiagonal elimination, whose pivots are all positive.
    upper[0] = (a + b) / b
    slope[0] = ((3.0 * a + 2.0 * b) * secant(t, y, 1, 0) + a * a / b * secant(t, y, 1, 1)) / (a + b)
    for i in range(1, n):
        a, b = t[i] - t[i - 1], t[i + 1] - t[i]
        pivot = 2.0 * (a + b) - b * upper[3 * i - 3]
        upper[3 * i] = a / pivot
        slope[3 * i] = (
            3.0 * (b * secant(t, y, 1, i - 1) + a * secant(t, y, 1, i)) - b * slope[3 * i - 3]
        ) / pivot
    slope[3 * n] = (
        (b * b * secant(t, y, 1, n - 2) + (2.0 * a + 3.0 * b) * a * secant(t, y, 1, n - 1))
        / (a + b) - (a + b) * slope[3 * n - 3]) / (a - (a + b) * upper[3 * n - 3])
    for i in range(n - 1, -1, -1):
        slope[3 * i] -= upper[3 * i] * slope[3 * i + 3]


cdef inline double curvature(const double* t, const double* y, Py_ssize_t i) noexcept nogil:
    return (secant(t, y, 1, i) - secant(t, y, 1, i - 1)) / (t[i + 1] - t[i - 1])


cdef inline bint bends_smoothly(
    const double* t, const double* y, Py_ssize_t rows, Py_ssize_t i
) noexcept nogil:
    """Whether the three nearest curvatures are alike."""
    if rows < 5:
        return False
    i = min(max(i, 2), rows - 3)
    cdef double middle = curvature(t, y, i)
    return max(
        fabs(curvature(t, y, i - 1) - middle), fabs(curvature(t, y, i + 1) - middle)
    ) < 0.75 * fabs(middle)


cdef inline void fill_path_table(
    const double* times, const double* radii, Py_ssize_t rows, double* table
) noexcept nogil:
    """A wall's path, of two rows or more and without jumps.

    It is a cubic spline, as the wall's acceleration sets the pressure. A plain spline swings far
    from a table that ramps and then holds, so it is limited at corners.
    """
    cdef Py_ssize_t i
    cdef double before, after
    spline_slopes(times, radii, rows, table + 2, table + 1)
    for i in range(rows):
        table[0], table[1] = times[i], radii[i]
        # The limit would flatten a smooth turning point.
        if not bends_smoothly(times, radii, rows, i):
            before = secant(times, radii, 1, max(i - 1, 0))
            after = secant(times, radii, 1, min(i, rows - 2))
            # A cubic piece is monotone if its slopes lie between zero and three times its secant.
            table[2] = max(table[2], 3.0 * min(max(before, after), 0.0))
            table[2] = min(table[2], 3.0 * max(min(before, after), 0.0))
        table += 3
