# Moves a handle through time, or gives a host's integrator the residual to do so.

from libc.stdio cimport snprintf
from libc.string cimport memset

from capi.checks cimport is_above, is_not_negative, is_present, is_time, is_vector
from engine.exchange cimport evaluate_residual, vector_size
from engine.history cimport Recorder
from engine.state cimport Engine
from engine.status cimport OK
from capi.handle cimport CAUSE_SIZE, Handle, blame, cause_of
from radialflow.capi cimport RF_INPUT_ERROR, RF_MESSAGE_SIZE, RF_OK, RF_SOLVER_ERROR
from stepping.arrival cimport next_step
from stepping.clock cimport Instant, clock_resolution, has_arrived, later, now
from stepping.driver cimport take_step
from stepping.inspection cimport refresh
from capi.tables cimport tables_cover


cdef inline int stable_step(Handle* handle, double* dt) noexcept nogil:
    if not is_present(handle.message, "dt", dt):
        return RF_INPUT_ERROR
    cdef int status = blame(handle, "the state", refresh(&handle.engine))
    if status == RF_OK:
        dt[0] = next_step(&handle.engine)
    return status


cdef inline int march_to(Handle* handle, Instant target) noexcept nogil:
    cdef Engine* engine = &handle.engine
    cdef char[CAUSE_SIZE] text
    if not tables_cover(handle.message, engine, engine.memory.t, target.t):
        return RF_INPUT_ERROR
    cdef int status = refresh(engine)
    cdef Recorder no_history
    memset(&no_history, 0, sizeof(Recorder))
    while status == OK and not has_arrived(engine, target):
        status = take_step(engine, &no_history, target, False)
    if status == OK:
        return RF_OK
    snprintf(
        handle.message, RF_MESSAGE_SIZE,
        "the run stopped at t = %.9g, near radius r = %.6g: %s. The solver keeps its last good "
        "state.", engine.memory.t, engine.failure.radius, cause_of(engine, status, text))
    return RF_SOLVER_ERROR


cdef inline int step(Handle* handle, double dt) noexcept nogil:
    if not (is_above(handle.message, "dt", dt, 0.0) and is_time(handle.message, "dt", dt)):
        return RF_INPUT_ERROR
    return march_to(handle, later(now(&handle.engine), dt))


cdef inline int advance(Handle* handle, double until) noexcept nogil:
    cdef double t = handle.engine.memory.t
    if not is_time(handle.message, "until", until):
        return RF_INPUT_ERROR
    if until < t - clock_resolution(t):
        snprintf(
            handle.message, RF_MESSAGE_SIZE, "until = %.17g: give at least the current time, %.17g",
            until, t)
        return RF_INPUT_ERROR
    return march_to(handle, Instant(until, 0.0))


cdef inline int rate_of_change(
    Handle* handle, double t, const double* state, double dt, double* rate, int size
) noexcept nogil:
    cdef char* message = handle.message
    if not (
            is_time(message, "t", t) and is_not_negative(message, "dt", dt)
            and is_vector(message, "state", state, size, vector_size(&handle.engine))
            and is_present(message, "rate", rate) and tables_cover(message, &handle.engine, t, t)):
        return RF_INPUT_ERROR
    return blame(handle, "state", evaluate_residual(&handle.engine, t, state, dt, rate))
