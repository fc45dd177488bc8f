# Gauges on a recorded pressure.

from engine.gauges cimport Gauge, Phase, feed_gauge, is_resolved, start_gauge


def read_gauge(times, pressures):
    """The first of these pressures, and the best `Phase` above it."""
    cdef Gauge gauge
    cdef Py_ssize_t k, count = row_count(times, 1)
    cdef const double* t = readable(times, count)
    cdef const double* p = readable(pressures, count)
    start_gauge(&gauge, t[0], p[0], p[0])
    for k in range(1, count):
        feed_gauge(&gauge, t[k], p[k], 0.0, 1e-9 * abs(p[0]))
    return gauge.ambient, gauge.best


def peak_is_resolved(Phase phase, double ambient, bint adapts):
    return is_resolved(&phase, ambient, adapts)
