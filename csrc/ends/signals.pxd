# Boundary data that vary in time: a table, a callback, or both.

cdef enum:
    MOST_CHANNELS = 9

# Writes the channels' values, then their slopes. Returns 0 on success.
ctypedef int (*SignalFunction)(void* context, double t, double* out) noexcept nogil

cdef struct Signal:
    # Each row of `table` is a time, the channels' values and their slopes, joined by cubic Hermite
    # pieces. A repeated time is a jump. Past the table `function` takes over, or the end holds.
    int channels
    Py_ssize_t rows
    const double* table
    SignalFunction function
    void* context


cdef inline bint is_given(const Signal* signal) noexcept nogil:
    return signal.rows > 0 or signal.function != NULL


cdef inline bint covers(const Signal* signal, double t) noexcept nogil:
    """A single row is a constant."""
    return signal.function != NULL or signal.rows < 2 or (
        signal.table[0] <= t <= signal.table[(signal.rows - 1) * (2 * signal.channels + 1)])


cdef inline Py_ssize_t row_before(const Signal* signal, double t) noexcept nogil:
    """The row that starts the piece which holds t, or the nearest piece."""
    cdef Py_ssize_t low = 0, high = signal.rows - 1, middle
    while high - low > 1:
        middle = (low + high) >> 1
        if signal.table[middle * (2 * signal.channels + 1)] <= t:
            low = middle
        else:
            high = middle
    return low


cdef inline int read_signal(const Signal* signal, double t, double* out) noexcept nogil:
    cdef int k, channels = signal.channels, width = 2 * signal.channels + 1
    cdef Py_ssize_t low, high = signal.rows - 1
    cdef const double* a
    cdef const double* b
    cdef double span, x, secant, square, cube
    if signal.function != NULL and (signal.rows == 0 or t > signal.table[high * width]):
        return signal.function(signal.context, t, out)
    low = row_before(signal, t)
    a = signal.table + low * width
    b = signal.table + min(low + 1, high) * width
    span = b[0] - a[0]
    for k in range(1, channels + 1):
        if t >= b[0] or t < a[0]:
            out[k - 1] = b[k] if t >= b[0] else a[k]
            out[channels + k - 1] = b[channels + k] if t >= b[0] else a[channels + k]
            continue
        x = (t - a[0]) / span
        secant = (b[k] - a[k]) / span
        square = 3.0 * secant - 2.0 * a[channels + k] - b[channels + k]
        cube = a[channels + k] + b[channels + k] - 2.0 * secant
        out[k - 1] = a[k] + (t - a[0]) * (a[channels + k] + x * (square + x * cube))
        out[channels + k - 1] = a[channels + k] + x * (2.0 * square + 3.0 * x * cube)
    return 0
