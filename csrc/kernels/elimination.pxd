# Block LU factors of a band, and solves with them.
#
# There is no pivoting between blocks: the upwind damping makes the matrix positive in the energy
# norm. If it ever failed, Newton's method would not converge, and the step would be shortened.

from kernels.band cimport (
    Band, Block, Quad, Triple, Vector, add_multiple, copy_vector, entry, plus, reciprocal,
    set_entry, times)


cdef inline void add_product(Vector* total, const Block* block, const Vector* x) noexcept nogil:
    add_multiple(total, &block.columns[0], entry(x, 0))
    add_multiple(total, &block.columns[1], entry(x, 1))
    add_multiple(total, &block.columns[2], entry(x, 2))


cdef inline void multiply(Vector* out, const Block* block, const Vector* x) noexcept nogil:
    """`out` may be `x`."""
    cdef Vector total
    cdef int k
    for k in range(3):
        (<Quad*>&total)[k] = (<const Quad*>block)[k] * 0.0
    add_product(&total, block, x)
    copy_vector(out, &total)


cdef inline Triple cofactor(const Block* block, int row, int column) noexcept nogil:
    cdef const Vector* left = &block.columns[(column + 1) % 3]
    cdef const Vector* right = &block.columns[(column + 2) % 3]
    cdef int upper = (row + 1) % 3, lower = (row + 2) % 3
    return plus(
        times(entry(left, upper), entry(right, lower)), -1.0,
        times(entry(right, upper), entry(left, lower)))


cdef inline void invert_negated(Block* block) noexcept nogil:
    cdef Triple[3][3] cofactors
    cdef Triple determinant = Triple(0.0, 0.0, 0.0)
    cdef int row, column
    for row in range(3):
        for column in range(3):
            cofactors[row][column] = cofactor(block, row, column)
        determinant = plus(
            determinant, -1.0, times(entry(&block.columns[0], row), cofactors[row][0]))
    determinant = reciprocal(determinant)
    for row in range(3):
        for column in range(3):
            set_entry(&block.columns[row], column, times(cofactors[row][column], determinant))


cdef inline void load_row(const Band* band, Py_ssize_t i, Triple sigma) noexcept nogil:
    """The blocks hold J, which is minus the matrix, so that every update is an addition."""
    cdef Py_ssize_t j
    cdef int column, k
    cdef Vector* vector
    cdef const double* numbers
    for j in range(band.origin[i] + band.first[i], band.origin[i] + band.last[i] + 1):
        for column in range(3):
            vector, numbers = &band.factors[j].columns[column], band.jacobian + 9 * j + 3 * column
            for k in range(4):
                vector.re[k] = vector.real[k] = numbers[k] if k < 3 else 0.0
                vector.im[k] = 0.0
    for k in range(3):
        vector = &band.factors[band.origin[i] + i].columns[k]
        set_entry(vector, k, plus(entry(vector, k), -1.0, sigma))


cdef inline void factor_band(const Band* band, Triple sigma) noexcept nogil:
    """Leaves each pivot's inverse on the diagonal, and the blocks to its right divided by it."""
    cdef Py_ssize_t i, j, k
    cdef int column
    cdef Block* row
    cdef const Block* above
    cdef Vector total
    for i in range(band.rows):
        row = band.factors + band.origin[i]
        load_row(band, i, sigma)
        for k in range(band.first[i], i):
            above = band.factors + band.origin[k]
            for j in range(k + 1, band.last[k] + 1):
                for column in range(3):
                    copy_vector(&total, &row[j].columns[column])
                    add_product(&total, &row[k], &above[j].columns[column])
                    copy_vector(&row[j].columns[column], &total)
        invert_negated(&row[i])
        for j in range(i + 1, band.last[i] + 1):
            for column in range(3):
                multiply(&row[j].columns[column], &row[i], &row[j].columns[column])


cdef inline void solve_band(const Band* band, Vector* x) noexcept nogil:
    """Replaces the right-hand side by the solution."""
    cdef Py_ssize_t i, j
    cdef const Block* row
    cdef Vector total
    for i in range(band.rows):
        row = band.factors + band.origin[i]
        copy_vector(&total, &x[i])
        for j in range(band.first[i], i):
            add_product(&total, &row[j], &x[j])
        multiply(&x[i], &row[i], &total)
    for i in range(band.rows - 1, -1, -1):
        row = band.factors + band.origin[i]
        copy_vector(&total, &x[i])
        for j in range(band.last[i], i, -1):
            add_product(&total, &row[j], &x[j])
        copy_vector(&x[i], &total)
