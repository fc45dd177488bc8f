# From a layer of the set-up to the zone that the kernels see.

from libc.stdlib cimport calloc, free
from libc.string cimport memset

from engine.setup cimport (
    Layer, MOVING_WALL, ONE_WAY, OUTFLOW, PERIODIC, PRESCRIBED, Setup, WALL, diffuses,
    has_moving_grid, is_uniform, zone_adapts, zone_at_end)
from engine.status cimport NO_MEMORY, OK
from grid.laws cimport EVEN, Stretching, fill_law, law_size, stretching
from grid.placement cimport place_zone, radius_at, uniform_width
from kernels.records cimport (
    AXIS_CLOSURE, BALANCED, END_CLOSURE, ENERGY, Edge, FROM_GHOSTS, FROM_STATE, METHOD_ONE,
    METHOD_TWO, MOMENTUM, NO_CLOSURE, SEALED, WRAPPED, Zone)
from materials.transport cimport is_viscous


cdef inline void choose_end(int scheme, Zone* zone, int side, int kind, bint even) noexcept nogil:
    cdef Edge* edge = &zone.edges[side]
    cdef bint at_origin = side == 0 and edge.position == 0.0
    cdef bint flat = zone.alpha == 0 and even
    edge.closure = NO_CLOSURE
    edge.flux = FROM_GHOSTS
    if kind == PERIODIC:
        edge.flux = WRAPPED
    if zone.variables == 1 or kind in (OUTFLOW, ONE_WAY, PERIODIC, PRESCRIBED):
        return
    # A mirror is exact at the origin and at a flat wall. At a curved one it is second order.
    if kind == WALL and (at_origin or flat or scheme != BALANCED):
        edge.flux = SEALED
    elif scheme == BALANCED:
        edge.flux = FROM_STATE
    if edge.flux == FROM_GHOSTS or scheme == METHOD_ONE or scheme == METHOD_TWO:
        return
    if at_origin and kind == WALL:
        edge.closure = AXIS_CLOSURE if zone.alpha == 1 else NO_CLOSURE
    elif edge.flux == FROM_STATE:
        edge.closure = END_CLOSURE
    # Around a sphere smaller than a cell, Method Three with the closure has a growing mode.
    elif not flat and not (zone.alpha == 2 and edge.position < uniform_width(zone)):
        edge.closure = END_CLOSURE


cdef inline void describe_zone(const Setup* setup, int z, Zone* zone) noexcept nogil:
    """All but the law and the volumes."""
    cdef int side, kind
    cdef const Layer* layer = &setup.layers[z]
    cdef bint even = is_uniform(layer) and not zone_adapts(setup, z)
    memset(zone, 0, sizeof(Zone))
    zone.cells = layer.cells
    zone.alpha = setup.alpha
    zone.material = &layer.material
    if diffuses(layer):
        zone.transport = &layer.transport
        if layer.source == NULL:
            zone.first_source = MOMENTUM if is_viscous(zone.transport) else ENERGY
    zone.advection_speed = setup.advection_speed
    zone.geometric = layer.geometric
    zone.mapped = not even or has_moving_grid(setup)
    zone.variables = 1 if setup.advection_speed > 0.0 else 3 + zone.mapped
    place_zone(zone, setup.positions + z)
    for side in range(2):
        # To its zone, an interface is a moving wall. So is a wall that no mirror can stand for.
        kind = setup.boundaries[side].kind
        if z != zone_at_end(setup, side) or (kind == WALL and setup.boundaries[side].temperature):
            kind = MOVING_WALL
        choose_end(setup.method.scheme, zone, side, kind, even)


cdef inline Stretching usual_law(const Setup* setup, int z, const Zone* zone) noexcept nogil:
    return stretching(setup.layers[z].stretch, zone.edges[0].flux == SEALED)


cdef inline bint make_law(const Setup* setup, int z, Zone* zone) noexcept nogil:
    """For a grid that does not adapt. False if there is no memory. The caller frees `zone.law`."""
    cdef Stretching usual = usual_law(setup, z, zone)
    if usual.shape == EVEN:
        return True
    zone.law = <double*>calloc(law_size(zone.cells), sizeof(double))
    if zone.law != NULL:
        fill_law(zone, usual)
    return zone.law != NULL


cdef inline int initial_centres(
    const Setup* setup, int z, Py_ssize_t first, Py_ssize_t count, double* r
) noexcept nogil:
    """The radii of some cells or ghosts of a zone, before there is an engine."""
    cdef Zone zone
    cdef Py_ssize_t i
    describe_zone(setup, z, &zone)
    cdef int status = OK if make_law(setup, z, &zone) else NO_MEMORY
    if status == OK:
        for i in range(count):
            r[i] = radius_at(&zone, first + i + 0.5)
    free(zone.law)
    return status
