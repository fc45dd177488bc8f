# The stages of one Radau step by simplified Newton iterations, and the step's error.

from libc.math cimport pow
from libc.string cimport memset

from engine.implicit_state cimport Control, Implicit
from engine.state cimport Engine
from engine.status cimport OK, STALLED
from kernels.arithmetic cimport larger
from kernels.band cimport Triple, plus, times
from kernels.update cimport add_scaled
from stepping.bordered cimport solve_system
from stepping.budget cimport note_inflows
from stepping.clock cimport Instant
from stepping.jacobian cimport linear_rate
from stepping.norms cimport solution_size
from stepping.radau cimport (
    STAGES, add_coupled, combine, decouple, dense_weights, eigenvalues, error_weight, node)
from stepping.runge_kutta cimport stage_time

cdef enum:
    MOST_ITERATIONS = 9

cdef struct Iteration:
    int status  # OK, STALLED if it does not converge, or what stopped a right-hand side
    int count


cdef inline void predict_stages(Engine* engine, double dt) noexcept nogil:
    """Continue the last step's polynomial."""
    cdef Implicit* implicit = &engine.implicit
    cdef double[STAGES] weights
    cdef double* stage
    cdef int k
    memset(implicit.trial, 0, STAGES * engine.size * sizeof(double))
    for k in range(STAGES if implicit.control.last_step > 0.0 else 0):
        dense_weights(1.0 + node(k) * dt / implicit.control.last_step, weights)
        weights[STAGES - 1] -= 1.0
        stage = implicit.trial + k * engine.size
        combine(stage, stage, implicit.changes, engine.size, weights)


cdef inline int correct_stages(Engine* engine, double dt, Instant end) noexcept nogil:
    cdef Implicit* implicit = &engine.implicit
    cdef Py_ssize_t i, size = engine.size
    cdef Triple sigma = eigenvalues(dt)
    cdef int k, status
    for k in range(STAGES):
        add_scaled(engine.stage, engine.state, 1.0, implicit.trial + k * size, size)
        status = linear_rate(
            engine, engine.stage, stage_time(node(k), engine.memory.t, dt, end.t),
            implicit.rates + k * size)
        if status != OK:
            return status
        note_inflows(engine, implicit.rates + k * size, k == 0)
    for i in range(size):
        implicit.correction[i] = plus(
            decouple(implicit.rates, size, i), -1.0,
            times(sigma, decouple(implicit.trial, size, i)))
    solve_system(engine)
    for i in range(size):
        add_coupled(implicit.trial, size, i, implicit.correction[i])
    return OK


cdef inline Iteration solve_stages(
    Engine* engine, double dt, Instant end, double goal, double noise
) noexcept nogil:
    """Iterate until the error left is below `goal`, or the corrections are lost in `noise`."""
    cdef Control* control = engine.implicit.control
    cdef double size, before = 0.0, ratio, slowness = pow(larger(control.slowness, 1e-4), 0.8)
    cdef int count, status
    predict_stages(engine, dt)
    for count in range(1, MOST_ITERATIONS + 1):
        status = correct_stages(engine, dt, end)
        if status != OK:
            return Iteration(status, count)
        size = solution_size(engine, True)
        if count > 1 and not size <= noise:
            ratio = size / before
            slowness = ratio / (1.0 - ratio)
            # The first correction may only make up for the frozen volumes.
            if not ratio < 0.9 or (
                    count > 2 and slowness * size * pow(ratio, MOST_ITERATIONS - count) > goal):
                break
        if size <= noise or (slowness * size <= goal and (count > 1 or control.last_step > 0.0)):
            control.slowness = slowness
            return Iteration(OK, count)
        before = size
    control.slowness = 1.0
    return Iteration(STALLED, count)


cdef inline double step_error(Engine* engine, double dt, double tolerance) noexcept nogil:
    """The embedded estimate over the tolerance. Solving for it keeps stiff parts bounded."""
    cdef Implicit* implicit = &engine.implicit
    cdef Py_ssize_t i, size = engine.size
    cdef double[STAGES] weights
    cdef int k
    for k in range(STAGES):
        weights[k] = error_weight(k) / dt
    combine(engine.stage, implicit.start_rate, implicit.trial, size, weights)
    for i in range(size):
        implicit.correction[i] = Triple(engine.stage[i], 0.0, 0.0)
    solve_system(engine)
    return solution_size(engine, False) / tolerance
