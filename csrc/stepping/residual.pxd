# The right-hand side of a whole engine.

from ends.edges cimport set_boundaries
from engine.state cimport Engine, add_inflow, fail_state
from engine.status cimport CALLBACK_FAILED, OK
from grid.cells cimport cell_volume
from grid.placement cimport radius_at
from grid.volumes cimport solid_angle
from kernels.arithmetic cimport area_at
from kernels.records cimport Edge, Guard, METHOD_ONE, Report, Update, Zone
from kernels.update cimport add_scaled, apply_update
from stepping.sources cimport count_source, evaluate_source


cdef inline void count_inflow(Engine* engine, const Zone* zone) noexcept nogil:
    """Interfaces count too: what a drive or surface tension does there is the two sides' sum."""
    cdef int side
    cdef double inward
    cdef const Edge* edge
    for side in range(2):
        inward = (1.0 - 2.0 * side) * solid_angle(zone.alpha)
        if engine.setup.method.scheme == METHOD_ONE:
            inward *= area_at(zone.alpha, zone.edges[side].position)
        edge = &zone.edges[side]
        add_inflow(
            engine, inward * edge.mass_flux, inward * (edge.energy_flux + edge.diffused_energy))


cdef inline int fail_cell(Engine* engine, const Zone* zone, const Report* report) noexcept nogil:
    return fail_state(
        engine, zone, radius_at(zone, report.bad_cell + 0.5), report.bad_rho, report.bad_energy)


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
        return fail_cell(engine, zone, &report)
    if engine.setup.residual(engine.setup.residual_context, zone, t, dt, state, rate) != 0:
        return CALLBACK_FAILED
    # A plug-in's fluxes are unknown, so all that it adds counts as inflow.
    for i in range(zone.cells):
        volume = solid_angle(zone.alpha) * cell_volume(zone, state, i)
        add_inflow(
            engine, volume * rate[i],
            volume * rate[2 * zone.cells + i] if zone.variables > 1 else 0.0)
    if zone.source != NULL:
        add_scaled(rate, rate, 1.0, zone.source, 3 * zone.cells)
    apply_update(update, 0, rate, engine.scalars)
    return OK


cdef inline int apply_residual(
    Engine* engine, const double* state, double t, Guard guard, const Update* update,
    double* limited_faces
) noexcept nogil:
    """Evaluate the residual and apply `update`."""
    cdef int z, status = set_boundaries(engine, state, t)
    cdef Zone* zone
    cdef Report report
    if status != OK:
        return status
    engine.memory.rhs_evaluations += 1.0
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        if engine.setup.layers[z].source != NULL:
            status = evaluate_source(engine, z, state, t)
            if status != OK:
                return status
            count_source(engine, zone, state)
        if zone.transport != NULL:
            engine.kernels.diffuse(zone, state)
        if engine.setup.residual != NULL:
            status = apply_plugin(engine, state, t, guard.dt, update)
            continue
        engine.kernels.sweep(&engine.setup.method, zone, state, guard, update, &report)
        if report.bad_cell >= 0:
            return fail_cell(engine, zone, &report)
        limited_faces[0] += report.limited_faces
        count_inflow(engine, zone)
    apply_update(update, engine.scalars, engine.scalar_rates, engine.size - engine.scalars)
    return status
