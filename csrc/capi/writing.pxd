# What a host changes in a handle between steps. A change that is refused leaves no trace.

from capi.checks cimport are_physical, is_above, is_number, is_time, is_vector, require
from capi.draft cimport is_bubble
cimport engine.exchange as exchange
from engine.setup cimport MOVING_WALL
from engine.state cimport Engine
from capi.handle cimport Handle, blame, has_feature
from radialflow.capi cimport RF_INNER, RF_INPUT_ERROR, RF_OUTER


cdef inline int set_primitives(
    Handle* handle, const double* rho, const double* u, const double* p, int cells
) noexcept nogil:
    if not are_physical(handle.message, &handle.engine.setup, rho, u, p, cells):
        return RF_INPUT_ERROR
    return blame(handle, "(rho, u, p)", exchange.set_primitives(&handle.engine, rho, u, p))


cdef inline int set_state(Handle* handle, double t, const double* state, int size) noexcept nogil:
    cdef Engine* engine = &handle.engine
    if not (
            is_time(handle.message, "t", t)
            and is_vector(handle.message, "state", state, size, exchange.vector_size(engine))):
        return RF_INPUT_ERROR
    return blame(handle, "state", exchange.set_vector(engine, t, state))


cdef inline int set_wall_motion(
    Handle* handle, int end, double velocity, double acceleration
) noexcept nogil:
    cdef Engine* engine = &handle.engine
    cdef char* message = handle.message
    if not (
            require(message, RF_INNER <= end <= RF_OUTER, "end", end, "choose RF_INNER or RF_OUTER")
            and require(
                message, engine.setup.boundaries[end].kind == MOVING_WALL, "end", end,
                "create the solver with RF_MOVING_WALL at this end")
            and is_number(message, "velocity", velocity)
            and is_number(message, "acceleration", acceleration)):
        return RF_INPUT_ERROR
    return blame(
        handle, "velocity",
        exchange.set_ramp(engine, &engine.memory.wall_speed[end], velocity, acceleration))


cdef inline int set_far_pressure(Handle* handle, double pressure, double rate) noexcept nogil:
    cdef Engine* engine = &handle.engine
    if not (
            has_feature(
                handle, is_bubble(&engine.setup),
                "rf_set_far_pressure needs a bubble: create the solver with rf_create_bubble")
            and is_above(handle.message, "pressure", pressure, -engine.zones[1].material.offset)
            and is_number(handle.message, "rate", rate)):
        return RF_INPUT_ERROR
    return blame(
        handle, "pressure", exchange.set_ramp(engine, &engine.memory.far_pressure, pressure, rate))
