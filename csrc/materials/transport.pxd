# Conductivity and viscosities: constants, or tables along the temperature.

from libc.math cimport INFINITY

from kernels.arithmetic cimport larger, smaller
from kernels.machine cimport Column, Pass, padded

cdef struct Coefficient:
    double value  # unless there is a table
    Py_ssize_t rows
    const double* table  # rows of T, the value and its slope, joined by cubics; the caller's

cdef struct Piece:
    # The cubic between two rows.
    double low, high, per_span, value, rise, first, last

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


cdef inline double stress_of(
    double viscosity, double bulk_viscosity, int alpha, double strain, double hoop
) noexcept nogil:
    """The radial viscous stress, from du/dr and u/r."""
    return 2.0 * viscosity * strain + (bulk_viscosity - (2.0 / 3.0) * viscosity) * (
        strain + alpha * hoop)


cdef inline Py_ssize_t find_piece(
    const Coefficient* coefficient, double T, Py_ssize_t near
) noexcept nogil:
    """The row at which a piece starts. Neighbours have like temperatures, so look `near` first."""
    cdef const double* table = coefficient.table
    cdef Py_ssize_t low = near, high = low + 1, reach = 1, middle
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
    return low


cdef inline Piece piece_at(const Coefficient* coefficient, Py_ssize_t row) noexcept nogil:
    cdef const double* a = coefficient.table + 3 * row
    cdef double span = a[3] - a[0], rise = a[4] - a[1]
    return Piece(a[0], a[3], 1.0 / span, a[1], rise, span * a[2] - rise, span * a[5] - rise)


cdef inline double value_on(Piece piece, double T) noexcept nogil:
    """Beyond the piece its ends hold."""
    cdef double x = (smaller(larger(T, piece.low), piece.high) - piece.low) * piece.per_span
    return larger(0.0, piece.value + x * (
        piece.rise + (1.0 - x) * (piece.first - x * (piece.first + piece.last))))


cdef inline double coefficient_at(const Coefficient* coefficient, double T) noexcept nogil:
    if not coefficient.rows:
        return coefficient.value
    return value_on(piece_at(coefficient, find_piece(coefficient, T, 0)), T)


cdef inline Pass fill_coefficient(
    const Coefficient* coefficient, Py_ssize_t count, const double* T, Column out
) noexcept nogil:
    """For whole vectors. Often all the temperatures lie on one piece of a table."""
    cdef Py_ssize_t k, row
    cdef long long strays = 0
    cdef double value = coefficient.value
    cdef Piece piece
    if not coefficient.rows:
        for k in range(padded(count)):
            out[k] = value
        return
    row = find_piece(coefficient, T[0], 0)
    piece = piece_at(coefficient, row)
    for k in range(padded(count)):
        out[k] = value_on(piece, T[k])
        strays |= -<long long>((T[k] < piece.low) | (T[k] > piece.high))
    for k in range(count if strays else 0):
        if not piece.low <= T[k] <= piece.high:
            row = find_piece(coefficient, T[k], row)
            piece = piece_at(coefficient, row)
        out[k] = value_on(piece, T[k])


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
