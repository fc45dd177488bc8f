# A tile: the working arrays for a run of faces, small enough to stay in cache.
#
# Face j lies between points j + 2 and j + 3. Points 3 to faces + 1 are the tile's own cells, and
# the three on each side are its halo. Loops run over whole vectors; the padding repeats the last
# point.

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

cdef struct Seam:
    # The fluxes of a face that two tiles share.
    double[CHANNELS] h
    double[2] push

cdef struct Tile:
    # At points.
    double[4][WIDTH] q  # conserved variables per volume, then the volume
    double[WIDTH] inverse_rho
    double[WIDTH] u
    double[WIDTH] p
    double[WIDTH] c
    double[WIDTH] heat  # as in `Thermo`
    double[WIDTH] radius
    double[WIDTH] area
    double[WIDTH] w  # grid speed
    double[WIDTH] gain  # from a flux difference to a rate per volume
    double[CHANNELS][WIDTH] carried  # A (F - w U) without the pressure; A w; A p
    # At points, unless the material is a stiffened gas.
    double[WIDTH] energy  # internal, per volume
    double[WIDTH] stiffness
    double[WIDTH] gruneisen
    double[WIDTH] contact_energy  # d energy / d rho at constant pressure
    # At points, where the flow is rough.
    double[3][WIDTH] flux
    double[3][WIDTH] speed  # of each field, relative to the grid
    double[3][WIDTH] split  # the state in the paper's flux splitting
    double[3][WIDTH] flux_slope
    double[3][WIDTH] q_slope
    double[CHANNELS][WIDTH] third  # third differences of `carried`, with A p in the momentum
    double[WIDTH] contrast
    double[WIDTH] third_rho
    double[WIDTH] third_u
    double[WIDTH] third_p
    double[WIDTH] third_area
    double[WIDTH] kept  # the heat of which the limiter keeps a part
    double[WIDTH] dense  # and the density
    # At faces.
    double[WIDTH] face_area
    double[WIDTH] least_damping
    double[WIDTH] stirring  # the share of c that is added to the entropy field's speed
    double[WIDTH] epsilon
    double[WIDTH] strain  # the steady velocity difference of cold gas
    double[WIDTH] credit  # the heat that the limiter lets a half state owe
    double[WIDTH] thinnest  # the least density of the stencil
    double[WIDTH] face_u
    double[WIDTH] face_c
    double[WIDTH] inverse_c
    double[WIDTH] face_gruneisen
    double[WIDTH] inverse_gruneisen
    double[WIDTH] face_contact_energy
    double[WIDTH] scale  # a mass flux, which makes the fields dimensionless
    double[WIDTH] inverse_scale
    double[3][WIDTH] field  # each field's WENO correction
    double[3][3][WIDTH] coefficients  # each field's, of T0, T1 and T2
    double[CHANNELS][WIDTH] h  # numerical fluxes
    double[2][WIDTH] push  # momentum flux less the cell's own pressure, for the left and right cell
    double[WIDTH] scratch
    double[4][VECTOR] halo  # cells that the tile before may already have overwritten
    Seam first_face  # of the zone
    Seam last_face  # of the tile before
    Py_ssize_t first_cell
    int cells
    int faces
    int padded_faces
    int padded_points
    bint[2] at_end
    bint smooth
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
