# Makes an implicit step conserve to round-off.
#
# Radau's solution conserves, but Newton's method stops short of it with an inexact Jacobian. What
# that leaves is far below the tolerance. A closed zone gets it back; for an open one it is part of
# what came in, as it would be with exact column sums.

from libc.math cimport fabs
from libc.string cimport memset

from engine.diagnostics cimport zone_total
from engine.setup cimport MOVING_WALL, Setup, end_moves
from engine.state cimport Engine, positions_in, zone_at
from grid.volumes cimport mapped_volumes
from kernels.arithmetic cimport area_at
from kernels.records cimport WRAPPED, Zone
from kernels.update cimport add_scaled


cdef inline void note_inflows(Engine* engine, const double* rate, bint first) noexcept nogil:
    """Remember whether mass passes each zone's ends at this stage, and how much energy comes in."""
    cdef double* passed = engine.implicit.zone_sums + engine.setup.zones
    cdef const Zone* zone
    cdef int z
    if first:
        memset(passed, 0, (engine.setup.zones + 1) * sizeof(double))
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        passed[z] += engine.setup.layers[z].source != NULL or (
            zone.edges[0].flux != WRAPPED
            and (zone.edges[0].mass_flux != 0.0 or zone.edges[1].mass_flux != 0.0))
    passed[engine.setup.zones] += fabs(rate[engine.inflow + 1])


cdef inline void match_volumes(Engine* engine, int z, double t, double* change) noexcept nogil:
    """Give the cells the volumes that their places imply, and keep their values.

    Volumes and positions are integrated apart. An error that is nothing to a large bubble would
    otherwise stay, and be a good part of its volume once it has collapsed.
    """
    cdef const Setup* setup = &engine.setup
    cdef double* positions = positions_in(engine, engine.stage)
    cdef double* volumes = engine.implicit.rates
    cdef Zone zone = zone_at(engine, engine.stage, t, z)
    cdef Py_ssize_t i, at, first = zone.offset + 3 * zone.cells
    cdef double missing = 0.0, gain
    cdef int v
    mapped_volumes(&zone, engine.total, volumes)
    if z < setup.zones - 1 or (end_moves(setup, 1) and setup.boundaries[1].kind != MOVING_WALL):
        # A free surface can keep the zone's whole volume, on which a liquid's pressure hangs.
        for i in range(zone.cells):
            missing += engine.stage[first + i] - volumes[i]
        missing /= area_at(zone.alpha, positions[z + 1])
        positions[z + 1] += missing
        positions_in(engine, change)[z + 1] += missing
        zone.edges[1].position = positions[z + 1]
        mapped_volumes(&zone, engine.total, volumes)
    for i in range(zone.cells):
        gain = volumes[i] / engine.stage[first + i] - 1.0
        for v in range(4):
            at = zone.offset + v * zone.cells + i
            change[at] += gain * engine.stage[at]


cdef inline void scale_change(
    const Zone* zone, const double* state, double* change, int first, double share
) noexcept nogil:
    """Take this share of each cell's variables from `first` on out of the change."""
    cdef Py_ssize_t start = zone.offset + first * zone.cells
    add_scaled(change + start, change + start, -share, state + start, (3 - first) * zone.cells)


cdef inline void close_budget(Engine* engine, double dt, double* change) noexcept nogil:
    cdef const double* passed = engine.implicit.zone_sums + engine.setup.zones
    cdef const Zone* zone
    cdef double gained, mass = 0.0, energy = 0.0, total = 0.0
    cdef int z
    for z in range(engine.setup.zones):
        zone = &engine.zones[z]
        gained = zone_total(zone, change, 0)
        if passed[z] == 0.0:
            scale_change(zone, engine.state, change, 0, gained / zone_total(zone, engine.state, 0))
        else:
            mass += gained
        energy += zone_total(zone, change, 2)
        total += zone_total(zone, engine.state, 2)
    if passed[engine.setup.zones] * dt <= 1e-15 * fabs(total):
        for z in range(engine.setup.zones):
            scale_change(&engine.zones[z], engine.state, change, 2, energy / total)
        energy = 0.0
    change[engine.inflow], change[engine.inflow + 1] = mass, energy
