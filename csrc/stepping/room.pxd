# Stops a moving grid before its cells, and with them the time step, shrink to nothing.

from ends.signals cimport covers
from engine.setup cimport FREE_SURFACE, FRONT, MOVING_WALL, Setup, WALL, end_moves, zone_at_end
from engine.state cimport Engine, end_position, fail_at, positions_in, range_left
from engine.status cimport (
    BUBBLE_TOO_LARGE, CAVITY_CLOSED, FRONT_AT_ORIGIN, FRONT_PAST_TABLE, LAYER_LEFT, OK,
    UNDER_RESOLVED, WALLS_MEET)
from kernels.arithmetic cimport volume_within


cdef inline double narrowest_gap() noexcept nogil:
    """The share of the initial width at which walls count as met."""
    return 1e-3


cdef inline double shrinkage(
    const Engine* engine, const double* positions, int first, int last, int alpha
) noexcept nogil:
    """The volume between two surfaces over that at the start; with `alpha` 0 the width."""
    cdef const double* start = engine.setup.positions
    return (volume_within(alpha, positions[last]) - volume_within(alpha, positions[first])) / (
        volume_within(alpha, start[last]) - volume_within(alpha, start[first]))


cdef inline bint walls_meet(const Engine* engine, const double* positions) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef bint stiff = True
    cdef int z
    # A liquid's sound speed grows so fast under compression that it must be stopped much sooner.
    for z in range(setup.zones):
        stiff &= setup.layers[z].material.offset > 0.0
    return shrinkage(engine, positions, 0, setup.zones, 0) < narrowest_gap() or (
        stiff and shrinkage(engine, positions, 0, setup.zones, setup.alpha) < 0.1)


cdef inline int check_room(Engine* engine, const double* state) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef const double* positions = positions_in(engine, state)
    cdef int z, side, kind
    for z in range(1, setup.zones):
        if 0.0 < setup.interfaces[z - 1].largest_radius <= positions[z]:
            return fail_at(engine, BUBBLE_TOO_LARGE, positions[z])
    for side in range(2):
        kind, z = setup.boundaries[side].kind, zone_at_end(setup, side)
        if kind == MOVING_WALL and walls_meet(engine, positions):
            return fail_at(engine, WALLS_MEET, end_position(engine, side))
        if kind != WALL and not end_moves(setup, side) and (
                shrinkage(engine, positions, z, z + 1, 0) < 0.02):
            return fail_at(engine, LAYER_LEFT, end_position(engine, side))
        if kind == FRONT and not covers(
                &setup.boundaries[side].signal, positions[side * setup.zones]):
            return fail_at(engine, FRONT_PAST_TABLE, end_position(engine, side))
    if setup.alpha > 0 and positions[0] < narrowest_gap() * setup.positions[0]:
        if setup.boundaries[0].kind == FREE_SURFACE:
            return fail_at(engine, CAVITY_CLOSED, positions[0])
        if setup.boundaries[0].kind == FRONT:
            return fail_at(engine, FRONT_AT_ORIGIN, positions[0])
    return OK


cdef inline int diagnose(Engine* engine, int status) noexcept nogil:
    """Blame a breakdown on a wall or a layer that has collapsed to a point, if one has."""
    cdef const double* positions = positions_in(engine, engine.state)
    cdef int z
    if range_left(engine, status) != NULL:
        return status
    if engine.setup.boundaries[0].kind == MOVING_WALL and engine.setup.alpha > 0 and (
            positions[0] < narrowest_gap() * engine.setup.positions[0]):
        return fail_at(engine, WALLS_MEET, positions[0])
    for z in range(engine.setup.zones - 1):
        if shrinkage(engine, positions, z, z + 1, 0) < narrowest_gap() and (
                shrinkage(engine, positions, z, z + 1, engine.setup.alpha) < narrowest_gap()):
            return fail_at(engine, UNDER_RESOLVED, positions[z + 1])
    return status


cdef inline double fastest_place(const Engine* engine) noexcept nogil:
    """The surface that is most likely to set the time step."""
    cdef int z, fastest = 0
    for z in range(engine.setup.zones):
        if engine.zones[z].scales.crossing_rate > engine.zones[fastest].scales.crossing_rate:
            fastest = z
    return engine.surfaces[fastest + (not end_moves(&engine.setup, 0))].position
