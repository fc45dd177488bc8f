# The check of a whole state. Nothing that it finds is kept until `adopt`.

from libc.math cimport fabs, isfinite, sqrt

from ends.edges cimport set_boundaries
from ends.forcing cimport clear_forcing
from ends.skin cimport end_temperature
from engine.state cimport Engine, Surface, fail_at, pressure_shift
from engine.status cimport BAD_STATE, BAD_TEMPERATURE, OK
from grid.placement cimport radius_at
from kernels.arithmetic cimport larger
from kernels.records cimport Edge, FROM_STATE, Report, SET_SKIN, Skin, Zone
from materials.laws cimport thermo_at
from materials.material cimport is_positive
from stepping.residual cimport fail_cell
from stepping.sources cimport evaluate_source, source_rate

cdef enum:
    # The stiffest rate over D / dr^2, in units of the rate that an explicit step allows at cfl 1.
    DIFFUSION_STIFFNESS = 4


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
    cdef double own, rate = 0.0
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
        own = larger(report.scales.crossing_rate, larger(edge_rate(zone, 0), edge_rate(zone, 1)))
        if zone.transport != NULL:
            engine.kernels.survey_diffusion(zone, state, &report)
            if report.bad_cell >= 0:
                return fail_at(engine, BAD_TEMPERATURE, radius_at(zone, report.bad_cell + 0.5))
            own += DIFFUSION_STIFFNESS * report.scales.crossing_rate
        rate = larger(rate, own)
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


cdef inline double surface_temperature(
    const Zone* zone, const double* state, int side
) noexcept nogil:
    cdef const Skin* skin = &zone.edges[side].skin
    if zone.transport != NULL and skin.kind == SET_SKIN and skin.heat_flux != 0.0:
        return skin.T
    return end_temperature(zone, state, side) if zone.variables > 1 else 0.0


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
            if z == 0 or side == 1 or surface.temperature == 0.0:
                surface.temperature = surface_temperature(zone, engine.state, side)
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
