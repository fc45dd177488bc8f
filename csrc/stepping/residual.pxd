# The right-hand side of a whole engine, and the check of a whole state.

from libc.math cimport M_PI, fabs, isfinite, sqrt

from ends.edges cimport set_boundaries
from ends.forcing cimport clear_forcing
from engine.state cimport (
    BAD_STATE, CALLBACK_FAILED, ENERGY_IN, Engine, LOST_POSITIVITY, MASS_IN, MOVING_WALL, OK,
    Readings, SCALARS, fail_at, is_bubble)
from grid.cells cimport cell_volume
from grid.placement cimport radius_at
from kernels.arithmetic cimport area_at, larger
from kernels.records cimport Edge, FROM_STATE, Guard, METHOD_ONE, Report, Scales, Update, Zone
from kernels.update cimport apply_update


cdef inline double solid_angle(int alpha) noexcept nogil:
    return 2.0 * M_PI * alpha if alpha else 1.0


cdef inline void count_inflow(Engine* engine, const Zone* zone) noexcept nogil:
    cdef int side
    cdef double inward
    for side in range(2):
        inward = (1.0 - 2.0 * side) * solid_angle(zone.alpha)
        if engine.setup.method.scheme == METHOD_ONE:
            inward *= area_at(zone.alpha, zone.edges[side].position)
        engine.scalar_rates[<int>MASS_IN] += inward * zone.edges[side].mass_flux
        engine.scalar_rates[<int>ENERGY_IN] += inward * zone.edges[side].energy_flux


cdef inline int apply_plugin(
    Engine* engine, const double* state, double t, double dt, const Update* update
) noexcept nogil:
    cdef const Zone* zone = &engine.zones[0]
    cdef double* rate = engine.plugin_rate
    cdef double volume
    cdef Py_ssize_t i
    cdef Report report
    engine.kernels.survey(zone, state, &report)
    if report.bad_cell >= 0:
        return fail_at(engine, LOST_POSITIVITY, radius_at(zone, report.bad_cell + 0.5))
    if engine.setup.residual(engine.setup.residual_context, zone, t, dt, state, rate) != 0:
        return CALLBACK_FAILED
    # A plug-in's fluxes are unknown, so all that it adds counts as inflow.
    for i in range(zone.cells):
        volume = solid_angle(zone.alpha) * cell_volume(zone, state, i)
        engine.scalar_rates[<int>MASS_IN] += volume * rate[i]
        if zone.variables > 1:
            engine.scalar_rates[<int>ENERGY_IN] += volume * rate[2 * zone.cells + i]
    apply_update(update, 0, rate, engine.scalars)
    return OK


cdef inline int apply_residual(
    Engine* engine, const double* state, double t, Guard guard, const Update* update,
    bint hopeful, double* limited_faces
) noexcept nogil:
    """Evaluate the residual and apply `update`.

    `hopeful` says that a failure will be tried again without it.
    """
    cdef int z, status = set_boundaries(engine, state, t)
    cdef Zone* zone
    cdef Report report
    if status != OK:
        return status
    engine.memory.rhs_evaluations += 1.0
    if engine.setup.residual != NULL:
        status = apply_plugin(engine, state, t, guard.dt, update)
    else:
        for z in range(engine.setup.zones):
            zone = &engine.zones[z]
            engine.kernels.sweep(
                &engine.setup.method, zone, state,
                Guard(0.0, False) if hopeful and zone.scales.calm else guard, update, &report)
            if report.bad_cell >= 0:
                return fail_at(engine, LOST_POSITIVITY, radius_at(zone, report.bad_cell + 0.5))
            limited_faces[0] += report.limited_faces
            count_inflow(engine, zone)
    apply_update(update, engine.scalars, engine.scalar_rates, SCALARS)
    return status


cdef struct Inspection:
    double stable_step
    Scales[2] scales
    Readings readings


cdef inline Readings take_readings(const Engine* engine) noexcept nogil:
    cdef const Zone* zone = &engine.zones[engine.setup.zones - 1]
    cdef bint inner = is_bubble(&engine.setup) or engine.setup.boundaries[0].kind == MOVING_WALL
    cdef const Edge* wall = &zone.edges[0 if inner else 1]
    return Readings(
        wall.position, wall.speed, wall.state.p - zone.p_inf + engine.drive,
        engine.zones[0].edges[1].state.p - engine.zones[0].p_inf, engine.drive)


cdef inline double edge_rate(const Zone* zone, int side) noexcept nogil:
    """The wave speed over the cell width of the state on an end face, which no cell holds yet."""
    cdef const Edge* edge = &zone.edges[side]
    if edge.flux != FROM_STATE or not edge.state.rho > 0.0:
        return 0.0
    cdef double width = fabs(radius_at(zone, zone.cells - 1 if side else 1) - edge.position)
    return (
        fabs(edge.state.u - edge.speed) + sqrt(zone.gamma * edge.state.p / edge.state.rho)) / width


cdef inline int inspect(
    Engine* engine, const double* state, double t, Inspection* found
) noexcept nogil:
    """Check a state and measure it. Nothing is kept until `adopt`."""
    cdef int z, status
    cdef double rate = 0.0
    cdef const Zone* zone
    cdef Report report
    clear_forcing(engine)
    status = set_boundaries(engine, state, t)
    if status != OK:
        return status
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        engine.kernels.survey(zone, state, &report)
        if report.bad_cell >= 0:
            return fail_at(engine, BAD_STATE, radius_at(zone, report.bad_cell + 0.5))
        rate = larger(rate, larger(
            report.scales.crossing_rate, larger(edge_rate(zone, 0), edge_rate(zone, 1))))
        found.scales[z] = report.scales
    found.stable_step = engine.setup.cfl / rate
    found.readings = take_readings(engine)
    if not (found.stable_step > 0.0 and isfinite(found.stable_step + found.readings.pressure)):
        return fail_at(engine, BAD_STATE, found.readings.radius)
    return OK


cdef inline void use_scales(Engine* engine, const Inspection* found) noexcept nogil:
    cdef int z
    for z in range(engine.setup.zones):
        engine.zones[z].scales = found.scales[z]


cdef inline void adopt(Engine* engine, const Inspection* found) noexcept nogil:
    use_scales(engine, found)
    engine.stable_step = found.stable_step
    engine.readings = found.readings


cdef inline void adopt_stage(Engine* engine, const Inspection* found) noexcept nogil:
    """Make the stage register the state."""
    engine.state, engine.stage = engine.stage, engine.state
    adopt(engine, found)


cdef inline int refresh(Engine* engine) noexcept nogil:
    """Measure the current state again, as a host may have changed what the boundaries do."""
    cdef Inspection found
    cdef int status = inspect(engine, engine.state, engine.memory.t, &found)
    if status == OK:
        adopt(engine, &found)
    return status
