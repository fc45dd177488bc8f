# Branch-free point functions and the linear stencils.
#
# A stencil takes a pointer to the first of six points and refers to the face between the third
# and the fourth.


cdef inline double larger(double a, double b) noexcept nogil:
    # Unlike fmax, this is one vector instruction.
    return a if a > b else b


cdef inline double smaller(double a, double b) noexcept nogil:
    return a if a < b else b


cdef inline double squared(double x) noexcept nogil:
    return x * x


cdef inline double area_at(int alpha, double r) noexcept nogil:
    """r^alpha, signed, so that it is smooth through the origin."""
    # Without comparisons, which would keep a loop from vectorising.
    cdef double linear = alpha & 1, square = alpha >> 1
    return (1.0 - linear - square) + r * (linear + r * square)


cdef inline double volume_within(int alpha, double r) noexcept nogil:
    """The integral of `area_at` from 0 to r."""
    return area_at(alpha, r) * r / (alpha + 1.0)


cdef inline double face_largest(const double* v, Py_ssize_t j) noexcept nogil:
    return larger(v[j + 2], v[j + 3])


cdef inline double face_smallest(const double* v, Py_ssize_t j) noexcept nogil:
    return smaller(v[j + 2], v[j + 3])


cdef inline double face_mean(const double* v, Py_ssize_t j) noexcept nogil:
    return 0.5 * (v[j + 2] + v[j + 3])


cdef inline double stencil_largest(const double* v) noexcept nogil:
    return larger(larger(larger(v[0], v[1]), larger(v[2], v[3])), larger(v[4], v[5]))


cdef inline double stencil_smallest(const double* v) noexcept nogil:
    return smaller(smaller(smaller(v[0], v[1]), smaller(v[2], v[3])), smaller(v[4], v[5]))


cdef inline double third_difference(const double* v) noexcept nogil:
    return (v[3] - v[0]) - 3.0 * (v[2] - v[1])


cdef inline double fourth_difference(const double* v) noexcept nogil:
    return (v[0] + v[4]) - 4.0 * (v[1] + v[3]) + 6.0 * v[2]


cdef inline double central4(const double* v) noexcept nogil:
    """The face value whose differences are fourth-order derivatives. Exact for a constant."""
    cdef double near = v[2] + v[3]
    return 0.5 * near + (near - (v[1] + v[4])) * (1.0 / 12.0)


cdef inline double sixth_order_term(double third_before, double third_after) noexcept nogil:
    return (third_after - third_before) * (1.0 / 60.0)


cdef inline double central6(const double* v) noexcept nogil:
    """`central4` with its `sixth_order_term`."""
    cdef double near = v[2] + v[3]
    return (
        0.5 * near + (near - (v[1] + v[4])) * (2.0 / 15.0) + ((v[0] + v[5]) - near) * (1.0 / 60.0))


cdef inline double softened(double change, double size) noexcept nogil:
    """A small change to the eighth order, but never more than half of `size`."""
    cdef double x = change / (0.6 * size + 1e-300)
    x *= x
    x *= x
    return change / (1.0 + x * x)
