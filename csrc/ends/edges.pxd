# Sets every edge of every zone for one state: its position, speed, ghosts and face state.

from libc.math cimport fabs, sqrt

from ends.extrapolation cimport (
    Trend, extend_into_ghosts, gas_at_face, ghosts_through_face, measure_trend)
from ends.forcing cimport is_forced, read_finite, stage_forcing
from ends.riemann cimport (
    Side, compression_speed, contact_speed, piston_wave, side_of, state_at_rest_frame)
from ends.signals cimport is_given
from engine.state cimport (
    BAD_BOUNDARY, Boundary, Engine, FAR_DRIFT, NON_REFLECTING, OK, ONE_WAY, OUTFLOW, PERIODIC,
    POSITION, PRESCRIBED, Ramp, SCALARS, WALLS_MEET, fail_at, is_bubble, zone_at_end)
from grid.cells cimport cell_from_end, read_conserved, read_gas
from kernels.arithmetic cimport smaller
from kernels.records cimport BALANCED, Edge, FROM_STATE, GHOSTS, Gas, OUTWARD, SEALED, Zone


cdef inline double ramp_value(const Ramp* ramp, double t) noexcept nogil:
    return ramp.value + ramp.slope * (t - ramp.since)


cdef inline void copy_ghosts(Zone* zone, const double* state, int side, bint mirror) noexcept nogil:
    cdef int layer
    cdef double* ghost
    for layer in range(GHOSTS):
        ghost = zone.edges[side].ghosts[layer]
        read_conserved(zone, state, cell_from_end(zone, side, layer if mirror else 0), ghost)
        if mirror:
            ghost[1] = -ghost[1]


cdef inline void wrap_ghosts(Zone* zone, const double* state, int side) noexcept nogil:
    cdef int layer
    for layer in range(GHOSTS):
        read_conserved(
            zone, state, cell_from_end(zone, 1 - side, layer), zone.edges[side].ghosts[layer])


cdef inline void set_outflow(
    Zone* zone, const double* state, int side, bint one_way, bint extends
) noexcept nogil:
    """Zero gradient; but a supersonic exit needs no condition, and may extend the flow."""
    cdef Gas gas = read_gas(zone, state, cell_from_end(zone, side, 0))
    cdef double mach = (2 * side - 1) * gas.u / sqrt(fabs(zone.gamma * gas.p / gas.rho))
    cdef Trend trend
    if one_way:
        zone.edges[side].flux = SEALED if mach < 0.0 else OUTWARD
    if not (extends and mach > 1.0):
        copy_ghosts(zone, state, side, one_way and mach < 0.0)
        return
    measure_trend(zone, state, side, True, &trend)
    trend.confidence *= smaller(mach - 1.0, 1.0)
    extend_into_ghosts(zone, side, &trend)


cdef inline void advection_ghosts(Zone* zone, const double* state) noexcept nogil:
    cdef int layer
    copy_ghosts(zone, state, 1, False)
    # Nothing flows in at the inner end.
    for layer in range(GHOSTS):
        zone.edges[0].ghosts[layer][0] = 0.0


cdef inline Side approach(
    const Zone* zone, const double* state, int side, bint reflects, Trend* trend
) noexcept nogil:
    measure_trend(zone, state, side, reflects, trend)
    return side_of(gas_at_face(trend), zone.gamma, 2.0 * side - 1.0)


cdef inline void move_with(
    Zone* zone, int side, const Side* inside, double speed, Trend* trend
) noexcept nogil:
    """Make the edge a material surface with this speed."""
    zone.edges[side].speed = speed
    zone.edges[side].state = piston_wave(inside, speed).behind
    ghosts_through_face(zone, side, trend)


cdef inline int set_wall(
    Engine* engine, Zone* zone, const double* state, int side, double t
) noexcept nogil:
    cdef double speed = ramp_value(&engine.memory.wall_speed[side], t)
    cdef int status
    cdef Trend trend
    if is_forced(engine, side):
        status = stage_forcing(engine, side, t, &speed)
        if status != OK:
            return status
    cdef Side inside = approach(zone, state, side, True, &trend)
    move_with(zone, side, &inside, speed, &trend)
    return OK


