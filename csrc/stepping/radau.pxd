# Three-stage Radau IIA: fifth order and L-stable, with its collocation polynomial as dense output
# (Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.8).
#
# Z holds the three stages' changes from the start of the step. W = T^-1 Z splits Newton's system
# into a real one and a complex one.

from kernels.band cimport Triple

cdef enum:
    STAGES = 3


cdef inline double node(int k) noexcept nogil:
    cdef double[STAGES] nodes = [0.15505102572168222, 0.6449489742783178, 1.0]
    return nodes[k]


cdef inline double node_weight(int k) noexcept nogil:
    cdef double[STAGES] weights = [0.37640306270046725, 0.5124858261884216, 1.0 / 9.0]
    return weights[k]


cdef inline double error_weight(int k) noexcept nogil:
    """Of Z / dt, in the embedded estimate of order three."""
    cdef double[STAGES] weights = [-10.048809399827414, 1.382142733160748, -1.0 / 3.0]
    return weights[k]


cdef inline Triple eigenvalues(double dt) noexcept nogil:
    return Triple(3.637834252744496 / dt, 2.681082873627754 / dt, 3.0504301992474123 / dt)


cdef inline Triple decouple(const double* stages, Py_ssize_t size, Py_ssize_t k) noexcept nogil:
    """T^-1 times entry k of three vectors."""
    cdef double a = stages[k], b = stages[size + k], c = stages[2 * size + k]
    cdef double shared = 4.178718591551906 * a + 0.32768282076106153 * b + 0.523376445499449 * c
    return Triple(
        shared, c - shared,
        -0.5028726349457902 * a + 2.5719269498556057 * b - 0.5960392048282253 * c)


cdef inline void add_coupled(
    double* stages, Py_ssize_t size, Py_ssize_t k, Triple w
) noexcept nogil:
    """Add T w to entry k of three vectors."""
    stages[k] += (
        0.09443876248897537 * w.real - 0.14125529502095402 * w.re - 0.030029194105147337 * w.im)
    stages[size + k] += (
        0.25021312296533355 * w.real + 0.2041293522937999 * w.re + 0.38294211275726187 * w.im)
    stages[2 * size + k] += w.real + w.re


cdef inline void dense_weights(double x, double* weights) noexcept nogil:
    """Of the three Z, for the change at the share x of the step."""
    cdef int j, k
    for k in range(STAGES):
        weights[k] = x / node(k)
        for j in range(STAGES):
            if j != k:
                weights[k] *= (x - node(j)) / (node(k) - node(j))


cdef inline void combine(
    double* out, const double* base, const double* stages, Py_ssize_t size, const double* weights
) noexcept nogil:
    cdef Py_ssize_t k
    cdef double a = weights[0], b = weights[1], c = weights[2]
    for k in range(size):
        out[k] = base[k] + (a * stages[k] + b * stages[size + k] + c * stages[2 * size + k])
