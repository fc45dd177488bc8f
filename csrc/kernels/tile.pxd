# A tile: the working arrays for a run of faces, small enough to stay in cache.
#
# Face j lies between points j + 2 and j + 3. Points 3 to faces + 1 are the tile's own cells, and
# the three on each side are its halo. Loops run over whole vectors; the padding holds the cells
# that follow, or the last ghost.

from grid.closure cimport CLOSURE_FACES
from kernels.machine cimport LANES
from kernels.records cimport CHANNELS, Zone
from kernels.runs cimport Faces, Run, start

cdef enum:
    VECTOR = 8
    TILE_FACES = 64
    WIDTH = TILE_FACES + VECTOR
    STENCIL_TAIL = 4  # the differences that the last face needs beyond its own
    STIRRED_FACES = 2

cdef struct Seam:
    # The fluxes of one face.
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
    double[WIDTH] stiffness  # rho c^2
    double[WIDTH] radius
    double[WIDTH] area
    double[WIDTH] w  # grid speed
    double[WIDTH] gain  # from a flux difference to a rate per volume
    double[CHANNELS][WIDTH] carried  # A (F - w U) without the pressure; A w; A p
    double[WIDTH] unevenness  # the size of the fourth differences, as a pressure
    # At points, unless the material is a stiffened gas.
    double[WIDTH] energy  # internal, per volume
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
    double[WIDTH] third_p
    double[WIDTH] third_area
    double[WIDTH] kept  # the heat of which the limiter keeps a part
    double[WIDTH] dense  # and the density
    # At faces.
    double[WIDTH] face_area
    double[WIDTH] least_damping
    double[WIDTH] stirring  # what is added to the entropy field's speed
    double[WIDTH] epsilon
    double[WIDTH] strain  # the steady velocity difference of cold gas
    double[WIDTH] credit  # the heat that the limiter lets a half state owe
    double[WIDTH] face_u
    double[WIDTH] face_c
    double[WIDTH] inverse_c
    double[WIDTH] face_gruneisen
    double[WIDTH] inverse_gruneisen
    double[WIDTH] face_contact_energy
    double[WIDTH] scale  # a mass flux, which makes the fields dimensionless
    double[WIDTH] inverse_scale
    double[3][3][WIDTH] rows  # each field's left eigenvector, in units of the scale
    double[3][4][WIDTH] weighed  # each field's coefficients of T0, T1 and T2, and its correction
    double[CHANNELS][WIDTH] h  # numerical fluxes
    double[2][WIDTH] push  # momentum flux less the cell's own pressure, for the left and right cell
    double[WIDTH] scratch
    double[4][VECTOR] halo  # cells that the tile before may already have overwritten
    Seam first_face  # of the zone
    Seam last_face  # of the tile before
    Py_ssize_t first_cell
    int cells
    int faces
    Py_ssize_t vectors  # of faces
    bint[2] at_end
    Faces weighted  # the vectors that took WENO's weights
    Faces strained  # the vectors of cold gas
    Faces troubled  # the faces that may need the limiter

cdef struct Room:
    Tile tile
    char[64] slack


cdef inline Tile* first_tile(Room* room) noexcept nogil:
    """A tile that starts on a cache line, ready for `next_tile`."""
    cdef Tile* t = <Tile*>((<size_t>room + 63) & ~<size_t>63)
    t.first_cell = t.cells = 0
    return t


cdef inline Py_ssize_t padded_faces(const Tile* t) noexcept nogil:
    return t.vectors * LANES


cdef inline Run whole_tile(const Tile* t) noexcept nogil:
    return Run(0, t.vectors)


cdef inline Py_ssize_t padded_points(const Tile* t) noexcept nogil:
    return t.vectors * LANES + VECTOR


cdef inline Tile* window(Tile* t, Run run) noexcept nogil:
    """The tile's arrays, and nothing else of it, as seen from the start of a run.

    It is for a pass, whose loops then start at 0. Otherwise GCC keeps a pointer for each array.
    """
    return <Tile*>(<double*>t + start(run))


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
    t.vectors = (t.faces + LANES - 1) // LANES
    t.at_end[0] = t.first_cell == 0
    t.at_end[1] = t.cells == left
    return True


cdef inline void save_seam(const Tile* t, Py_ssize_t j, Seam* seam) noexcept nogil:
    cdef int v
    for v in range(<int>CHANNELS):
        seam.h[v] = t.h[v][j]
    seam.push[0], seam.push[1] = t.push[0][j], t.push[1][j]


cdef inline void load_seam(Tile* t, Py_ssize_t j, const Seam* seam) noexcept nogil:
    cdef int v
    for v in range(<int>CHANNELS):
        t.h[v][j] = seam.h[v]
    t.push[0][j], t.push[1][j] = seam.push[0], seam.push[1]
