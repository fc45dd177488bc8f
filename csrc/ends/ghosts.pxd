# Ghosts that are copies of cells: mirrors, zero gradients and periodic ends.

from grid.cells cimport cell_from_end, read_conserved
from kernels.records cimport GHOSTS, Zone


cdef inline void copy_ghosts(Zone* zone, const double* state, int side, bint mirror) noexcept nogil:
    cdef int layer
    cdef double* ghost
    for layer in range(GHOSTS):
        ghost = zone.edges[side].ghosts[layer]
        read_conserved(zone, state, cell_from_end(zone, side, layer if mirror else 0), ghost)
        if mirror:
            ghost[1] = -ghost[1]


cdef inline void wrap_ghosts(Zone* zone, const double* state, int side) noexcept nogil:
    cdef int layer
    for layer in range(GHOSTS):
        read_conserved(
            zone, state, cell_from_end(zone, 1 - side, layer), zone.edges[side].ghosts[layer])


cdef inline void advection_ghosts(Zone* zone, const double* state) noexcept nogil:
    cdef int layer
    copy_ghosts(zone, state, 1, False)
    # Nothing flows in at the inner end.
    for layer in range(GHOSTS):
        zone.edges[0].ghosts[layer][0] = 0.0
