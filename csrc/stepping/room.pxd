# Stops a moving grid before its cells, and with them the time step, shrink to nothing.

from ends.signals cimport covers
from engine.setup cimport FREE_SURFACE, FRONT, MOVING_WALL, Setup, WALL, end_moves, zone_at_end
from engine.state cimport Engine, end_position, fail_at, positions_in, range_left
from engine.status cimport (
    BUBBLE_TOO_LARGE, CAVITY_CLOSED, FRONT_AT_ORIGIN, FRONT_PAST_TABLE, LAYER_LEFT, OK,
    UNDER_RESOLVED, WALLS_MEET)
from kernels.arithmetic cimport volume_within
from materials.laws cimport is_simple

cdef struct Room:
    # Between two walls.
    bint squeezed  # steps grow very short from here on, so stop if the walls are bound to meet
    bint closed


cdef inline double narrowest_gap() noexcept nogil:
    """The share of the initial width at which walls count as met."""
    return 1e-3


cdef inline double share_left(
    const double* start, const double* positions, int first, int last, int alpha
) noexcept nogil:
    """The volume between two surfaces over that at the start; with `alpha` 0 the width."""
    return (volume_within(alpha, positions[last]) - volume_within(alpha, positions[first])) / (
        volume_within(alpha, start[last]) - volume_within(alpha, start[first]))


cdef inline Room room_left(
    const double* start, const double* positions, int last, int alpha
) noexcept nogil:
    """The rule for a step, and for Python's look ahead along the walls' paths."""
    return Room(
        share_left(start, positions, 0, last, alpha) < 0.1,
        share_left(start, positions, 0, last, 0) < narrowest_gap())


cdef inline bint walls_meet(const Setup* setup, const double* positions) noexcept nogil:
    cdef Room room = room_left(setup.positions, positions, setup.zones, setup.alpha)
    cdef bint stiff = True
    cdef int z
    # A liquid's sound speed grows so fast under compression that it must be stopped much sooner.
    for z in range(setup.zones):
        stiff &= setup.layers[z].material.offset > 0.0
    return room.closed or (stiff and room.squeezed)


cdef inline bint is_at_origin(const Setup* setup, const double* positions) noexcept nogil:
    return setup.alpha > 0 and positions[0] < narrowest_gap() * setup.positions[0]


cdef inline int check_room(Engine* engine, const double* state) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef const double* positions = positions_in(engine, state)
    cdef int z, side, kind
    for z in range(1, setup.zones):
        if 0.0 < setup.interfaces[z - 1].largest_radius <= positions[z]:
            return fail_at(engine, BUBBLE_TOO_LARGE, positions[z])
    for side in range(2):
        kind, z = setup.boundaries[side].kind, zone_at_end(setup, side)
        if kind == MOVING_WALL and walls_meet(setup, positions):
            return fail_at(engine, WALLS_MEET, end_position(engine, side))
        if kind != WALL and not end_moves(setup, side) and (
                share_left(setup.positions, positions, z, z + 1, 0) < 0.02):
            return fail_at(engine, LAYER_LEFT, end_position(engine, side))
        if kind == FRONT and not covers(
                &setup.boundaries[side].signal, positions[side * setup.zones]):
            return fail_at(engine, FRONT_PAST_TABLE, end_position(engine, side))
    if is_at_origin(setup, positions):
        if setup.boundaries[0].kind == FREE_SURFACE:
            return fail_at(engine, CAVITY_CLOSED, positions[0])
        if setup.boundaries[0].kind == FRONT:
            return fail_at(engine, FRONT_AT_ORIGIN, positions[0])
    return OK


cdef inline int diagnose(Engine* engine, int status) noexcept nogil:
    """Blame a breakdown on a wall or a layer that has collapsed to a point, if one has."""
    cdef const Setup* setup = &engine.setup
    cdef const double* positions = positions_in(engine, engine.state)
    cdef int z
    # A simple gas has no limit of compression, so the collapse is the cause and not its range.
    if range_left(engine, status) != NULL and not is_simple(
            engine.zones[engine.failure.zone].material):
        return status
    if setup.boundaries[0].kind == MOVING_WALL and is_at_origin(setup, positions):
        return fail_at(engine, WALLS_MEET, positions[0])
    for z in range(setup.zones - 1):
        if share_left(setup.positions, positions, z, z + 1, 0) < narrowest_gap() and (
                share_left(setup.positions, positions, z, z + 1, setup.alpha) < narrowest_gap()):
            return fail_at(engine, UNDER_RESOLVED, positions[z + 1])
    return status


cdef inline double fastest_place(const Engine* engine) noexcept nogil:
    """The surface that is most likely to set the time step."""
    cdef int z, fastest = 0
    for z in range(engine.setup.zones):
        if engine.zones[z].scales.crossing_rate > engine.zones[fastest].scales.crossing_rate:
            fastest = z
    return engine.surfaces[fastest + (not end_moves(&engine.setup, 0))].position
