# When the grids adapt, and what they attend to.

from libc.math cimport INFINITY, NAN

from engine.probes cimport ambient_pressure
from engine.setup cimport ALWAYS, NEVER, Setup, TO_PROBES, has_ambient
from engine.state cimport Engine, Plan, law_age_at, positions_in
from engine.status cimport OK
from engine.zones cimport usual_law
from grid.adaptation cimport Outlook, Pace, adapt_zone, settle_law
from grid.monitor cimport Attention
from grid.placement cimport place_zone
from kernels.arithmetic cimport larger
from kernels.records cimport Zone
from stepping.arrival cimport next_step
from stepping.inspection cimport refresh

cdef enum:
    STEPS_PER_PLAN = 4
    STEPS_TO_TARGET = 5


cdef inline Attention attention_of(const Engine* engine, int z) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef Attention attention = Attention(INFINITY, NAN, 16.0, setup.adapt == ALWAYS)
    cdef Py_ssize_t k
    if z == setup.zones - 1 and has_ambient(setup):
        attention.most = 320.0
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


cdef inline int plan_grids(Engine* engine, Pace pace, Outlook* outlook) noexcept nogil:
    """Give each adaptive law its rate for the next steps."""
    cdef bint moved = engine.plan.duration > 0.0
    cdef Outlook found
    cdef int z
    cdef Zone* zone
    outlook[0] = Outlook(False, 0.0)
    settle_laws(engine)
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        if zone.law_rate != NULL:
            place_zone(zone, positions_in(engine, engine.state) + z)
            found = adapt_zone(
                zone, engine.state, usual_law(&engine.setup, z, zone), attention_of(engine, z),
                pace, engine.flow)
            outlook.follows |= found.follows
            outlook.distance = larger(outlook.distance, found.distance)
    cdef bint moves = outlook.distance > 0.0
    # Past its target a law might fold.
    engine.plan.steps_left, engine.plan.duration = STEPS_PER_PLAN, moves * pace.steps * pace.dt
    return refresh(engine) if moves or moved else OK


cdef inline double plan_left(const Engine* engine) noexcept nogil:
    """How long the grids may go on as they do."""
    cdef const Plan* plan = engine.plan
    return plan.duration - (engine.memory.t - plan.since) if plan.duration > 0.0 else INFINITY


cdef inline int plan_explicit_grids(Engine* engine) noexcept nogil:
    cdef double dt = next_step(engine)
    cdef Outlook outlook
    if engine.setup.adapt == NEVER or (engine.plan.steps_left > 0.0 and dt <= plan_left(engine)):
        return OK
    # Cells that moved by cfl in a step would shorten it, then move faster still, without end.
    return plan_grids(engine, Pace(dt, STEPS_TO_TARGET, 0.9 * engine.setup.cfl), &outlook)
