# Implicit steps, with error control. A try that fails leaves the state as it was, or at a sample
# within the step if a callback fails there.

from libc.float cimport DBL_EPSILON
from libc.math cimport fabs, pow, sqrt
from libc.string cimport memcpy

from ends.forcing cimport aim_wall, clear_forcing, is_forced
from engine.history cimport MOST_SAMPLES, Recorder, record_within
from engine.implicit_state cimport Control, Implicit, Unknown
from engine.setup cimport MOVING_WALL, has_moving_grid
from engine.state cimport Engine
from engine.status cimport CALLBACK_FAILED, OK, STALLED
from kernels.arithmetic cimport larger, smaller
from kernels.update cimport add_scaled
from stepping.arrival cimport arrive, finish_step
from stepping.bordered cimport factor_matrix
from stepping.budget cimport close_budget, match_volumes
from stepping.clock cimport Instant, later, now
from stepping.dense cimport choose_samples
from stepping.inspection cimport inspect
from stepping.jacobian cimport linear_rate, measure_jacobian
from stepping.newton cimport Iteration, MOST_ITERATIONS, solve_stages, step_error
from stepping.norms cimport weigh_state
from stepping.radau cimport STAGES, combine, dense_weights, node, node_weight
from stepping.room cimport check_room

cdef struct Tolerance:
    double error  # on the embedded estimate
    double noise  # what rounding leaves in the norm


cdef inline Tolerance tolerance_of(const Engine* engine) noexcept nogil:
    """The estimate is of order three and the method of five, so its bound can be wider.

    A weak flow is held to its own size, down to where rounding takes over.
    """
    cdef double stiffest = 0.0
    cdef Py_ssize_t row
    cdef const Unknown* unknown
    for row in range(engine.implicit.band.rows):
        unknown = &engine.implicit.unknowns[row]
        stiffest = larger(stiffest, fabs(
            unknown.weights[2][2] * engine.state[unknown.first + 2 * unknown.stride]))
    cdef double noise = 2.0 * DBL_EPSILON * larger(stiffest, 4.0)
    cdef double size = smaller(1.0, 2.0 * larger(engine.implicit.amplitude, 1e-6))
    cdef double error = smaller(2.0 * pow(engine.setup.tolerance, 2.0 / 3.0), 0.1) * size
    return Tolerance(larger(error, 30.0 * noise), noise)


cdef inline int aim_walls(Engine* engine, double dt, double end) noexcept nogil:
    cdef double[STAGES] nodes, weights
    cdef int k, status = OK
    for k in range(STAGES):
        nodes[k], weights[k] = node(k), node_weight(k)
    for k in range(2):
        if status == OK and engine.setup.boundaries[k].kind == MOVING_WALL and is_forced(engine, k):
            status = aim_wall(engine, k, STAGES, nodes, weights, dt, end)
    return status


cdef inline int prepare_implicit(Engine* engine) noexcept nogil:
    """What all tries from the current state share."""
    clear_forcing(engine)
    weigh_state(engine)
    return linear_rate(engine, engine.state, engine.memory.t, engine.implicit.start_rate)


cdef inline Iteration find_stages(
    Engine* engine, double dt, Instant end, Tolerance tolerance
) noexcept nogil:
    cdef Implicit* implicit = &engine.implicit
    cdef Control* control = implicit.control
    cdef int status = OK
    cdef double goal = 0.02 * tolerance.error
    if dt == engine.setup.longest_step:
        # A step that is held short is far more exact than the tolerance, and Newton must be too.
        goal *= 0.1 * pow(smaller(3.0 * control.last_error, 1.0), 1.5) * sqrt(tolerance.error)
    clear_forcing(engine)
    if control.jacobian_age == 0.0:
        status = measure_jacobian(engine)
    if status == OK:
        status = aim_walls(engine, dt, end.t)
    if status != OK:
        return Iteration(status, 0)
    if not fabs(control.factored_step - dt) <= 1e-3 * dt:
        factor_matrix(engine, dt)
    elif implicit.factored_step != control.factored_step:
        factor_matrix(engine, control.factored_step)
    return solve_stages(engine, dt, end, goal, tolerance.noise)


