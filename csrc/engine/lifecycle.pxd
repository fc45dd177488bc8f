# Builds an engine from a set-up that the caller has checked, and frees it.

from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from ends.prescribed cimport place_ghosts
from engine.gauges cimport Gauge
from engine.implicit_state cimport (
    Control, create_implicit, destroy_implicit, new_block, place_implicit)
from engine.setup cimport (
    EXPLICIT, POSITION, Setup, destroy_setup, diffuses, zone_adapts, zone_at_end)
from engine.state cimport Engine, Plan, Surface, positions_in
from engine.status cimport BAD_GRID, NO_KERNELS, NO_MEMORY, OK
from engine.zones cimport describe_zone, make_law, usual_law
from grid.adaptation cimport adaptation_work
from grid.laws cimport fill_law, law_size
from grid.volumes cimport is_usable, mapped_volumes, uniform_volumes
from kernels.dispatch cimport choose_kernels
from kernels.records cimport GHOSTS, SPARE, WRAPPED, Zone
from stepping.explicit cimport first_integrator
from stepping.runge_kutta cimport FIVE_STAGE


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


cdef inline double* new_array(Py_ssize_t size, bint* failed) noexcept nogil:
    return <double*>new_block(size, sizeof(double), failed)


cdef inline bint allocate_extras(Engine* engine) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef Py_ssize_t used = (
        sizeof(Plan) + sizeof(Control) + setup.probe_count * sizeof(Gauge)) // sizeof(double)
    cdef Py_ssize_t carried = 0
    used += setup.zones - 1
    cdef Zone* zone
    cdef int z
    if setup.stepping != EXPLICIT:
        carried = create_implicit(&engine.implicit, setup, engine.zones, engine.size)
    if carried < 0:
        return False
    engine.extra_size = used + carried
    for z in range(setup.zones):
        engine.extra_size += 2 * law_size(setup.layers[z].cells) * zone_adapts(setup, z)
    # The second half keeps a copy while a host's write is checked.
    engine.extras = <double*>calloc(2 * engine.extra_size, sizeof(double))
    if engine.extras == NULL:
        return False
    engine.plan = <Plan*>engine.extras
    engine.implicit.control = <Control*>(engine.plan + 1)
    engine.gauges = <Gauge*>(engine.implicit.control + 1)
    engine.first_temperatures = <double*>(engine.gauges + setup.probe_count)
    for z in range(setup.zones):
        zone = &engine.zones[z]
        if zone_adapts(setup, z):
            zone.law = engine.extras + used
            zone.law_rate = zone.law + law_size(zone.cells)
            used += 2 * law_size(zone.cells)
            fill_law(zone, usual_law(setup, z, zone))
    if carried > 0:
        place_implicit(&engine.implicit, engine.extras + used, engine.size)
    return True


cdef inline int allocate_arrays(Engine* engine) noexcept nogil:
    cdef const Setup* setup = &engine.setup
    cdef Py_ssize_t work = 0
    cdef bint failed = False
    cdef int z
    engine.inflow = engine.scalars + POSITION + max(setup.zones + 1, 3)
    engine.size = engine.inflow + 2
    engine.state = new_array(engine.size, &failed)
    engine.stage = new_array(engine.size, &failed)
    engine.total = new_array(engine.size, &failed)
    engine.plugin_rate = new_array(engine.size if setup.residual else 0, &failed)
    engine.scalar_rates = new_array(engine.size - engine.scalars, &failed)
    engine.surfaces = <Surface*>new_block(setup.zones + 1, sizeof(Surface), &failed)
    for z in range(setup.zones):
        if setup.layers[z].source != NULL or diffuses(&setup.layers[z]):
            engine.zones[z].source = new_array(3 * setup.layers[z].cells, &failed)
        if setup.layers[z].source != NULL:
            work = max(work, 4 * setup.layers[z].cells)
        if zone_adapts(setup, z):
            work = max(work, adaptation_work(setup.layers[z].cells))
    engine.flow = new_array(work, &failed)
    return NO_MEMORY if failed or not allocate_extras(engine) else OK


cdef inline int create_engine(Engine* engine, Setup* given) noexcept nogil:
    """Take the set-up over, and allocate all that a run needs.

    `given` is left empty. Call `destroy_engine` afterwards, whatever the status.
    """
    cdef int z, status
    cdef Zone* zone
    cdef Setup* setup = &engine.setup
    memset(engine, 0, sizeof(Engine))
    setup[0] = given[0]
    memset(given, 0, sizeof(Setup))
    if setup.cfl == 0.0:
        setup.cfl = 0.8 if first_integrator(setup) == FIVE_STAGE else 0.5
    if not choose_kernels(&engine.kernels):
        return NO_KERNELS
    engine.zones = <Zone*>calloc(setup.zones, sizeof(Zone))
    if engine.zones == NULL:
        return NO_MEMORY
    for z in range(setup.zones):
        zone = &engine.zones[z]
        describe_zone(setup, z, zone)
        if not (zone_adapts(setup, z) or make_law(setup, z, zone)):
            return NO_MEMORY
        zone.offset = engine.scalars
        engine.scalars += zone.variables * zone.cells
    status = allocate_arrays(engine)
    if status == OK:
        for z in range(2):
            place_ghosts(&engine.zones[zone_at_end(setup, z)], z, engine.ghost_radii[z])
        memcpy(
            positions_in(engine, engine.state), setup.positions, (setup.zones + 1) * sizeof(double))
    for z in range(setup.zones):
        if status == OK:
            status = build_volumes(engine, &engine.zones[z])
    return status


cdef inline void destroy_engine(Engine* engine) noexcept nogil:
    cdef int z
    for z in range(engine.setup.zones if engine.zones else 0):
        if engine.zones[z].law_rate == NULL:
            free(engine.zones[z].law)
        free(engine.zones[z].gain)
        free(engine.zones[z].source)
    free(engine.zones)
    free(engine.state)
    free(engine.stage)
    free(engine.total)
    free(engine.plugin_rate)
    free(engine.flow)
    free(engine.extras)
    destroy_implicit(&engine.implicit)
    free(engine.scalar_rates)
    free(engine.surfaces)
    destroy_setup(&engine.setup)
    memset(engine, 0, sizeof(Engine))
