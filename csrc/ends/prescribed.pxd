# Ghosts that the user gives, at the radii that they had at the start.

from libc.string cimport memcpy

from ends.forcing cimport keeps_heat, stage_forcing
from engine.setup cimport has_moving_grid
from engine.state cimport Engine
from engine.status cimport OK
from grid.placement cimport radius_at
from kernels.records cimport GHOSTS, Zone


cdef inline void place_ghosts(const Zone* zone, int side, double* radii) noexcept nogil:
    cdef int layer
    for layer in range(GHOSTS):
        radii[layer] = radius_at(zone, zone.cells + layer + 0.5 if side else -0.5 - layer)


cdef inline void move_ghosts(Zone* zone, int side, const double* given_at) noexcept nogil:
    """Take them along their parabola to where they are now, unless that is far from them."""
    cdef double[GHOSTS] radii
    cdef double[GHOSTS][3] moved
    cdef double* given = &zone.edges[side].ghosts[0][0]
    cdef double weight
    cdef int layer, j, k, v
    place_ghosts(zone, side, radii)
    for layer in range(GHOSTS):
        for v in range(3):
            moved[layer][v] = given[v]
        for k in range(1, GHOSTS):
            weight = 1.0
            for j in range(GHOSTS):
                if j != k:
                    weight *= (radii[layer] - given_at[j]) / (given_at[k] - given_at[j])
            for v in range(3):
                moved[layer][v] += weight * (given[3 * k + v] - given[v])
        if not keeps_heat(zone.material, moved[layer], given + 3 * layer):
            return
    memcpy(given, moved, sizeof(moved))


cdef inline int set_prescribed(Engine* engine, Zone* zone, int side, double t) noexcept nogil:
    cdef int status = stage_forcing(engine, side, t, &zone.edges[side].ghosts[0][0])
    if status == OK and has_moving_grid(&engine.setup):
        move_ghosts(zone, side, engine.ghost_radii[side])
    return status