cdef inline double step_factor(
    const Control* control, double dt, double error, int iterations
) noexcept nogil:
    """With Gustafsson's prediction from the step before."""
    cdef double safety = 0.9 * (2 * MOST_ITERATIONS + 1) / (2 * MOST_ITERATIONS + iterations)
    cdef double factor = safety / pow(larger(error, 1e-10), 0.25)
    if error <= 1.0 and control.last_step > 0.0:
        factor *= smaller(1.0, dt / control.last_step * pow(
            larger(control.last_error, 1e-2) / larger(error, 1e-10), 0.25))
    return smaller(larger(factor, 0.2), 5.0)


cdef inline int walk_through(
    Engine* engine, Recorder* recorder, double dt, Instant start
) noexcept nogil:
    """Show the gauges and the history the flow within the step, and leave the state in it."""
    cdef Implicit* implicit = &engine.implicit
    cdef double[MOST_SAMPLES] shares
    cdef double[STAGES] weights
    cdef double steps = engine.memory.steps
    cdef Instant instant
    cdef int k, status = OK
    for k in range(choose_samples(engine, dt, shares)):
        dense_weights(shares[k], weights)
        combine(engine.stage, implicit.trial, implicit.changes, engine.size, weights)
        instant = later(start, shares[k] * dt)
        if not instant.t > engine.memory.t:
            continue
        status = inspect(engine, engine.stage, instant.t)
        if status == CALLBACK_FAILED:
            break
        if status == OK:
            arrive(engine, instant)
            engine.memory.steps = steps + shares[k]
            record_within(engine, recorder)
    engine.memory.steps = steps
    return status


cdef inline int accept_stages(
    Engine* engine, Recorder* recorder, double dt, Instant end
) noexcept nogil:
    cdef Implicit* implicit = &engine.implicit
    cdef Py_ssize_t size = engine.size
    cdef double* change = implicit.trial + (STAGES - 1) * size
    cdef int k
    add_scaled(engine.stage, engine.state, 1.0, change, size)
    for k in range(engine.setup.zones if has_moving_grid(&engine.setup) else 0):
        match_volumes(engine, k, end.t, change)
    for k in range(STAGES):
        close_budget(engine, dt, implicit.trial + k * size)
    add_scaled(engine.stage, engine.state, 1.0, change, size)
    cdef int status = inspect(engine, engine.stage, end.t)
    if status == OK:
        status = check_room(engine, engine.stage)
    if status != OK:
        return status
    memcpy(implicit.changes, implicit.trial, STAGES * size * sizeof(double))
    if engine.setup.probe_count > 0 or recorder.dense:
        memcpy(implicit.trial, engine.state, size * sizeof(double))
        # Should this step stop half way, `changes` is of no step that has ended.
        implicit.control.last_step = 0.0
        if walk_through(engine, recorder, dt, now(engine)) == CALLBACK_FAILED:
            return CALLBACK_FAILED
        add_scaled(engine.stage, implicit.trial, 1.0, change, size)
        status = inspect(engine, engine.stage, end.t)
    if status == OK:
        finish_step(engine, end)
    return status


cdef inline int try_implicit(
    Engine* engine, Recorder* recorder, double dt, Instant end, bint retried
) noexcept nogil:
    """Sets the length of the next try or step. Only a callback's failure is worth reporting."""
    cdef Control* control = engine.implicit.control
    cdef Tolerance tolerance = tolerance_of(engine)
    cdef Iteration iteration = find_stages(engine, dt, end, tolerance)
    cdef double error, factor
    cdef int status = iteration.status
    if status != OK:
        control.next_step = dt if control.jacobian_age > 1.0 and status == STALLED else 0.4 * dt
        control.jacobian_age = control.jacobian_age == 1.0
        return status
    error = step_error(engine, dt, tolerance.error)
    factor = step_factor(control, dt, error, iteration.count)
    status = accept_stages(engine, recorder, dt, end) if error <= 1.0 else STALLED
    if status != OK:
        control.next_step = dt * (factor if error > 1.0 else 0.4)
        return status
    if retried:
        factor = smaller(factor, 1.5)
    control.next_step = dt if 1.0 <= factor <= 1.2 else factor * dt
    control.last_step, control.last_error = dt, error
    control.jacobian_age = control.jacobian_age + 1.0 if iteration.count < 4 else 0.0
    control.steps += 1.0
    return OK