cdef inline int set_open_end(
    Engine* engine, Zone* zone, const double* state, int side, double t
) noexcept nogil:
    """Solve the Riemann problem against the far gas, whose drift carries the curvature term."""
    cdef const Boundary* boundary = &engine.setup.boundaries[side]
    cdef Edge* edge = &zone.edges[side]
    cdef Gas far = engine.memory.far_gas[side]
    cdef double far_p = boundary.far_pressure + zone.p_inf if boundary.has_far_pressure else far.p
    cdef double incoming, contact, u
    cdef int status
    cdef Trend trend
    cdef Side[2] sides
    far.u += state[engine.scalars + FAR_DRIFT + side]
    sides[1 - side] = approach(zone, state, side, False, &trend)
    sides[side] = side_of(far, zone.gamma, 1.0 - 2.0 * side)
    if is_forced(engine, side):
        status = stage_forcing(engine, side, t, &incoming)
        if status != OK:
            return status
        if not far.p + incoming > 0.0:
            return BAD_BOUNDARY
        u = far.u + sides[side].toward * compression_speed(&sides[side], far.p + incoming)
        # The incoming wave has come from the far side, so its piston is there too.
        sides[side].toward = -sides[side].toward
        sides[side] = side_of(piston_wave(&sides[side], u).behind, zone.gamma, 1.0 - 2.0 * side)
    contact = contact_speed(&sides[0], &sides[1], 0.0, 0.0)
    if is_bubble(&engine.setup):
        # The liquid's far end moves with the liquid, which so keeps its mass.
        move_with(zone, side, &sides[1 - side], contact, &trend)
    else:
        edge.state = state_at_rest_frame(&sides[0] if contact >= 0.0 else &sides[1], contact)
        ghosts_through_face(zone, side, &trend)
    if zone.alpha > 0:
        u = edge.state.u
        engine.scalar_rates[FAR_DRIFT + side] = zone.alpha / edge.position * (
            0.5 * ((edge.state.p - far_p) / far.rho + 0.5 * u * u) - u * edge.speed)
    return OK


cdef inline int set_interface(Engine* engine, const double* state, double t) noexcept nogil:
    """The two-material Riemann problem, with capillary, viscous and driving pressures."""
    cdef Zone* gas = &engine.zones[0]
    cdef Zone* liquid = &engine.zones[1]
    cdef double rest = engine.setup.boundaries[1].far_pressure
    cdef double curvature = gas.alpha / gas.edges[1].position, speed
    cdef double[2] far
    cdef int status
    cdef Trend[2] trends
    far[0] = rest
    if engine.memory.far_pressure.active != 0.0:
        far[0] = ramp_value(&engine.memory.far_pressure, t)
    elif is_given(&engine.setup.drive):
        status = read_finite(&engine.setup.drive, t, far)
        if status != OK:
            return status
    if not far[0] + liquid.p_inf > 0.0:
        return BAD_BOUNDARY
    engine.drive = far[0] - rest
    cdef Side inside = approach(gas, state, 1, True, &trends[0])
    cdef Side outside = approach(liquid, state, 0, True, &trends[1])
    speed = contact_speed(
        &inside, &outside,
        gas.p_inf - liquid.p_inf + engine.drive + curvature * engine.setup.surface_tension,
        2.0 * curvature * engine.setup.viscosity)
    move_with(gas, 1, &inside, speed, &trends[0])
    move_with(liquid, 0, &outside, speed, &trends[1])
    return OK


cdef inline int set_end(Engine* engine, const double* state, int side, double t) noexcept nogil:
    cdef Zone* zone = &engine.zones[zone_at_end(&engine.setup, side)]
    cdef const Boundary* boundary = &engine.setup.boundaries[side]
    if boundary.kind == PRESCRIBED:
        return stage_forcing(engine, side, t, &zone.edges[side].ghosts[0][0])
    if boundary.kind == NON_REFLECTING:
        return set_open_end(engine, zone, state, side, t)
    if zone.edges[side].flux == FROM_STATE:
        return set_wall(engine, zone, state, side, t)
    if boundary.kind == PERIODIC:
        wrap_ghosts(zone, state, side)
    elif boundary.kind == OUTFLOW or boundary.kind == ONE_WAY:
        set_outflow(
            zone, state, side, boundary.kind == ONE_WAY, engine.setup.method.scheme == BALANCED)
    else:
        copy_ghosts(zone, state, side, True)
    return OK


cdef inline void place_zone(Zone* zone, const double* positions) noexcept nogil:
    zone.edges[0].position = positions[0]
    zone.edges[1].position = positions[1]


cdef inline int set_boundaries(Engine* engine, const double* state, double t) noexcept nogil:
    cdef int z, side, status, zones = engine.setup.zones
    cdef const double* positions = state + engine.scalars + POSITION
    cdef bint needs_radius = (
        engine.setup.positions[0] > 0.0 and (engine.setup.alpha > 0 or engine.setup.stretch == 0.0))
    for z in range(<int>SCALARS):
        engine.scalar_rates[z] = 0.0
    for z in range(zones):
        place_zone(&engine.zones[z], positions + z)
        if not positions[z + 1] > positions[z] or (needs_radius and not positions[z] > 0.0):
            return fail_at(engine, WALLS_MEET, engine.readings.radius)
    if engine.zones[0].variables == 1:
        advection_ghosts(&engine.zones[0], state)
        return OK
    for side in range(2):
        status = set_end(engine, state, side, t)
        if status != OK:
            return fail_at(engine, status, positions[side * zones])
    if is_bubble(&engine.setup):
        status = set_interface(engine, state, t)
        if status != OK:
            return fail_at(engine, status, positions[1])
    engine.scalar_rates[<int>POSITION] = engine.zones[0].edges[0].speed
    for z in range(zones):
        engine.scalar_rates[POSITION + z + 1] = engine.zones[z].edges[1].speed
    return OK
