# A tile: the working arrays for a run of faces, small enough to stay in cache.
#
# Face j lies between points j + 2 and j + 3. Points 3 to faces + 1 are the tile's own cells, and
# the three on each side are its halo. Loops run over whole vectors; the padding repeats the last
# point.

from libc.math cimport INFINITY, fabs, sqrt

from grid.closure cimport CLOSURE_FACES
from grid.placement cimport place_points
from kernels.arithmetic cimport area_at, larger
from kernels.records cimport GHOSTS, Zone

cdef enum:
    VECTOR = 8
    TILE_FACES = 64
    WIDTH = TILE_FACES + VECTOR
    STENCIL_TAIL = 4  # the differences that the last face needs beyond its own

cdef enum Channel:
    MASS
    MOMENTUM
    ENERGY
    VOLUME
    PRESSURE
    CHANNELS

cdef struct Tile:
    # At points.
    double[4][WIDTH] q  # conserved variables per volume, then the volume
    double[WIDTH] inverse_rho
    double[WIDTH] u
    double[WIDTH] p
    double[WIDTH] c
    double[WIDTH] radius
    double[WIDTH] area
    double[WIDTH] w  # grid speed
    double[WIDTH] gain  # from a flux difference to a rate per volume
    double[CHANNELS][WIDTH] carried  # A (F - w U) without the pressure; A w; A p
    double[3][WIDTH] flux
    double[3][WIDTH] speed  # of each field, relative to the grid
    double[3][WIDTH] split  # the state in the paper's flux splitting
    double[3][WIDTH] flux_slope
    double[3][WIDTH] q_slope
    double[CHANNELS][WIDTH] third  # third differences of `carried`, with A p in the momentum
    double[WIDTH] heat  # the internal energy of which the limiter keeps a part
    double[WIDTH] contrast
    double[WIDTH] third_rho
    double[WIDTH] third_u
    double[WIDTH] third_p
    double[WIDTH] third_area
    # At faces.
    double[WIDTH] face_area
    double[WIDTH] least_damping
    double[WIDTH] epsilon
    double[WIDTH] strain  # the steady velocity difference of cold gas
    double[WIDTH] credit  # the heat that the limiter lets a half state owe
    double[WIDTH] thinnest  # the least density of the stencil
    double[WIDTH] face_u
    double[WIDTH] face_c
    double[WIDTH] inverse_c
    double[WIDTH] scale  # a mass flux, which makes the fields dimensionless
    double[WIDTH] inverse_scale
    double[3][WIDTH] field  # each field's WENO correction
    double[3][3][WIDTH] coefficients  # each field's, of T0, T1 and T2
    double[CHANNELS][WIDTH] h  # numerical fluxes
    double[2][WIDTH] push  # momentum flux less the cell's own pressure, for the left and right cell
    double[WIDTH] scratch
    double[4][VECTOR] halo  # cells that the tile before may already have overwritten
    Py_ssize_t first_cell
    int cells
    int faces
    int padded_faces
    int padded_points
    bint[2] at_end
    bint strained


cdef inline double face_largest(const double* v, int j) noexcept nogil:
    return larger(v[j + 2], v[j + 3])


cdef inline double face_mean(const double* v, int j) noexcept nogil:
    return 0.5 * (v[j + 2] + v[j + 3])


cdef inline bint next_tile(Tile* t, const Zone* zone) noexcept nogil:
    """Move on, from `first_cell` = `cells` = 0. A closure never straddles two tiles."""
    cdef Py_ssize_t left
    t.first_cell += t.cells
    left = zone.cells - t.first_cell
    if left == 0:
        return False
    t.cells = <int>min(left, TILE_FACES - 1)
    if 0 < left - t.cells < CLOSURE_FACES:
        t.cells -= VECTOR
    t.faces = t.cells + 1
    t.padded_faces = (t.faces + VECTOR - 1) & -VECTOR
    t.padded_points = t.padded_faces + VECTOR
    t.at_end[0] = t.first_cell == 0
    t.at_end[1] = t.cells == left
    return True


