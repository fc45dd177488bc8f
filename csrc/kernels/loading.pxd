# Fills a tile with its cells and their geometry.

from libc.string cimport memcpy

from grid.placement cimport Line, along, even_line, place_points, uniform_width
from kernels.arithmetic cimport area_at
from kernels.machine cimport Column, Pass, padded, ramp
from kernels.records cimport GHOSTS, METHOD_ONE, Method, VOLUME, Zone
from kernels.tile cimport Tile, WIDTH, padded_points


cdef inline double ghost_value(const Zone* zone, int side, int layer, int variable) noexcept nogil:
    return zone.edges[side].ghosts[layer][variable] if variable < VOLUME else 1.0


cdef inline Pass copy_vectors(Column to, const double* source, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(padded(count)):
        to[k] = source[k]


cdef inline Pass load_state(Tile* t, const Zone* zone, const double* state) noexcept nogil:
    cdef int v
    cdef Py_ssize_t k, ghosts = GHOSTS + zone.cells - t.first_cell
    cdef const double* source
    for v in range(zone.variables):
        source = state + zone.offset + v * zone.cells + t.first_cell
        if not t.at_end[0] and padded_points(t) <= ghosts:
            copy_vectors(t.q[v], source - GHOSTS, padded_points(t))
        else:
            memcpy(&t.q[v][GHOSTS], source, (min(ghosts, WIDTH) - GHOSTS) * sizeof(double))
            for k in range(ghosts, padded_points(t)):
                t.q[v][k] = ghost_value(zone, 1, min(k - ghosts, GHOSTS - 1), v)
        for k in range(GHOSTS):
            t.q[v][k] = ghost_value(zone, 0, GHOSTS - 1 - k, v) if t.at_end[0] else t.halo[v][k]
            t.halo[v][k] = source[t.cells - GHOSTS + k]


cdef inline void place_tile(Tile* t, const Zone* zone) noexcept nogil:
    """The radii and speeds of the points of a mapped grid."""
    place_points(zone, t.first_cell + 0.5 - GHOSTS, padded_points(t), t.radius, t.w)


cdef inline void load_geometry(Tile* t, const Zone* zone, int alpha) noexcept nogil:
    cdef Py_ssize_t k
    cdef Line line = even_line(zone)
    cdef double x = t.first_cell
    if not zone.mapped:
        for k in range(padded_points(t)):
            t.radius[k] = along(line, x + ramp[k] + (0.5 - GHOSTS))
            t.area[k] = area_at(alpha, t.radius[k])
            t.face_area[k] = area_at(alpha, along(line, x + ramp[k]))
        return
    place_tile(t, zone)
    place_points(zone, x, padded_points(t), t.face_area, NULL)
    for k in range(padded_points(t)):
        t.area[k], t.face_area[k] = area_at(alpha, t.radius[k]), area_at(alpha, t.face_area[k])


cdef inline Pass load_grid(Tile* t, const Method* method, const Zone* zone) noexcept nogil:
    cdef Py_ssize_t k
    cdef double inverse_width
    # Method One differences planar fluxes and leaves the geometry to a source.
    load_geometry(t, zone, 0 if method.scheme == METHOD_ONE else zone.alpha)
    if method.scheme == METHOD_ONE:
        inverse_width = 1.0 / uniform_width(zone)
        for k in range(padded_points(t)):
            t.gain[k] = inverse_width
    elif not zone.mapped:
        copy_vectors(t.gain, zone.gain + t.first_cell, padded_points(t))
