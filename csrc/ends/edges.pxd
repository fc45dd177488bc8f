# Sets every edge of every zone for one state: its position, speed, ghosts and face state.
#
# A new kind of end is a file beside this one, its name in `BoundaryKind` and its line here.

from libc.string cimport memset

from ends.free_surface cimport set_free_surface
from ends.front cimport set_front
from ends.ghosts cimport advection_ghosts, copy_ghosts, wrap_ghosts
from ends.interface cimport read_drive, set_interface
from ends.open_end cimport set_open_end
from ends.outflow cimport set_outflow
from ends.prescribed cimport set_prescribed
from ends.skin cimport loosen
from ends.wall cimport set_wall
from engine.setup cimport (
    FREE_SURFACE, FRONT, MOVING_WALL, ONE_WAY, OUTFLOW, PERIODIC, POSITION, PRESCRIBED, Setup, WALL,
    has_far_gas, zone_at_end)
from engine.state cimport Engine, fail_at, law_age_at, positions_in
from engine.status cimport BAD_STATE, OK, WALLS_MEET
from grid.placement cimport place_zone
from kernels.records cimport (
    BALANCED, FROM_STATE, GIVEN_SKIN, MIRRORED_SKIN, SEALED, WRAPPED_SKIN, Zone)


cdef inline int set_end(Engine* engine, const double* state, int side, double t) noexcept nogil:
    cdef Zone* zone = &engine.zones[zone_at_end(&engine.setup, side)]
    cdef int kind = engine.setup.boundaries[side].kind
    if kind == PRESCRIBED:
        return set_prescribed(engine, zone, side, t)
    if has_far_gas(&engine.setup, side):
        return set_open_end(engine, zone, state, side, t)
    if kind == FRONT:
        return set_front(engine, zone, state, side)
    if kind == FREE_SURFACE:
        return set_free_surface(engine, zone, state, side, t)
    if zone.edges[side].flux == FROM_STATE:
        return set_wall(engine, zone, state, side, t)
    if kind == PERIODIC:
        wrap_ghosts(zone, state, side)
    elif kind == OUTFLOW or kind == ONE_WAY:
        set_outflow(zone, state, side, kind == ONE_WAY, engine.setup.method.scheme == BALANCED)
    else:
        copy_ghosts(zone, state, side, True)
    return OK


cdef inline void set_skin(Engine* engine, const double* state, int side) noexcept nogil:
    """For the ends that do not set their own, as it has no say in their speed."""
    cdef Zone* zone = &engine.zones[zone_at_end(&engine.setup, side)]
    cdef int kind = engine.setup.boundaries[side].kind
    if zone.transport == NULL:
        return
    if zone.edges[side].flux == SEALED:
        zone.edges[side].skin.kind = MIRRORED_SKIN
    elif kind == PERIODIC or kind == PRESCRIBED:
        zone.edges[side].skin.kind = WRAPPED_SKIN if kind == PERIODIC else GIVEN_SKIN
    elif kind not in (WALL, MOVING_WALL, FREE_SURFACE):
        loosen(zone, state, side, kind != FRONT)


cdef inline int place_zones(Engine* engine, const double* state, double t) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef const double* positions = positions_in(engine, state)
    cdef Zone* zone
    cdef int z
    for z in range(setup.zones):
        zone = &engine.zones[z]
        place_zone(zone, positions + z)
        zone.law_age, zone.law_pace = law_age_at(engine, t), not engine.grids_held
        if not positions[z + 1] > positions[z] or (
                setup.positions[z] > 0.0 and (zone.alpha > 0 or zone.geometric)
                and not positions[z] > 0.0):
            return fail_at(engine, WALLS_MEET, positions_in(engine, engine.state)[z])
    return OK


cdef inline int located(Engine* engine, int status, double radius) noexcept nogil:
    return status if status == BAD_STATE else fail_at(engine, status, radius)


cdef inline int set_boundaries(Engine* engine, const double* state, double t) noexcept nogil:
    cdef int z, side, zones = engine.setup.zones, status = place_zones(engine, state, t)
    cdef const double* positions = positions_in(engine, state)
    memset(engine.scalar_rates, 0, (engine.size - engine.scalars) * sizeof(double))
    if status != OK:
        return status
    if engine.zones[0].variables == 1:
        advection_ghosts(&engine.zones[0], state)
        return OK
    for side in range(2):
        status = set_end(engine, state, side, t)
        if status != OK:
            return located(engine, status, positions[side * zones])
        set_skin(engine, state, side)
    if engine.setup.drive.layer > 0:
        status = read_drive(engine, t)
        if status != OK:
            return fail_at(engine, status, positions[engine.setup.drive.layer])
    for z in range(zones - 1):
        status = set_interface(engine, state, z)
        if status != OK:
            return status
    engine.scalar_rates[<int>POSITION] = engine.zones[0].edges[0].speed
    for z in range(zones):
        engine.scalar_rates[POSITION + z + 1] = engine.zones[z].edges[1].speed
    for z in range(zones if engine.held_speeds else 0):
        for side in range(2):
            engine.zones[z].edges[side].speed = engine.held_speeds[z + side]
    return OK
