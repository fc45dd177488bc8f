# What an rf_solver is, and how a call on one begins and ends.

from libc.stdio cimport snprintf

from engine.state cimport Engine, range_left
from engine.status cimport Failure, OK, explain
from materials.laws cimport law_name
from materials.material cimport Material
from radialflow.capi cimport RF_INPUT_ERROR, RF_MESSAGE_SIZE, RF_OK, rf_solver

cdef extern from "<fenv.h>" nogil:
    ctypedef struct fenv_t:
        pass
    const fenv_t* FE_DFL_ENV
    int fegetenv(fenv_t* environment)
    int fesetenv(const fenv_t* environment)

cdef enum:
    CAUSE_SIZE = 384

cdef struct Handle:
    Engine engine
    double fingerprint  # of the set-up; it leads every snapshot
    bint busy  # in a call, which a source function may not interrupt
    fenv_t host_arithmetic
    char[RF_MESSAGE_SIZE] message


cdef inline void use_default_arithmetic(fenv_t* saved) noexcept nogil:
    """The engine finds bad states by their NaNs, which must not spring a host's traps.

    Nor may a host's rounding or denormal mode change the results.
    """
    fegetenv(saved)
    fesetenv(FE_DFL_ENV)


cdef inline Handle* enter(rf_solver* solver) noexcept nogil:
    """Unless this is NULL, `leave` must follow."""
    cdef Handle* handle = <Handle*>solver
    if handle == NULL or not has_feature(
            handle, not handle.busy,
            "this solver is in the middle of a call; do not use it from its own source function"):
        return NULL
    handle.busy = True
    use_default_arithmetic(&handle.host_arithmetic)
    return handle


cdef inline int leave(Handle* handle, int status) noexcept nogil:
    handle.busy = False
    fesetenv(&handle.host_arithmetic)
    return status


cdef inline const char* cause_of(const Engine* engine, int status, char* text) noexcept nogil:
    """Why the engine failed, and the cure. It may use `text`, of CAUSE_SIZE characters."""
    cdef const Failure* failure = &engine.failure
    cdef const char* why = range_left(engine, status)
    if why == NULL:
        return explain(status)
    cdef const Material* material = engine.zones[failure.zone].material
    snprintf(
        text, CAUSE_SIZE, "rho = %.6g, e = %.6g is out of the range of the %s material of layer "
        "%d: %s", failure.rho, (failure.energy + material.offset) / failure.rho,
        law_name(material.law), failure.zone, why)
    return text


cdef inline int verdict(
    char* message, const Engine* engine, const char* name, int status
) noexcept nogil:
    """The API's status for the engine's, which blames the argument `name`."""
    cdef char[CAUSE_SIZE] text
    if status == OK:
        return RF_OK
    snprintf(
        message, RF_MESSAGE_SIZE, "%s is not usable near r = %g: %s", name, engine.failure.radius,
        cause_of(engine, status, text))
    return RF_INPUT_ERROR


cdef inline int blame(Handle* handle, const char* name, int status) noexcept nogil:
    return verdict(handle.message, &handle.engine, name, status)


cdef inline bint has_feature(Handle* handle, bint present, const char* complaint) noexcept nogil:
    if not present:
        snprintf(handle.message, RF_MESSAGE_SIZE, "%s", complaint)
    return present
