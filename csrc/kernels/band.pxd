# A banded matrix of 3 x 3 blocks, sigma - J, for one real and one complex sigma at once.

cdef extern from *:
    """
    typedef double rf_quad __attribute__((vector_size(32), aligned(8), may_alias));
    """
    # Four doubles that arithmetic takes at once. Compilers do not find this in such short loops.
    ctypedef double Quad "rf_quad"

cdef struct Triple:
    # One number of the real system, and one of the complex system.
    double real, re, im

cdef struct Vector:
    # A cell's three unknowns, padded to a whole SIMD vector.
    double[4] real
    double[4] re
    double[4] im

cdef struct Block:
    Vector[3] columns

cdef struct Band:
    # Row i has the blocks from `first[i]` to `last[i]`, and block (i, j) is at `origin[i] + j`.
    # The pattern is symmetric and its edges never step back, so the factors fit in it.
    Py_ssize_t rows
    Py_ssize_t* first
    Py_ssize_t* last
    Py_ssize_t* origin
    double* jacobian  # nine numbers a block, column by column
    Block* factors


cdef inline Triple times(Triple a, Triple b) noexcept nogil:
    return Triple(a.real * b.real, a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)


cdef inline Triple plus(Triple a, double factor, Triple b) noexcept nogil:
    return Triple(a.real + factor * b.real, a.re + factor * b.re, a.im + factor * b.im)


cdef inline Triple reciprocal(Triple a) noexcept nogil:
    cdef double share = 1.0 / (a.re * a.re + a.im * a.im)
    return Triple(1.0 / a.real, share * a.re, -share * a.im)


cdef inline Triple entry(const Vector* vector, int k) noexcept nogil:
    return Triple(vector.real[k], vector.re[k], vector.im[k])


cdef inline void set_entry(Vector* vector, int k, Triple value) noexcept nogil:
    vector.real[k], vector.re[k], vector.im[k] = value.real, value.re, value.im


cdef inline void add_multiple(Vector* total, const Vector* vector, Triple factor) noexcept nogil:
    cdef Quad* sums = <Quad*>total
    cdef const Quad* parts = <const Quad*>vector
    cdef Quad re = parts[1], im = parts[2]
    sums[0] += parts[0] * factor.real
    sums[1] += re * factor.re - im * factor.im
    sums[2] += re * factor.im + im * factor.re


cdef inline void copy_vector(Vector* target, const Vector* source) noexcept nogil:
    cdef int k
    for k in range(3):
        (<Quad*>target)[k] = (<const Quad*>source)[k]
