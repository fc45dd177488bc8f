# The clock, which adds many small steps up exactly.

from libc.float cimport DBL_EPSILON
from libc.math cimport fabs

from engine.state cimport Engine

cdef struct Instant:
    # A time, and what rounding has left out of it.
    double t
    double error


cdef inline Instant now(const Engine* engine) noexcept nogil:
    return Instant(engine.memory.t, engine.memory.t_error)


cdef inline Instant later(Instant start, double dt) noexcept nogil:
    cdef double t = start.t + dt
    cdef double added = t - start.t
    cdef double error = start.error + ((start.t - (t - added)) + (dt - added))
    return Instant(t + error, error - ((t + error) - t))


cdef inline double time_left(const Engine* engine, Instant target) noexcept nogil:
    return (target.t - engine.memory.t) + (target.error - engine.memory.t_error)


cdef inline double clock_resolution(double t) noexcept nogil:
    return 4.0 * DBL_EPSILON * fabs(t)


cdef inline void set_clock(Engine* engine, Instant instant) noexcept nogil:
    engine.memory.t = instant.t
    engine.memory.t_error = instant.error


cdef inline bint has_arrived(Engine* engine, Instant target) noexcept nogil:
    """Whether the clock is at or past the target. A gap that rounding alone explains is closed."""
    cdef double left = time_left(engine, target), resolution = clock_resolution(target.t)
    if left > resolution or target.t > 1e300:
        return False
    if left >= -resolution:
        set_clock(engine, target)
    return True
