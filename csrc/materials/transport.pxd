# Conductivity and viscosities: constants, or tables along the temperature.

from libc.math cimport INFINITY

cdef struct Coefficient:
    double value  # unless there is a table
    Py_ssize_t rows
    const double* table  # rows of T, the value and its slope, joined by cubics; the caller's

cdef struct Transport:
    Coefficient conductivity
    Coefficient viscosity
    Coefficient bulk_viscosity


cdef inline bint is_there(const Coefficient* coefficient) noexcept nogil:
    return coefficient.rows > 0 or coefficient.value > 0.0


cdef inline bint conducts(const Transport* transport) noexcept nogil:
    return is_there(&transport.conductivity)


cdef inline bint is_viscous(const Transport* transport) noexcept nogil:
    return is_there(&transport.viscosity) or is_there(&transport.bulk_viscosity)


cdef inline bint needs_temperature(const Transport* transport) noexcept nogil:
    return conducts(transport) or transport.viscosity.rows + transport.bulk_viscosity.rows > 0


cdef inline double look_up(
    const Coefficient* coefficient, double T, Py_ssize_t* row
) noexcept nogil:
    """From the piece that starts at `row`, which is moved. Beyond the table its ends hold."""
    cdef const double* table = coefficient.table
    cdef Py_ssize_t low = row[0], high = low + 1, reach = 1, middle
    if not table[3 * low] <= T <= table[3 * high]:
        # Neighbours have like temperatures, so look near the last piece first.
        while low > 0 and T < table[3 * low]:
            low, high, reach = max(low - reach, 0), low, 2 * reach
        while high < coefficient.rows - 1 and T > table[3 * high]:
            low, high, reach = high, min(high + reach, coefficient.rows - 1), 2 * reach
        while high - low > 1:
            middle = (low + high) >> 1
            if table[3 * middle] <= T:
                low = middle
            else:
                high = middle
        row[0] = low
    cdef const double* a = table + 3 * low
    cdef double span = a[3] - a[0], x = min(max((T - a[0]) / span, 0.0), 1.0), rise = a[4] - a[1]
    cdef double first = span * a[2] - rise, last = span * a[5] - rise
    return max(a[1] + x * (rise + (1.0 - x) * (first - x * (first + last))), 0.0)


cdef inline double coefficient_at(const Coefficient* coefficient, double T) noexcept nogil:
    cdef Py_ssize_t row = 0
    return look_up(coefficient, T, &row) if coefficient.rows else coefficient.value


cdef inline void fill_coefficient(
    const Coefficient* coefficient, int count, const double* T, double* out
) noexcept nogil:
    cdef Py_ssize_t row = 0
    cdef double value = coefficient.value
    cdef int k
    if coefficient.rows:
        for k in range(count):
            out[k] = look_up(coefficient, T[k], &row)
    else:
        for k in range(count):
            out[k] = value


cdef inline void narrow_range(const Coefficient* coefficient, double* bounds) noexcept nogil:
    if coefficient.rows:
        bounds[0] = max(bounds[0], coefficient.table[0])
        bounds[1] = min(bounds[1], coefficient.table[3 * (coefficient.rows - 1)])


cdef inline void temperature_range(const Transport* transport, double* bounds) noexcept nogil:
    """That all the tables cover, with 1% to spare for a ripple at the very end of one."""
    bounds[0], bounds[1] = 0.0, INFINITY
    narrow_range(&transport.conductivity, bounds)
    narrow_range(&transport.viscosity, bounds)
    narrow_range(&transport.bulk_viscosity, bounds)
    bounds[0] *= 0.99
    bounds[1] *= 1.01
