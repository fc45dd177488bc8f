# When the grids adapt, and what they attend to.

from libc.math cimport INFINITY, NAN

from engine.probes cimport ambient_pressure
from engine.setup cimport ALWAYS, NEVER, Setup, TO_PROBES, has_ambient
from engine.state cimport Engine, law_age_at, positions_in
from engine.zones cimport usual_law
from grid.adaptation cimport Pace, adapt_zone, settle_law
from grid.monitor cimport Attention
from grid.placement cimport place_zone
from kernels.arithmetic cimport larger
from kernels.records cimport Zone
from stepping.inspection cimport refresh

cdef enum:
    STEPS_PER_PLAN = 4
    STEPS_TO_TARGET = 5


cdef inline Attention attention_of(const Engine* engine, int z) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef Attention attention = Attention(INFINITY, NAN, 16.0, setup.adapt == ALWAYS)
    cdef Py_ssize_t k
    if z == setup.zones - 1 and has_ambient(setup):
        attention.most = 128.0
        attention.far_pressure = (
            ambient_pressure(engine, engine.surfaces[z + 1].position)
            + engine.zones[z].material.offset)
    if setup.adapt == TO_PROBES:
        attention.reach = -INFINITY
        for k in range(setup.probe_count):
            if setup.probes[k] > engine.surfaces[z].position:
                attention.reach = larger(attention.reach, setup.probes[k])
        # The whole of a pulse must pass the last probe, not just its head.
        attention.reach += 0.1 * (attention.reach - engine.surfaces[z].position)
    return attention


cdef inline void settle_laws(Engine* engine) noexcept nogil:
    """Stop every grid's own motion, as of the current state."""
    cdef int z
    for z in range(engine.setup.zones):
        if engine.zones[z].law_rate != NULL:
            engine.zones[z].law_age = law_age_at(engine, engine.memory.t)
            settle_law(&engine.zones[z])
    engine.plan.since, engine.plan.steps_left, engine.plan.duration = engine.memory.t, 0.0, 0.0


cdef inline bint plan_is_due(const Engine* engine) noexcept nogil:
    return engine.setup.adapt != NEVER and (
        engine.plan.steps_left <= 0.0
        or engine.memory.t - engine.plan.since + engine.stable_step > engine.plan.duration)


cdef inline int plan_grids(Engine* engine) noexcept nogil:
    """Give each adaptive law its rate for the next few steps."""
    cdef double longest = engine.setup.longest_step
    cdef double dt = longest if 0.0 < longest < engine.stable_step else engine.stable_step
    # Cells that moved by cfl in a step would shorten it, then move faster still, without end.
    cdef Pace pace = Pace(dt, STEPS_TO_TARGET, 0.9 * engine.setup.cfl)
    cdef int z
    cdef Zone* zone
    settle_laws(engine)
    engine.plan.following = 0.0
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        if zone.law_rate != NULL:
            place_zone(zone, positions_in(engine, engine.state) + z)
            engine.plan.following += adapt_zone(
                zone, engine.state, usual_law(&engine.setup, z, zone), attention_of(engine, z),
                pace, engine.flow)
    # Past its target a law might fold.
    engine.plan.steps_left, engine.plan.duration = STEPS_PER_PLAN, STEPS_TO_TARGET * dt
    return refresh(engine)
