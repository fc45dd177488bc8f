# Bicubic Hermite patches through the nodes of a table. Neighbours share their slopes, so the
# pressure has a continuous gradient, and the sound speed no jumps.

from libc.math cimport NAN, fabs, isnan
from libc.stdlib cimport calloc, free

from materials.material cimport Axis, Patch, Table

cdef enum:
    SLOPE_NODES = 5


cdef inline bint create_axis(Axis* axis, const double* knots, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t i
    axis.intervals = count - 1
    axis.knots = <double*>calloc(2 * count, sizeof(double))
    if axis.knots == NULL:
        return False
    axis.inverse_widths = axis.knots + count
    for i in range(count):
        axis.knots[i] = knots[i]
    for i in range(count - 1):
        axis.inverse_widths[i] = 1.0 / (knots[i + 1] - knots[i])
    return True


cdef inline bint is_useful(
    double centre, const double* knot, const double* value, Py_ssize_t stride, int step
) noexcept nogil:
    """Whether the next node is neither a hole, nor so close to this one as to amplify noise."""
    return (
        not isnan(value[step * stride])
        and 20.0 * fabs(knot[step] - knot[0]) > fabs(knot[0] - centre))


cdef inline double slope_at(
    const double* knots, Py_ssize_t count, const double* values, Py_ssize_t stride, Py_ssize_t i
) noexcept nogil:
    """The slope of the polynomial through the nearest nodes that no hole cuts off from node i."""
    cdef double[SLOPE_NODES] x, differences
    cdef double slope = 0.0, product = 1.0
    cdef Py_ssize_t low = i, high = i, node = i
    cdef bint can_fall, can_rise
    cdef int n, k
    for n in range(SLOPE_NODES):
        # Newton's form, a node at a time: differences[k] spans nodes k to n.
        x[n], differences[n] = knots[node], values[node * stride]
        for k in range(n - 1, -1, -1):
            differences[k] = (differences[k + 1] - differences[k]) / (x[n] - x[k])
        if n > 0:
            slope += product * differences[0]
            product *= x[0] - x[n]
        can_fall = low > 0 and is_useful(x[0], knots + low, values + low * stride, stride, -1)
        can_rise = high < count - 1 and is_useful(
            x[0], knots + high, values + high * stride, stride, 1)
        if can_fall and (i - low <= high - i or not can_rise):
            node = low = low - 1
        elif can_rise:
            node = high = high + 1
        else:
            return slope if n > 0 else NAN
    return slope


cdef inline void hermite_to_powers(double* v, int stride) noexcept nogil:
    """From the value and slope at 0 and the value and slope at 1 to a cubic's coefficients."""
    cdef double rise = v[2 * stride] - v[0]
    cdef double early = rise - v[stride], late = v[3 * stride] - rise
    v[2 * stride] = 2.0 * early - late
    v[3 * stride] = late - early


cdef inline void fit_patch(
    Patch* patch, const Table* table, const double** derivatives, Py_ssize_t i, Py_ssize_t j
) noexcept nogil:
    """`derivatives` are the nodes' values, their slopes in e, in rho, and in both."""
    cdef double* c = <double*>patch
    cdef int a, b
    for a in range(4):
        for b in range(4):
            c[4 * a + b] = (
                derivatives[2 * (a & 1) + (b & 1)][(i + (a >> 1)) * table.e_count + j + (b >> 1)]
                * (table.rho[i + 1] - table.rho[i] if a & 1 else 1.0)
                * (table.e[j + 1] - table.e[j] if b & 1 else 1.0))
    for a in range(4):
        hermite_to_powers(c + 4 * a, 1)
    for b in range(4):
        hermite_to_powers(c + b, 4)
    if isnan(c[15]):
        for a in range(16):
            c[a] = NAN


cdef inline Patch* create_patches(const Table* table, const double* values) noexcept nogil:
    """NULL if memory runs out."""
    cdef Py_ssize_t rows = table.rho_count, columns = table.e_count, nodes = rows * columns, i, j
    cdef Patch* patches = <Patch*>calloc((rows - 1) * (columns - 1), sizeof(Patch))
    cdef double* slopes = <double*>calloc(nodes, 3 * sizeof(double))
    cdef const double* derivatives[4]
    cdef int k
    if patches == NULL or slopes == NULL:
        free(patches)
        free(slopes)
        return NULL
    derivatives[0] = values
    for k in range(3):
        derivatives[k + 1] = slopes + k * nodes
    for i in range(rows):
        for j in range(columns):
            slopes[i * columns + j] = slope_at(table.e, columns, values + i * columns, 1, j)
    for k in range(2):
        for i in range(rows):
            for j in range(columns):
                slopes[(k + 1) * nodes + i * columns + j] = slope_at(
                    table.rho, rows, derivatives[k] + j, columns, i)
    for i in range(rows - 1):
        for j in range(columns - 1):
            fit_patch(&patches[i * (columns - 1) + j], table, derivatives, i, j)
    free(slopes)
    return patches
