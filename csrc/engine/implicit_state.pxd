# What implicit steps work with. All of it is allocated with the engine.
#
# Newton's matrix is a band in the cells' values, with a border: the positions of the surfaces that
# move, whose speeds move every cell, and the far gas's drifts. A cell's volume follows the border
# alone, so the band's unknowns are the changes of V (rho, rho u, E) at a constant volume.

from libc.stdlib cimport calloc, free

from ends.extrapolation cimport TREND_CELLS
from engine.setup cimport (
    FAR_DRIFT, PERIODIC, POSITION, Setup, cell_count, end_moves, has_far_gas, stencil_reach)
from grid.closure cimport CLOSURE_FACES
from kernels.band cimport Band, Block, Triple, Vector
from kernels.records cimport Zone

cdef struct Control:
    # Like `Memory` it holds doubles only, and is stored.
    double steps
    double rejected
    double jacobians
    double next_step  # 0 before the first
    double last_step  # the length of the step that Z is from; 0 if that was not the latest
    double last_error
    double factored_step  # the length that the factors are for
    double jacobian_age  # 1 + the steps since it was made; 0 if a new one is wanted
    double slowness  # Newton's error over its last correction
    double short_steps  # in a row, that were not worth their cost
    double wait  # explicit steps before the next try
    double patience  # the last such wait
    double coarsening  # how often the history's rows within steps have been halved

cdef struct Unknown:
    # Where a row of the band is in a state vector, and how its errors are weighed.
    Py_ssize_t first
    Py_ssize_t stride
    int zone
    bint mapped
    double[3] q
    double[3][3] weights  # from a change at constant volume to those of rho, u and p, scaled

cdef struct BorderPart:
    # One cell's share of one unknown of the border.
    double[4] by_value  # of the cell's rates at constant volume, and of its volume's
    double[4] by_speed
    double[3] on_rate  # the cell's effect on that unknown's rate

cdef struct Implicit:
    # Stored, in the engine's extras; so is the band's Jacobian.
    Control* control
    double* changes  # Z
    BorderPart* parts  # a row of cells for each unknown of the border
    double* corner  # the effects of the border on its own rates
    # The rest is made again when needed.
    Band band
    Unknown* unknowns
    int borders
    int* border  # which scalars they are
    int colours
    double factored_step
    Vector* responses  # the band's solution for each column of the border
    Triple* schur  # the inverse of what is left of the corner
    Triple* border_values
    Vector* solution
    Triple* correction  # of a whole state vector
    double* rates  # at the three stages
    double* start_rate
    double* trial  # Z of the step in progress
    double* speeds  # of the surfaces, while the Jacobian holds them fixed
    double* zone_sums
    double amplitude


cdef inline Py_ssize_t row_of(const Setup* setup, Py_ssize_t cell) noexcept nogil:
    """Periodic cells are interleaved from both ends, which keeps their band narrow."""
    cdef Py_ssize_t cells = setup.layers[0].cells
    if setup.boundaries[0].kind != PERIODIC:
        return cell
    return 2 * cell if 2 * cell < cells else 2 * (cells - 1 - cell) + 1


cdef inline Py_ssize_t reach_back(const Setup* setup, int z, Py_ssize_t i) noexcept nogil:
    """How many rows before it a cell is coupled with, in either direction."""
    cdef Py_ssize_t reach = stencil_reach(&setup.layers[z]), cells = setup.layers[z].cells
    cdef Py_ssize_t depth = reach + CLOSURE_FACES - 1, across = 0
    if setup.boundaries[0].kind == PERIODIC:
        return 2 * reach + 1
    # All the cells of an end feed its closure. Across an interface, those that the ghosts reach
    # depend on those that the ghosts are made from.
    if z > 0 and i < max(reach, TREND_CELLS):
        across = stencil_reach(&setup.layers[z - 1])
        across = max(across, TREND_CELLS) if i < reach else across
    return max(reach, i + across if i < depth else 0, i - (cells - depth))


