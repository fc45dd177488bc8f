# Explicit steps. A step works in the stage register, so a failure leaves the state as it was.

from ends.forcing cimport plan_forcing
from engine.setup cimport Setup
from engine.state cimport Engine, fail_at
from engine.status cimport BAD_STATE, LOST_POSITIVITY, OK, STALLED
from kernels.arithmetic cimport smaller
from kernels.records cimport BALANCED, Guard, Update
from stepping.arrival cimport finish_step, next_step
from stepping.clock cimport Instant, clock_resolution, later, now, time_left
from stepping.friction cimport warm_by_friction
from stepping.inspection cimport inspect
from stepping.regridding cimport plan_left
from stepping.residual cimport apply_residual
from stepping.room cimport check_room, diagnose, fastest_place
from stepping.runge_kutta cimport (
    CLASSICAL, FIVE_STAGE, STRONG, Stage, euler_fraction, stage_count, stage_of, stage_time)

cdef enum:
    MOST_RETRIES = 16
    LENIENT_TRIES = 4


cdef inline int first_integrator(const Setup* setup) noexcept nogil:
    return FIVE_STAGE if setup.method.scheme == BALANCED else CLASSICAL


cdef inline int take_stages(
    Engine* engine, int integrator, bint lenient, double dt, Instant end, double* limited_faces
) noexcept nogil:
    cdef int k, status = plan_forcing(engine, integrator, dt, end.t)
    cdef Guard guard = Guard(euler_fraction(integrator) * dt, integrator == FIVE_STAGE, lenient)
    cdef Stage stage
    cdef Update update
    for k in range(stage_count(integrator)):
        if status != OK:
            break
        stage = stage_of(integrator, k)
        update.total, update.target = engine.total, engine.stage
        update.base = engine.stage if stage.chained else engine.state
        update.weight, update.step = stage.weight, stage.step * dt
        update.accumulate, update.from_total = k > 0, stage.from_total
        engine.stage_error[0], engine.stage_error[1] = stage.second_error, stage.third_error
        status = apply_residual(
            engine, engine.stage if k else engine.state,
            stage_time(stage.time, engine.memory.t, dt, end.t), guard, &update, limited_faces)
    return status


cdef inline int try_step(
    Engine* engine, int integrator, bint lenient, double dt, Instant end
) noexcept nogil:
    cdef double limited_faces = 0.0
    cdef int z, status = take_stages(engine, integrator, lenient, dt, end, &limited_faces)
    if status != OK:
        return status
    status = inspect(engine, engine.stage, end.t)
    if status == BAD_STATE and lenient:
        for z in range(engine.setup.zones):
            limited_faces += warm_by_friction(&engine.zones[z], engine.state, engine.stage)
        status = inspect(engine, engine.stage, end.t)
    if status == OK:
        status = check_room(engine, engine.stage)
    if status != OK:
        return status
    finish_step(engine, end)
    engine.memory.limited_faces += limited_faces
    return OK


cdef inline bint has_cold_gas(const Engine* engine) noexcept nogil:
    cdef int z
    for z in range(engine.setup.zones):
        if engine.zones[z].scales.cold:
            return True
    return False


cdef inline int step_explicitly(Engine* engine, Instant target) noexcept nogil:
    """Take one step, not past the target. The engine must have been refreshed.

    Balanced retries a step that loses positivity with the strong-stability-preserving method.
    After that, and for the other methods, each retry halves the step.
    """
    cdef int attempt, status = OK
    cdef int integrator = first_integrator(&engine.setup)
    cdef bint lenient = integrator == FIVE_STAGE and has_cold_gas(engine)
    cdef double dt = smaller(next_step(engine), plan_left(engine)), left = time_left(engine, target)
    cdef Instant end = later(now(engine), dt)
    # A step stretches by a hair, so as not to leave a sliver.
    if left <= dt * (1.0 + 1e-6):
        dt = left
        end = target
    elif dt < 100.0 * clock_resolution(engine.memory.t):
        return diagnose(engine, fail_at(engine, STALLED, fastest_place(engine)))
    for attempt in range(MOST_RETRIES):
        status = try_step(engine, integrator, lenient and attempt < LENIENT_TRIES, dt, end)
        if status != BAD_STATE:
            return status
        engine.memory.rejected_steps += 1.0
        if integrator == FIVE_STAGE:
            integrator = STRONG
        else:
            dt *= 0.5
            end = later(now(engine), dt)
    return diagnose(engine, LOST_POSITIVITY)
