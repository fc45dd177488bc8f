# Takes a step, and chooses its kind. Where an implicit step fails or does not pay, an explicit one
# is taken.

from libc.math cimport fabs

from engine.history cimport Recorder, has_room, record_step
from engine.implicit_state cimport Control
from engine.setup cimport AUTOMATIC, IMPLICIT, NEVER, diffuses
from engine.state cimport Engine
from engine.status cimport CALLBACK_FAILED, OK, STALLED
from grid.adaptation cimport Outlook, Pace
from grid.cells cimport cell_volume
from kernels.arithmetic cimport fourth_difference, larger, smaller
from kernels.records cimport ENERGY, MASS, Zone
from stepping.clock cimport Instant, clock_resolution, has_arrived, later, now, time_left
from stepping.explicit cimport step_explicitly
from stepping.implicit cimport prepare_implicit, try_implicit
from stepping.lookahead cimport check_signals
from stepping.regridding cimport plan_explicit_grids, plan_grids

cdef enum:
    IMPLICIT_COST = 8  # in explicit steps
    MOST_TRIES = 12
    MOST_SHORT_STEPS = 6
    FIRST_WAIT = 32
    LONGEST_WAIT = 512


cdef inline bint has_jumps(const Engine* engine, int variable) noexcept nogil:
    """Whether this conserved variable jumps, where the linear scheme would ring."""
    cdef const Zone* zone
    cdef double[5] q
    cdef double largest
    cdef Py_ssize_t i
    cdef int z, k
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        if zone.scales.variation < 0.02:
            continue
        # Diffusion smooths a mild jump in time.
        largest = 10.0 if diffuses(&engine.setup.layers[z]) else 0.1
        for i in range(zone.cells):
            for k in range(4):
                q[k] = q[k + 1] if i else 0.0
            q[4] = engine.state[zone.offset + variable * zone.cells + i] / (
                cell_volume(zone, engine.state, i) if zone.mapped else 1.0)
            if i >= 4 and fabs(fourth_difference(q)) > largest * fabs(q[2]):
                return True
    return False


cdef inline void back_off(Control* control) noexcept nogil:
    control.patience = smaller(larger(2.0 * control.patience, FIRST_WAIT), LONGEST_WAIT)
    control.wait, control.next_step, control.short_steps = control.patience, 0.0, 0.0


cdef inline double worthwhile_step(const Engine* engine) noexcept nogil:
    return (IMPLICIT_COST if engine.setup.stepping == AUTOMATIC else 0.0) * engine.stable_step


cdef inline double longest_step(const Engine* engine, Instant target) noexcept nogil:
    cdef double left = time_left(engine, target), longest = engine.setup.longest_step
    return longest if 0.0 < longest < left else left


cdef inline bint wants_implicit(Engine* engine, Instant target) noexcept nogil:
    cdef Control* control = engine.implicit.control
    if engine.setup.stepping != AUTOMATIC:
        # A shock shows in the energy. A contact, which the user has chosen to smear, does not.
        return engine.setup.stepping == IMPLICIT and not has_jumps(engine, <int>ENERGY)
    if control.wait > 0.0 or longest_step(engine, target) < worthwhile_step(engine):
        return False
    if has_jumps(engine, <int>MASS):
        back_off(control)
    return control.wait == 0.0


cdef inline void judge_step(Engine* engine, double dt) noexcept nogil:
    cdef Control* control = engine.implicit.control
    if larger(dt, control.next_step) >= worthwhile_step(engine):
        control.short_steps = 0.0
        control.patience *= 0.8
        return
    control.short_steps += 1.0
    if control.short_steps >= MOST_SHORT_STEPS:
        back_off(control)


cdef inline int plan_long_step(Engine* engine, double dt) noexcept nogil:
    """STALLED if a wave would leave its fine cells behind."""
    cdef Outlook outlook
    if engine.setup.adapt == NEVER:
        return OK
    cdef int status = plan_grids(engine, Pace(dt, 1.25, 0.7), &outlook)
    engine.plan.steps_left = 0.0
    if status == OK and outlook.follows and (
            engine.setup.stepping == AUTOMATIC or outlook.distance > 2.0):
        return STALLED
    return status


cdef inline int step_implicitly(Engine* engine, Recorder* recorder, Instant target) noexcept nogil:
    cdef Control* control = engine.implicit.control
    cdef double wanted, dt, left = time_left(engine, target), worthwhile = worthwhile_step(engine)
    cdef double shortest = larger(
        larger(0.4 * worthwhile, 0.1 * smaller(engine.stable_step, longest_step(engine, target))),
        100.0 * clock_resolution(engine.memory.t))
    cdef Instant end
    cdef int tries = 0, status = OK
    if control.next_step == 0.0:
        control.next_step = engine.setup.longest_step if worthwhile == 0.0 else 0.0
        control.next_step = larger(control.next_step, 1.5 * IMPLICIT_COST * engine.stable_step)
        control.jacobian_age, control.slowness = 0.0, 1.0
    while tries < MOST_TRIES and (control.next_step >= shortest or control.next_step >= left):
        wanted = control.next_step
        dt = smaller(wanted, longest_step(engine, target))
        # Two even steps are better than one and a sliver.
        if dt < left * (1.0 - 1e-6) and left < 1.5 * dt and dt != engine.setup.longest_step:
            dt = 0.5 * left
        end = later(now(engine), dt)
        if dt >= left * (1.0 - 1e-6):
            dt, end = left, target
        status = check_signals(engine, dt, end.t)
        if status == CALLBACK_FAILED:
            return status
        if status != OK:
            control.next_step = 0.5 * dt
            continue
        if tries == 0:
            status = plan_long_step(engine, dt)
            status = prepare_implicit(engine) if status == OK else status
            if status != OK:
                return status
        status = try_implicit(engine, recorder, dt, end, tries > 0)
        if status == OK:
            if dt < wanted and control.next_step >= dt and tries == 0:
                control.next_step = larger(control.next_step, wanted)
            judge_step(engine, dt)
        if status == OK or status == CALLBACK_FAILED:
            return status
        control.rejected += 1.0
        tries += 1
    return STALLED


cdef inline int take_step(
    Engine* engine, Recorder* recorder, Instant target, bint explicit
) noexcept nogil:
    """Take one step, not past the target. The engine must have been refreshed."""
    cdef Control* control = engine.implicit.control
    cdef int status
    if not explicit and wants_implicit(engine, target):
        status = step_implicitly(engine, recorder, target)
        if status == OK or status == CALLBACK_FAILED:
            return status
        back_off(control)
    status = plan_explicit_grids(engine)
    if status == OK:
        status = step_explicitly(engine, target)
    if status == OK:
        control.last_step, control.wait = 0.0, larger(control.wait - 1.0, 0.0)
    return status


cdef inline int advance(
    Engine* engine, Recorder* recorder, Instant target, double pause, long long steps, bint explicit
) noexcept nogil:
    """Step until the target, `steps` steps, a time at or past `pause`, or a full recorder.

    An implicit step counts for as many as it costs, so that a caller looks up as often.
    """
    cdef int status
    while not has_arrived(engine, target) and steps > 0:
        status = take_step(engine, recorder, target, explicit)
        if status != OK:
            return status
        steps -= IMPLICIT_COST if engine.implicit.control.last_step > 0.0 else 1
        record_step(engine, recorder)
        if not has_room(recorder) or engine.memory.t >= pause:
            steps = 0
    return OK
