# Builds an engine from a set-up that the caller has checked, and frees it.

from libc.math cimport acosh, expm1, fabs, log, sinh, sqrt, tanh
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from ends.edges cimport place_zone
from engine.state cimport (
    BAD_GRID, Engine, MOVING_WALL, NO_KERNELS, NO_MEMORY, OK, ONE_WAY, OUTFLOW, PERIODIC, POSITION,
    PRESCRIBED, SCALARS, Setup, WALL, has_moving_grid, is_bubble)
from grid.closure cimport CLOSURE_FACES, close_fluxes, closure_weight
from grid.placement cimport radius_at, uniform_width
from kernels.arithmetic cimport area_at, central6, volume_within
from kernels.dispatch cimport choose_kernels
from kernels.records cimport (
    AXIS_CLOSURE, BALANCED, END_CLOSURE, Edge, FROM_GHOSTS, FROM_STATE, GEOMETRIC, GHOSTS,
    METHOD_ONE, METHOD_TWO, NO_CLOSURE, SEALED, SPARE, STRETCHED, UNIFORM, WRAPPED, Zone)
from stepping.explicit cimport first_integrator
from stepping.runge_kutta cimport FIVE_STAGE


cdef inline void default_setup(Setup* setup) noexcept nogil:
    memset(setup, 0, sizeof(Setup))
    setup.zones = 1
    setup.stretch = 1.0
    setup.method.scheme = BALANCED
    setup.method.epsilon = 1e-6
    setup.method.weight_power = 2
    setup.method.limiter = True


cdef inline void choose_end(const Setup* setup, Zone* zone, int side, int kind) noexcept nogil:
    cdef Edge* edge = &zone.edges[side]
    cdef int scheme = setup.method.scheme
    cdef bint at_origin = side == 0 and edge.position == 0.0
    cdef bint flat = zone.alpha == 0 and zone.spacing == UNIFORM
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


cdef inline double stretching_law(double x, double ratio, bint odd) noexcept nogil:
    """From 0 to 1, with `ratio` between its end slopes. A mirror at x = 0 needs an odd law."""
    cdef double rate
    if not odd:
        return expm1(log(ratio) * x) / (ratio - 1.0)
    if ratio > 1.0:
        rate = acosh(ratio)
        return sinh(rate * x) / sinh(rate)
    rate = acosh(1.0 / sqrt(ratio))
    return tanh(rate * x) / tanh(rate)


cdef inline int describe_zone(const Setup* setup, int z, Zone* zone) noexcept nogil:
    """All but the volumes. The caller frees `zone.law`."""
    cdef int side
    cdef Py_ssize_t k
    memset(zone, 0, sizeof(Zone))
    zone.cells = setup.cells[z]
    zone.alpha = setup.alpha
    zone.gamma = setup.gamma[z]
    zone.p_inf = setup.p_inf[z]
    zone.advection_speed = setup.advection_speed
    if z == 1 or setup.stretch == 0.0:
        zone.spacing = GEOMETRIC
    else:
        zone.spacing = UNIFORM if fabs(setup.stretch - 1.0) < 1e-6 else STRETCHED
    zone.mapped = zone.spacing != UNIFORM or has_moving_grid(setup)
    zone.variables = 1 if setup.advection_speed > 0.0 else 3 + zone.mapped
    place_zone(zone, setup.positions + z)
    for side in range(2):
        choose_end(
            setup, zone, side,
            MOVING_WALL if is_bubble(setup) and side != z else setup.boundaries[side].kind)
    if zone.spacing == STRETCHED:
        zone.law = <double*>calloc(2 * (zone.cells + SPARE), sizeof(double))
        if zone.law == NULL:
            return NO_MEMORY
        for k in range(2 * (zone.cells + SPARE)):
            zone.law[k] = stretching_law(
                (0.5 * k - GHOSTS) / zone.cells, setup.stretch, zone.edges[0].flux == SEALED)
    return OK


cdef inline int initial_centres(
    const Setup* setup, int z, Py_ssize_t first, Py_ssize_t count, double* r
) noexcept nogil:
    """The radii of some cells or ghosts of a zone, before there is an engine."""
    cdef Zone zone
    cdef Py_ssize_t i
    cdef int status = describe_zone(setup, z, &zone)
    if status == OK:
        for i in range(count):
            r[i] = radius_at(&zone, first + i + 0.5)
    free(zone.law)
    return status


