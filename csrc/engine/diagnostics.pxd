# Totals and pressure probes of the current state.

from libc.math cimport fabs

from engine.exchange cimport current_zone
from engine.state cimport Engine, pressure_shift
from grid.cells cimport read_gas
from grid.placement cimport radius_at
from grid.volumes cimport solid_angle
from kernels.arithmetic cimport larger, smaller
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


cdef inline double probe_pressure(const Engine* engine, double radius) noexcept nogil:
    """Cubic through the four nearest cells of the material there, or linear at a jump."""
    cdef int j, k, z = 0
    while z < engine.setup.zones - 1 and radius >= engine.surfaces[z + 1].position:
        z += 1
    cdef Zone zone = current_zone(engine, z)
    cdef Py_ssize_t low = 0, high = zone.cells - 1, middle, first
    cdef double[4] r
    cdef double[4] p
    cdef double value = 0.0, term
    radius = smaller(larger(radius, zone.edges[0].position), zone.edges[1].position)
    while high - low > 1:
        middle = (low + high) >> 1
        if radius_at(&zone, middle + 0.5) <= radius:
            low = middle
        else:
            high = middle
    first = min(max(low - 1, 0), zone.cells - 4)
    for k in range(4):
        r[k] = radius_at(&zone, first + k + 0.5)
        p[k] = read_gas(&zone, engine.state, first + k).p
    for k in range(4):
        term = p[k] - p[0]
        for j in range(4):
            if j != k:
                term *= (radius - r[j]) / (r[k] - r[j])
        value += term
    value += p[0]
    if (value <= 0.0 < smaller(p[1], p[2])) or 4.0 * fabs((p[3] - p[0]) - 3.0 * (p[2] - p[1])) > (
            fabs(p[1] - p[0]) + fabs(p[2] - p[1]) + fabs(p[3] - p[2])):
        k = <int>(low - first)
        term = smaller(larger((radius - r[k]) / (r[k + 1] - r[k]), 0.0), 1.0)
        value = p[k] + term * (p[k + 1] - p[k])
    return value + pressure_shift(engine, z, engine.drive)