cdef inline double ghost_value(const Zone* zone, int side, int layer, int variable) noexcept nogil:
    return zone.edges[side].ghosts[layer][variable] if variable < VOLUME else 1.0


cdef inline void load_state(Tile* t, const Zone* zone, const double* state) noexcept nogil:
    cdef int v, k
    cdef int stored = t.cells if t.at_end[1] else t.cells + GHOSTS
    cdef const double* source
    cdef double last
    for v in range(zone.variables):
        source = state + zone.offset + v * zone.cells + t.first_cell
        for k in range(GHOSTS):
            t.q[v][k] = ghost_value(zone, 0, GHOSTS - 1 - k, v) if t.at_end[0] else t.halo[v][k]
        for k in range(stored):
            t.q[v][GHOSTS + k] = source[k]
        for k in range(GHOSTS):
            t.halo[v][k] = source[t.cells - GHOSTS + k]
        if t.at_end[1]:
            for k in range(GHOSTS):
                t.q[v][GHOSTS + t.cells + k] = ghost_value(zone, 1, k, v)
        last = t.q[v][t.cells + 2 * GHOSTS - 1]
        for k in range(t.cells + 2 * GHOSTS, t.padded_points):
            t.q[v][k] = last


cdef inline void make_primitive(
    Tile* t, int k, double gamma, double p_inf, bint mapped
) noexcept nogil:
    # Callers put this in a loop with other arithmetic, which then overlaps its division and root.
    cdef int v
    if mapped:
        t.gain[k] = 1.0 / t.q[<int>VOLUME][k]
        for v in range(3):
            t.q[v][k] *= t.gain[k]
    t.inverse_rho[k] = 1.0 / t.q[0][k]
    t.q[2][k] -= p_inf
    t.u[k] = t.q[1][k] * t.inverse_rho[k]
    t.p[k] = (gamma - 1.0) * (t.q[2][k] - 0.5 * t.q[1][k] * t.u[k])
    t.c[k] = sqrt(fabs(gamma * t.p[k] * t.inverse_rho[k]))


cdef inline bint admissible(const Tile* t, int k, double least_p, bint mapped) noexcept nogil:
    return (
        (t.q[0][k] > 0.0) & (t.p[k] > least_p) & (t.c[k] > 0.0) & (t.c[k] < INFINITY)
        & ((not mapped) | (t.gain[k] > 0.0)))


cdef inline double stage_allowance(const Tile* t, int k) noexcept nogil:
    cdef double du = larger(
        fabs(t.u[k] - t.u[max(k - 1, 0)]), fabs(t.u[min(k + 1, t.padded_points - 1)] - t.u[k]))
    return t.q[0][k] * du * du


cdef inline Py_ssize_t find_bad_cell(
    const Tile* t, const Zone* zone, bint lenient, bint mapped
) noexcept nogil:
    """The first cell whose density, pressure or volume is not positive and finite, or -1."""
    cdef int k
    cdef long long good = 0
    cdef double least_p = 0.0
    for k in range(t.padded_points):
        good += admissible(t, k, 0.0, mapped)
    if good == t.padded_points:
        return -1
    for k in range(t.cells + 2 * GHOSTS):
        if lenient:
            least_p = -(zone.gamma - 1.0) * stage_allowance(t, k)
        if not admissible(t, k, least_p, mapped):
            return min(max(t.first_cell + k - GHOSTS, 0), zone.cells - 1)
    return -1


cdef inline void place_tile(Tile* t, const Zone* zone, bint mapped) noexcept nogil:
    cdef double x = t.first_cell + 0.5 - GHOSTS
    if mapped:
        place_points(zone, x, t.padded_points, t.radius, t.w)
    else:
        place_points(zone, x, t.padded_points, t.radius, NULL)


cdef inline void load_areas(Tile* t, const Zone* zone, int alpha) noexcept nogil:
    cdef int k
    for k in range(t.padded_points):
        t.area[k] = area_at(alpha, t.radius[k])
    place_points(zone, t.first_cell, t.padded_faces, t.face_area, NULL)
    for k in range(t.padded_faces):
        t.face_area[k] = area_at(alpha, t.face_area[k])
