# Totals of the current state.

from engine.state cimport Engine
from grid.volumes cimport solid_angle
from kernels.records cimport GHOSTS, Zone

cdef struct Totals:
    double mass
    double momentum
    double energy
    double mass_in
    double energy_in


cdef inline double pairwise_sum(
    const double* values, const double* gains, Py_ssize_t count
) noexcept nogil:
    """Its rounding error does not grow with the count. Each value is over its gain, if any."""
    cdef Py_ssize_t i, half = count // 2
    cdef double total = 0.0
    if count > 32:
        return pairwise_sum(values, gains, half) + pairwise_sum(
            values + half, gains + half if gains != NULL else NULL, count - half)
    for i in range(count):
        total += values[i] / gains[i] if gains != NULL else values[i]
    return total


cdef inline double zone_total(const Zone* zone, const double* state, int variable) noexcept nogil:
    if variable >= zone.variables:
        return 0.0
    return solid_angle(zone.alpha) * pairwise_sum(
        state + zone.offset + variable * zone.cells,
        NULL if zone.mapped else zone.gain + GHOSTS, zone.cells)


cdef inline Totals take_totals(const Engine* engine, double* zone_masses) noexcept nogil:
    cdef int z
    cdef double mass
    cdef Totals totals
    totals.mass = totals.momentum = totals.energy = 0.0
    totals.mass_in, totals.energy_in = engine.state[engine.inflow], engine.state[engine.inflow + 1]
    for z in range(engine.setup.zones):
        mass = zone_total(&engine.zones[z], engine.state, 0)
        if zone_masses != NULL:
            zone_masses[z] = mass
        totals.mass += mass
        totals.momentum += zone_total(&engine.zones[z], engine.state, 1)
        totals.energy += zone_total(&engine.zones[z], engine.state, 2)
    return totals