cdef inline void uniform_volumes(const Zone* zone, int scheme, double* volume) noexcept nogil:
    cdef Py_ssize_t i
    cdef int k
    cdef double width = uniform_width(zone)
    # Method Two has exact volumes, which differ from the midpoint rule's in a sphere alone.
    cdef double bulge = width * width / 12.0 if scheme == METHOD_TWO and zone.alpha == 2 else 0.0
    for i in range(-GHOSTS, zone.cells + SPARE - GHOSTS):
        volume[i] = 1.0
    for i in range(zone.cells):
        volume[i] = (area_at(zone.alpha, radius_at(zone, i + 0.5)) + bulge) * width
    for k in range(CLOSURE_FACES - 1):
        volume[k] *= closure_weight(zone.edges[0].closure, k)
        volume[zone.cells - 1 - k] *= closure_weight(zone.edges[1].closure, k)


cdef inline double enclosed_volume(const Zone* zone, double x) noexcept nogil:
    return volume_within(zone.alpha, radius_at(zone, x))


cdef inline void mapped_volumes(const Zone* zone, double* enclosed, double* volume) noexcept nogil:
    """Apply the operator that moves the volumes to r^(alpha + 1), so that the two agree."""
    cdef Py_ssize_t i, cells = zone.cells
    cdef int side
    for i in range(cells + 2 * GHOSTS):
        enclosed[i] = enclosed_volume(zone, i + 0.5 - GHOSTS)
    for i in range(cells + 1):
        enclosed[i] = central6(enclosed + i)
    for side in range(2):
        close_fluxes(zone.edges[side].closure, enclosed + side * cells, 1 - 2 * side)
        if zone.edges[side].flux != FROM_GHOSTS:
            enclosed[side * cells] = enclosed_volume(zone, side * cells)
    for i in range(cells):
        volume[i] = enclosed[i + 1] - enclosed[i]


cdef inline bint is_usable(const Zone* zone, const double* volume) noexcept nogil:
    cdef Py_ssize_t i
    cdef double r, width, previous = radius_at(zone, 1.0) - radius_at(zone, 0.0)
    for i in range(zone.cells):
        if not 1e-290 < volume[i] < 1e290:
            return False
        if zone.mapped or i == zone.cells - 1:
            r = radius_at(zone, i + 1.0)
            width = r - radius_at(zone, i)
            if not (width > 1e-13 * fabs(r) and previous / 1.7 < width < previous * 1.7):
                return False
            previous = width
    return True


cdef inline int build_volumes(Engine* engine, Zone* zone) noexcept nogil:
    cdef double* volume
    cdef Py_ssize_t i
    if zone.mapped:
        volume = engine.state + zone.offset + 3 * zone.cells
        mapped_volumes(zone, engine.total, volume)
    else:
        zone.gain = <double*>calloc(zone.cells + SPARE, sizeof(double))
        if zone.gain == NULL:
            return NO_MEMORY
        volume = zone.gain + GHOSTS
        uniform_volumes(zone, engine.setup.method.scheme, volume)
    if not is_usable(zone, volume):
        return BAD_GRID
    if not zone.mapped:
        for i in range(zone.cells):
            volume[i] = 1.0 / volume[i]
        if zone.edges[0].flux == WRAPPED:
            zone.gain[GHOSTS - 1] = volume[zone.cells] = volume[0]
    return OK


cdef inline int create_engine(Engine* engine, const Setup* setup) noexcept nogil:
    """Allocate all that a run needs. Call `destroy_engine` afterwards, whatever the status."""
    cdef int z, status
    cdef Zone* zone
    memset(engine, 0, sizeof(Engine))
    engine.setup = setup[0]
    if setup.cfl == 0.0:
        engine.setup.cfl = 0.8 if first_integrator(setup) == FIVE_STAGE else 0.5
    if not choose_kernels(&engine.kernels):
        return NO_KERNELS
    for z in range(setup.zones):
        zone = &engine.zones[z]
        status = describe_zone(setup, z, zone)
        if status != OK:
            return status
        zone.offset = engine.scalars
        engine.scalars += zone.variables * zone.cells
    engine.size = engine.scalars + SCALARS
    engine.state = <double*>calloc(engine.size, sizeof(double))
    engine.stage = <double*>calloc(engine.size, sizeof(double))
    engine.total = <double*>calloc(engine.size, sizeof(double))
    engine.plugin_rate = <double*>calloc(engine.size if setup.residual else 1, sizeof(double))
    if not (engine.state and engine.stage and engine.total and engine.plugin_rate):
        return NO_MEMORY
    for z in range(setup.zones + 1):
        engine.state[engine.scalars + POSITION + z] = setup.positions[z]
    for z in range(setup.zones):
        status = build_volumes(engine, &engine.zones[z])
        if status != OK:
            return status
    return OK


cdef inline void destroy_engine(Engine* engine) noexcept nogil:
    cdef int z
    for z in range(2):
        free(engine.zones[z].law)
        free(engine.zones[z].gain)
    free(engine.state)
    free(engine.stage)
    free(engine.total)
    free(engine.plugin_rate)
    memset(engine, 0, sizeof(Engine))
