# What it takes to move a run to another engine: each zone's grid and cells, the ends and the clock.
#
# These write straight to the state of an engine that has not run. `refresh` then checks it.

from libc.string cimport memcpy

from ends.extrapolation cimport Trend, gas_at_face, measure_trend
from engine.diagnostics cimport pairwise_sum
from engine.probes cimport start_gauges
from engine.setup cimport FAR_DRIFT, NEVER, has_far_gas, has_moving_grid, zone_at_end
from engine.state cimport Engine, current_zone, positions_in
from engine.status cimport OK
from engine.zones cimport usual_law
from grid.adaptation cimport settle_law
from grid.cells cimport cell_volume, read_conserved
from grid.fitting cimport fit_law_to_centres
from grid.laws cimport law_size
from grid.placement cimport place_points, radius_at
from grid.volumes cimport is_usable, mapped_volumes
from kernels.records cimport Zone
from stepping.inspection cimport refresh


cdef inline double volume_drift(Engine* engine, int z) noexcept nogil:
    """A moving zone's volumes over those that its ends imply, which differ by the steps' error."""
    cdef Zone zone = current_zone(engine, z)
    if not has_moving_grid(&engine.setup):
        return 1.0
    mapped_volumes(&zone, engine.total, engine.stage)
    return pairwise_sum(engine.state + zone.offset + 3 * zone.cells, NULL, zone.cells) / (
        pairwise_sum(engine.stage, NULL, zone.cells))


cdef inline void get_grid(Engine* engine, int z, double* centres, double* volumes) noexcept nogil:
    """The volumes are without the drift and the solid angle."""
    cdef Zone zone = current_zone(engine, z)
    cdef double drift = volume_drift(engine, z)
    cdef Py_ssize_t i
    for i in range(zone.cells):
        centres[i] = radius_at(&zone, i + 0.5)
        volumes[i] = cell_volume(&zone, engine.state, i) / drift


cdef inline void get_cells(const Engine* engine, int z, double* rows) noexcept nogil:
    """A row for each conserved variable, per volume."""
    cdef const Zone* zone = &engine.zones[z]
    cdef double[3] q
    cdef Py_ssize_t i
    cdef int v
    for i in range(zone.cells):
        read_conserved(zone, engine.state, i, q)
        for v in range(min(zone.variables, 3)):
            rows[v * zone.cells + i] = q[v]


cdef inline void set_cells(Engine* engine, int z, const double* rows) noexcept nogil:
    cdef const Zone* zone = &engine.zones[z]
    cdef Py_ssize_t i
    cdef int v
    for v in range(min(zone.variables, 3)):
        for i in range(zone.cells):
            engine.state[zone.offset + v * zone.cells + i] = rows[v * zone.cells + i] * (
                cell_volume(zone, engine.state, i) if zone.mapped else 1.0)


cdef inline bint fit_volumes(Engine* engine, int z, double drift) noexcept nogil:
    """Follow the zone's ends, and keep its cells' values. False if the grid is not usable."""
    cdef Zone zone = current_zone(engine, z)
    cdef double* volume = engine.state + zone.offset + 3 * zone.cells
    cdef Py_ssize_t i
    if not has_moving_grid(&engine.setup):
        return True
    get_cells(engine, z, engine.stage)
    mapped_volumes(&zone, engine.total, volume)
    for i in range(zone.cells):
        volume[i] *= drift
    set_cells(engine, z, engine.stage)
    return is_usable(&zone, volume)


cdef inline void follow_centres(
    Engine* engine, int z, double* centres, Py_ssize_t count
) noexcept nogil:
    """Crowd an adaptive zone's cells as these are. They are overwritten."""
    cdef Zone zone = current_zone(engine, z)
    fit_law_to_centres(&zone, usual_law(&engine.setup, z, &zone), centres, count)


cdef inline void take_gauges(Engine* engine, const Engine* other) noexcept nogil:
    """Start the gauges now, but for those that the other engine has at the same radius."""
    cdef Py_ssize_t j, k
    start_gauges(engine)
    for k in range(engine.setup.probe_count):
        for j in range(other.setup.probe_count):
            if engine.setup.probes[k] == other.setup.probes[j]:
                engine.gauges[k] = other.gauges[j]


cdef inline void take_law(Engine* engine, int z, const Zone* theirs, double* work) noexcept nogil:
    """On as many cells it is a copy, since a fit would move them by a rounding error."""
    cdef Zone ours = current_zone(engine, z)
    if ours.cells != theirs.cells or ours.geometric != theirs.geometric:
        place_points(theirs, 0.5, <int>theirs.cells, work, NULL)
        follow_centres(engine, z, work, theirs.cells)
        return
    memcpy(ours.law, theirs.law, law_size(ours.cells) * sizeof(double))
    memcpy(ours.law_rate, theirs.law_rate, law_size(ours.cells) * sizeof(double))
    ours.law_age = theirs.law_age
    settle_law(&ours)


cdef inline bint take_over(Engine* engine, Engine* other) noexcept nogil:
    """All but the cells, from an engine of the same problem. False if a grid is not usable."""
    cdef int z
    cdef Zone theirs
    engine.memory = other.memory
    if engine.setup.adapt != NEVER:
        engine.plan.since = engine.memory.t
    memcpy(
        engine.first_temperatures, other.first_temperatures,
        (engine.setup.zones - 1) * sizeof(double))
    engine.implicit.control.steps = other.implicit.control.steps
    engine.implicit.control.rejected = other.implicit.control.rejected
    engine.implicit.control.jacobians = other.implicit.control.jacobians
    memcpy(
        engine.state + engine.scalars, other.state + other.scalars,
        (engine.size - engine.scalars) * sizeof(double))
    for z in range(engine.setup.zones):
        theirs = current_zone(other, z)
        if engine.zones[z].law_rate != NULL and theirs.law_rate != NULL:
            take_law(engine, z, &theirs, other.flow)
        if not fit_volumes(engine, z, volume_drift(other, z)):
            return False
    return True


cdef inline void move_ends(Engine* engine, const double* positions) noexcept nogil:
    cdef int z
    memcpy(positions_in(engine, engine.state), positions, (engine.setup.zones + 1) * sizeof(double))
    for z in range(engine.setup.zones):
        fit_volumes(engine, z, 1.0)


cdef inline int infer_far_drifts(Engine* engine) noexcept nogil:
    """Give the gas beyond each curved, open end the speed at which it sends in no new wave."""
    cdef int side, status = refresh(engine)
    cdef Zone* zone
    cdef Trend trend
    for side in range(2):
        zone = &engine.zones[zone_at_end(&engine.setup, side)]
        if not has_far_gas(&engine.setup, side) or zone.alpha == 0:
            continue
        measure_trend(zone, engine.state, side, False, &trend)
        # The end gains less than all of the far gas's speed, and about half, so this converges.
        for _ in range(24):
            if status != OK:
                return status
            engine.state[engine.scalars + FAR_DRIFT + side] += 1.5 * (
                gas_at_face(&trend).u - zone.edges[side].state.u)
            status = refresh(engine)
    return status
