# The time loop. A step works in the stage register, so a failure leaves the state as it was.

from libc.float cimport DBL_EPSILON
from libc.math cimport fabs

from ends.forcing cimport plan_forcing
from engine.state cimport (
    BAD_STATE, BUBBLE_TOO_LARGE, Engine, LOST_POSITIVITY, OK, POSITION, STALLED, Setup, WALLS_MEET,
    fail_at)
from kernels.arithmetic cimport volume_within
from kernels.records cimport BALANCED, Guard, Update
from stepping.friction cimport warm_by_friction
from stepping.residual cimport Inspection, adopt_stage, apply_residual, inspect
from stepping.runge_kutta cimport (
    CLASSICAL, FIVE_STAGE, STRONG, Stage, euler_fraction, stage_count, stage_of, stage_time)

cdef enum:
    MOST_RETRIES = 16
    LENIENT_TRIES = 4

cdef struct Instant:
    # A time, and what rounding has left out of it, so that many small steps add up exactly.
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


cdef inline double narrowest_gap() noexcept nogil:
    """The share of the initial width at which walls count as met."""
    return 1e-3


cdef inline double span_volume(int alpha, const double* ends) noexcept nogil:
    return volume_within(alpha, ends[1]) - volume_within(alpha, ends[0])


cdef inline int check_room(Engine* engine) noexcept nogil:
    """Stop a moving grid before its cells, and with them the time step, shrink to nothing."""
    cdef int alpha = engine.setup.alpha
    cdef const double* start = engine.setup.positions
    cdef const double* positions = engine.stage + engine.scalars + POSITION
    cdef int interfaces = engine.setup.zones - 1
    if interfaces > 0:
        if 0.0 < engine.setup.largest_radius <= positions[interfaces]:
            return fail_at(engine, BUBBLE_TOO_LARGE, positions[interfaces])
        return OK
    # A liquid's sound speed grows so fast under compression that it must be stopped much sooner.
    if positions[1] - positions[0] < narrowest_gap() * (start[1] - start[0]) or (
            engine.setup.p_inf[0] > 0.0
            and span_volume(alpha, positions) < 0.1 * span_volume(alpha, start)):
        return fail_at(engine, WALLS_MEET, engine.readings.radius)
    return OK


cdef inline int try_step(
    Engine* engine, int integrator, bint lenient, double dt, Instant end
) noexcept nogil:
    cdef int k, status = plan_forcing(engine, integrator, dt, end.t)
    cdef double limited_faces = 0.0
    cdef Stage stage
    cdef Update update
    cdef Inspection found
    if status != OK:
        return status
    for k in range(stage_count(integrator)):
        stage = stage_of(integrator, k)
        update.total, update.target = engine.total, engine.stage
        update.base = engine.stage if stage.chained else engine.state
        update.weight, update.step = stage.weight, stage.step * dt
        update.accumulate, update.from_total = k > 0, stage.from_total
        engine.stage_error[0], engine.stage_error[1] = stage.second_error, stage.third_error
        status = apply_residual(
            engine, engine.stage if k else engine.state,
            stage_time(stage.time, engine.memory.t, dt, end.t),
            Guard(euler_fraction(integrator) * dt, lenient), &update, integrator == FIVE_STAGE,
            &limited_faces)
        if status != OK:
            return status
    status = inspect(engine, engine.stage, end.t, &found)
    if status == BAD_STATE and lenient:
        for k in range(engine.setup.zones):
            limited_faces += warm_by_friction(&engine.zones[k], engine.state, engine.stage)
        status = inspect(engine, engine.stage, end.t, &found)
    if status != OK:
        return LOST_POSITIVITY if status == BAD_STATE else status
    status = check_room(engine)
    if status != OK:
        return status
    adopt_stage(engine, &found)
    set_clock(engine, end)
    engine.memory.steps += 1.0
    engine.memory.limited_faces += limited_faces
    return OK


cdef inline int first_integrator(const Setup* setup) noexcept nogil:
    return FIVE_STAGE if setup.method.scheme == BALANCED else CLASSICAL


cdef inline double next_step(const Engine* engine) noexcept nogil:
    cdef double longest = engine.setup.longest_step
    return longest if 0.0 < longest < engine.stable_step else engine.stable_step


cdef inline bint has_arrived(Engine* engine, Instant target) noexcept nogil:
    """Whether the clock is at or past the target. A gap that rounding alone explains is closed."""
    cdef double left = time_left(engine, target), resolution = clock_resolution(target.t)
    if left > resolution or target.t > 1e300:
        return False
    if left >= -resolution:
        set_clock(engine, target)
    return True


cdef inline bint has_cold_gas(const Engine* engine) noexcept nogil:
    return engine.zones[0].scales.cold or engine.zones[1].scales.cold


cdef inline int step_towards(Engine* engine, Instant target) noexcept nogil:
    """Take one step, not past the target. The engine must have been refreshed.

    Balanced retries a step that loses positivity with the strong-stability-preserving method.
    After that, and for the other methods, each retry halves the step.
    """
    cdef int attempt, status = OK
    cdef int integrator = first_integrator(&engine.setup)
    cdef bint lenient = integrator == FIVE_STAGE and has_cold_gas(engine)
    cdef double dt = next_step(engine), left = time_left(engine, target)
    cdef Instant end = later(now(engine), dt)
    # A step stretches by a hair, so as not to leave a sliver.
    if left <= dt * (1.0 + 1e-6):
        dt = left
        end = target
    elif dt < 100.0 * clock_resolution(engine.memory.t):
        return fail_at(engine, STALLED, engine.readings.radius)
    for attempt in range(MOST_RETRIES):
        status = try_step(engine, integrator, lenient and attempt < LENIENT_TRIES, dt, end)
        if status != LOST_POSITIVITY:
            break
        engine.memory.rejected_steps += 1.0
        if integrator == FIVE_STAGE:
            integrator = STRONG
        else:
            dt *= 0.5
            end = later(now(engine), dt)
    return status
