# The check of a whole state. Nothing that it finds is kept until `adopt`.

from libc.math cimport fabs, isfinite, sqrt

from ends.edges cimport set_boundaries
from ends.forcing cimport clear_forcing
from engine.state cimport Engine, Surface, fail_at, pressure_shift
from engine.status cimport BAD_STATE, OK
from grid.placement cimport radius_at
from kernels.arithmetic cimport larger
from kernels.records cimport Edge, FROM_STATE, Report, Zone
from materials.laws cimport thermo_at
from materials.material cimport is_positive
from stepping.residual cimport fail_cell
from stepping.sources cimport evaluate_source, source_rate


cdef inline double edge_rate(const Zone* zone, int side) noexcept nogil:
    """The wave speed over the cell width of the state on an end face, which no cell holds yet."""
    cdef const Edge* edge = &zone.edges[side]
    if edge.flux != FROM_STATE or not edge.state.rho > 0.0:
        return 0.0
    cdef double width = fabs(radius_at(zone, zone.cells - 1 if side else 1) - edge.position)
    cdef double stiffness = thermo_at(zone.material, edge.state.rho, edge.energy).stiffness
    return (
        fabs(edge.state.u - edge.speed) + sqrt(larger(stiffness, 0.0) / edge.state.rho)) / width


cdef inline int inspect(Engine* engine, const double* state, double t) noexcept nogil:
    cdef int z, status
    cdef double rate = 0.0
    cdef Zone* zone
    cdef Report report
    clear_forcing(engine)
    status = set_boundaries(engine, state, t)
    if status != OK:
        return status
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        engine.kernels.survey(zone, state, &report)
        if report.bad_cell >= 0:
            return fail_cell(engine, zone, &report)
        zone.surveyed = report.scales
        rate = larger(rate, larger(
            report.scales.crossing_rate, larger(edge_rate(zone, 0), edge_rate(zone, 1))))
        if engine.setup.layers[z].source != NULL:
            status = evaluate_source(engine, z, state, t)
            if status != OK:
                return status
            rate = larger(rate, source_rate(zone, state))
        if not (is_positive(engine.setup.cfl / rate)
                and isfinite(zone.edges[0].state.p + zone.edges[1].state.p)):
            return fail_at(engine, BAD_STATE, zone.edges[1].position)
    engine.stage_rate = rate
    return OK


cdef inline void adopt(Engine* engine) noexcept nogil:
    cdef int z, side
    cdef Zone* zone
    cdef Surface* surface
    cdef double p
    engine.stable_step = engine.setup.cfl / engine.stage_rate
    engine.drive = engine.stage_drive
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        zone.scales = zone.surveyed
        for side in range(2):
            surface = &engine.surfaces[z + side]
            surface.position, surface.speed = zone.edges[side].position, zone.edges[side].speed
            if zone.edges[side].flux == FROM_STATE:
                p = zone.edges[side].state.p + pressure_shift(engine, z, engine.drive)
                if side:
                    surface.inner_pressure = p
                else:
                    surface.outer_pressure = p


cdef inline void adopt_stage(Engine* engine) noexcept nogil:
    """Make the stage register, just inspected, the state."""
    engine.state, engine.stage = engine.stage, engine.state
    adopt(engine)


cdef inline int refresh(Engine* engine) noexcept nogil:
    """Measure the current state again, as a host may have changed what the boundaries do."""
    cdef int status = inspect(engine, engine.state, engine.memory.t)
    if status == OK:
        adopt(engine)
    return status
