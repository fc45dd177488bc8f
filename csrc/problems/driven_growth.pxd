# A rough forecast of how far a drive pulls a bubble open. It sizes the grid and nothing else.

from libc.math cimport sqrt

cdef enum:
    # A prime, so that samples seldom keep step with a periodic drive.
    FORECAST_INTERVALS = 1009


cdef inline double driven_growth(
    const double* times, const double* pressures, Py_ssize_t rows, double t_end, double radius,
    double density, double vapour_pressure
) noexcept nogil:
    """The largest radius over the first, from the spell of tension that moves the wall farthest.

    By Rayleigh's equation a large cavity under a tension T opens at sqrt(2 T / (3 density)). The
    pressure is linear between the rows, and is sampled at each and at even intervals.
    """
    cdef double end = min(times[rows - 1], t_end), t = 0.0, travel = 0.0, farthest = 0.0
    cdef double ahead, tick, p
    cdef Py_ssize_t i = 0, ticks = 1
    while t < end:
        while times[i] <= t:
            i += 1
        tick = end if ticks >= FORECAST_INTERVALS else ticks * (end / <int>FORECAST_INTERVALS)
        ahead = min(tick, times[i])
        ticks += ahead == tick
        p = pressures[i] - vapour_pressure
        if i > 0:
            p += (pressures[i - 1] - vapour_pressure - p) * (
                (times[i] - ahead) / (times[i] - times[i - 1]))
        travel = travel + sqrt(-p / (1.5 * density)) * (ahead - t) if p < 0.0 else 0.0
        farthest, t = max(farthest, travel), ahead
    return 1.0 + farthest / radius
