# A user's source term: mass, momentum and energy per volume and time.

from libc.math cimport fabs, isfinite, sqrt

from engine.setup cimport Layer
from engine.state cimport Engine, add_inflow, fail_at, fail_state, pressure_shift
from engine.status cimport BAD_SOURCE, CALLBACK_FAILED, OK
from grid.cells cimport Cell, cell_volume, read_cell
from grid.placement cimport radius_at
from grid.volumes cimport solid_angle
from kernels.arithmetic cimport larger
from kernels.records cimport Zone
from materials.material cimport in_range


cdef inline int evaluate_source(
    Engine* engine, int z, const double* state, double t
) noexcept nogil:
    """Fill the zone's `source`, per volume. The boundaries must have been set for the state."""
    cdef Zone* zone = &engine.zones[z]
    cdef const Layer* layer = &engine.setup.layers[z]
    cdef Py_ssize_t i, cells = zone.cells
    cdef double shift = pressure_shift(engine, z, engine.stage_drive)
    cdef double* flow = engine.flow
    cdef Cell cell
    for i in range(cells):
        cell = read_cell(zone, state, i)
        flow[i] = radius_at(zone, i + 0.5)
        if not (cell.gas.rho > 0.0 and in_range(cell.thermo)):
            return fail_state(engine, zone, flow[i], cell.gas.rho, cell.energy)
        flow[cells + i], flow[2 * cells + i] = cell.gas.rho, cell.gas.u
        flow[3 * cells + i] = cell.gas.p + shift
    if layer.source(layer.source_context, t, cells, flow, zone.source) != 0:
        return CALLBACK_FAILED
    for i in range(3 * cells):
        if not isfinite(zone.source[i]):
            return fail_at(engine, BAD_SOURCE, flow[i % cells])
    return OK


cdef inline void count_source(Engine* engine, Zone* zone, const double* state) noexcept nogil:
    """Count it as inflow, and put it in the units of the state."""
    cdef Py_ssize_t i
    cdef int v
    cdef double volume, mass = 0.0, energy = 0.0
    for i in range(zone.cells):
        volume = cell_volume(zone, state, i)
        mass += volume * zone.source[i]
        energy += volume * zone.source[2 * zone.cells + i]
        if zone.mapped:
            for v in range(3):
                zone.source[v * zone.cells + i] *= volume
    add_inflow(engine, solid_angle(zone.alpha) * mass, solid_angle(zone.alpha) * energy)


cdef inline double source_rate(const Zone* zone, const double* state) noexcept nogil:
    """One over the longest step that changes density and heat by a tenth, and little else."""
    cdef Py_ssize_t i
    cdef double mass, force, heating, u, width, rate = 0.0
    cdef Cell cell
    for i in range(zone.cells):
        cell = read_cell(zone, state, i)
        u, mass = cell.gas.u, zone.source[i]
        force = zone.source[zone.cells + i] - u * mass
        heating = zone.source[2 * zone.cells + i] - u * (force + 0.5 * u * mass)
        width = radius_at(zone, i + 1.0) - radius_at(zone, i)
        rate = larger(rate, 8.0 * fabs(mass) / cell.gas.rho)
        rate = larger(rate, 8.0 * fabs(heating) / cell.thermo.heat)
        # The heat must cover a stage's error in the kinetic energy, (force dt)^2 / (2 rho).
        rate = larger(rate, larger(
            sqrt(fabs(force) / (cell.gas.rho * width)),
            fabs(force) / sqrt(cell.gas.rho * cell.thermo.heat)))
    return rate