cdef inline Py_ssize_t shape_band(const Setup* setup, Implicit* implicit) noexcept nogil:
    """Returns the number of blocks."""
    cdef Band* band = &implicit.band
    cdef Py_ssize_t i, row = 0, blocks = 0
    cdef int z
    for z in range(setup.zones):
        for i in range(setup.layers[z].cells):
            band.first[row] = max(row - reach_back(setup, z, i), 0)
            row += 1
    for row in range(band.rows - 2, -1, -1):
        band.first[row] = min(band.first[row], band.first[row + 1])
    i = 0
    for row in range(band.rows):
        while i + 1 < band.rows and band.first[i + 1] <= row:
            i += 1
        band.last[row], band.origin[row] = i, blocks - band.first[row]
        blocks += i - band.first[row] + 1
        implicit.colours = max(implicit.colours, <int>(i - band.first[row] + 1))
    return blocks


cdef inline void* new_block(Py_ssize_t count, size_t size, bint* failed) noexcept nogil:
    cdef void* block = calloc(max(count, 1), size)
    failed[0] |= block == NULL
    return block


cdef inline void list_unknowns(
    const Setup* setup, const Zone* zones, Implicit* implicit
) noexcept nogil:
    cdef Py_ssize_t i, cell = 0
    cdef int z, side
    cdef Unknown* unknown
    for z in range(setup.zones):
        for i in range(zones[z].cells):
            unknown = &implicit.unknowns[row_of(setup, cell + i)]
            unknown.first, unknown.stride = zones[z].offset + i, zones[z].cells
            unknown.zone, unknown.mapped = z, zones[z].mapped
        cell += zones[z].cells
    for z in range(setup.zones + 1):
        if 0 < z < setup.zones or end_moves(setup, z > 0):
            implicit.border[implicit.borders] = POSITION + z
            implicit.borders += 1
    for side in range(2):
        if has_far_gas(setup, side) and setup.alpha > 0:
            implicit.border[implicit.borders] = FAR_DRIFT + side
            implicit.borders += 1


cdef inline Py_ssize_t create_implicit(
    Implicit* implicit, const Setup* setup, const Zone* zones, Py_ssize_t size
) noexcept nogil:
    """Returns the numbers that `place_implicit` needs besides the control, or -1 for no memory."""
    cdef Band* band = &implicit.band
    cdef Py_ssize_t rows = cell_count(setup)
    cdef bint failed = False
    band.rows = rows
    band.first = <Py_ssize_t*>new_block(3 * rows, sizeof(Py_ssize_t), &failed)
    implicit.unknowns = <Unknown*>new_block(rows, sizeof(Unknown), &failed)
    implicit.border = <int*>new_block(setup.zones + 3, sizeof(int), &failed)
    if failed:
        return -1
    band.last, band.origin = band.first + rows, band.first + 2 * rows
    list_unknowns(setup, zones, implicit)
    cdef Py_ssize_t blocks = shape_band(setup, implicit), borders = implicit.borders
    band.factors = <Block*>new_block(blocks, sizeof(Block), &failed)
    implicit.solution = <Vector*>new_block((borders + 1) * rows, sizeof(Vector), &failed)
    implicit.correction = <Triple*>new_block(
        size + (borders + 2) * borders, sizeof(Triple), &failed)
    implicit.rates = <double*>new_block(7 * size + 4 * setup.zones + 1, sizeof(double), &failed)
    if failed:
        return -1
    implicit.responses = implicit.solution + rows
    implicit.schur = implicit.correction + size
    implicit.border_values = implicit.schur + borders * borders
    implicit.trial = implicit.rates + 3 * size
    implicit.start_rate = implicit.trial + 3 * size
    implicit.speeds = implicit.start_rate + size
    implicit.zone_sums = implicit.speeds + setup.zones + 1
    cdef Py_ssize_t column = rows * (sizeof(BorderPart) // sizeof(double)) + borders
    return 3 * size + borders * column + 9 * blocks


cdef inline void place_implicit(Implicit* implicit, double* stored, Py_ssize_t size) noexcept nogil:
    implicit.changes = stored
    implicit.parts = <BorderPart*>(stored + 3 * size)
    implicit.corner = <double*>(implicit.parts + implicit.borders * implicit.band.rows)
    implicit.band.jacobian = implicit.corner + implicit.borders * implicit.borders


cdef inline void destroy_implicit(Implicit* implicit) noexcept nogil:
    free(implicit.band.first)
    free(implicit.band.factors)
    free(implicit.unknowns)
    free(implicit.border)
    free(implicit.solution)
    free(implicit.correction)
    free(implicit.rates)
