# The characteristic fields at a face, from Roe's average: 0 is u - c, 1 is u, 2 is u + c.

from libc.math cimport fabs, sqrt

from kernels.arithmetic cimport face_mean, larger, smaller
from kernels.machine cimport Pass
from kernels.runs cimport Run, length
from kernels.tile cimport Tile, WIDTH
from kernels.weno cimport Slopes, Weights
from materials.laws cimport as_simple, is_simple
from materials.material cimport Material

cdef struct Row:
    # A left eigenvector.
    double mass, momentum, energy

cdef enum:
    ENTROPY = 1  # of the fields
    CORRECTION = 3  # its place in `Tile.weighed`


cdef inline double contact_secant(const Tile* t, Py_ssize_t j) noexcept nogil:
    """The contact energy that makes a jump at one pressure all entropy, and no sound."""
    cdef double mean = face_mean(t.contact_energy, j), c = face_mean(t.c, j)
    cdef double denser = t.q[0][j + 3] - t.q[0][j + 2], rise = t.p[j + 3] - t.p[j + 2]
    cdef double miss = (
        t.energy[j + 3] - t.energy[j + 2] - rise * t.inverse_gruneisen[j] - mean * denser)
    # It stays near the mean where the jump is mostly sound, or mostly rounding.
    cdef double jump = denser * c * c, noise = 1e-6 * t.stiffness[j + 2]
    return mean + miss * jump * c * c / (jump * jump + rise * rise + noise * noise)


cdef inline Pass average_material(Tile* t, const Material* material, Run run) noexcept nogil:
    cdef Py_ssize_t j
    cdef double gruneisen = as_simple(material).gruneisen, inverse = 1.0 / gruneisen
    if is_simple(material):
        for j in range(length(run)):
            t.face_gruneisen[j], t.inverse_gruneisen[j] = gruneisen, inverse
            t.face_contact_energy[j] = 0.0
        return
    for j in range(length(run)):
        t.face_gruneisen[j] = face_mean(t.gruneisen, j)
        t.inverse_gruneisen[j] = 1.0 / t.face_gruneisen[j]
        t.face_contact_energy[j] = contact_secant(t, j)


cdef inline void set_rows(Tile* t, Py_ssize_t j) noexcept nogil:
    cdef double u = t.face_u[j], unit = t.inverse_scale[j]
    cdef double acoustic = 0.5 * unit * t.inverse_c[j]
    cdef double thermal = t.face_gruneisen[j] * t.inverse_c[j] * acoustic, carried = thermal * u
    cdef double inert = thermal * (0.5 * u * u - t.face_contact_energy[j])
    t.rows[0][0][j], t.rows[0][1][j] = inert + acoustic * u, -acoustic - carried
    t.rows[1][0][j], t.rows[1][1][j] = unit - 2.0 * inert, 2.0 * carried
    t.rows[2][0][j], t.rows[2][1][j] = inert - acoustic * u, acoustic - carried
    t.rows[0][2][j], t.rows[1][2][j], t.rows[2][2][j] = thermal, -2.0 * thermal, thermal


cdef inline void average_face(Tile* t, Py_ssize_t j, double area, bint balanced) noexcept nogil:
    """`area` is a factor that the fields carry, which their scale needs only roughly."""
    # A root of the ratio, not a ratio of roots, keeps a change of units exact.
    cdef double densities = t.q[0][j + 3] * t.inverse_rho[j + 2], ratio = sqrt(densities)
    cdef double total = 1.0 + ratio, jump = t.u[j + 3] - t.u[j + 2], weight = ratio
    # c, u and the scale are still `total` times too large, so that one division serves all.
    cdef double c = (
        total * (t.c[j + 2] * t.c[j + 2] + ratio * t.c[j + 3] * t.c[j + 3])
        + 0.5 * t.face_gruneisen[j] * ratio * jump * jump)
    cdef double u = t.u[j + 2] + ratio * t.u[j + 3]
    if balanced:
        # In cold gas the fields would be ill-conditioned over the stencil's range of velocities.
        c += (4.0 * total * t.strain[j]) * (4.0 * total * t.strain[j])
        # Beyond a density ratio of 9, Roe's weights damp the light cell faster than a step allows.
        weight = smaller(larger(ratio, densities * (1.0 / 3.0)), 3.0 * densities)
    c = sqrt(c)
    cdef double scale = area * ratio * t.q[0][j + 2] * (fabs(u) + c), size = total * c * scale
    cdef double reciprocal = 1.0 / (size * (1.0 + weight))
    cdef double inverse = reciprocal * (1.0 + weight), share = inverse * (c * scale)
    t.face_u[j] = (reciprocal * size) * (t.u[j + 2] + weight * t.u[j + 3])
    t.face_c[j] = share * c
    t.scale[j] = share * scale
    t.inverse_c[j] = (inverse * total * total) * scale
    t.inverse_scale[j] = (inverse * total * total) * c
    set_rows(t, j)


cdef inline Row left_eigenvector(const Tile* t, Py_ssize_t j, Py_ssize_t field) noexcept nogil:
    return Row(t.rows[field][0][j], t.rows[field][1][j], t.rows[field][2][j])


cdef inline double project(Row row, const double* v, double onto) noexcept nogil:
    """`v` points into the first of three arrays. Adding to an `onto` of -0.0 costs nothing."""
    return onto + row.mass * v[0] + row.momentum * v[WIDTH] + row.energy * v[2 * WIDTH]


cdef inline Slopes project_slopes(Row row, const double* v, Slopes onto) noexcept nogil:
    return Slopes(
        project(row, v, onto.d0), project(row, v + 1, onto.d1), project(row, v + 2, onto.d2),
        project(row, v + 3, onto.d3), project(row, v + 4, onto.d4))


cdef inline Slopes no_slopes() noexcept nogil:
    return Slopes(-0.0, -0.0, -0.0, -0.0, -0.0)


cdef inline void keep_weights(
    double* weighed, Py_ssize_t j, Weights left, Weights right
) noexcept nogil:
    weighed[j], weighed[2 * WIDTH + j] = left.outer, right.outer
    weighed[WIDTH + j] = left.middle - right.middle


cdef inline double acoustic_coefficient(const Tile* t, Py_ssize_t j, Py_ssize_t k) noexcept nogil:
    return t.weighed[0][k][j] + t.weighed[2][k][j]


cdef inline double acoustic_correction(
    const Tile* t, Py_ssize_t j, const double* third
) noexcept nogil:
    """The WENO correction under the mean of the four acoustic sets of weights."""
    return 0.25 * (
        acoustic_coefficient(t, j, 1) * third[1] - acoustic_coefficient(t, j, 0) * third[0]
        + acoustic_coefficient(t, j, 2) * third[2])


cdef inline void combine_fields(Tile* t, Py_ssize_t j) noexcept nogil:
    """h = the right eigenvectors times half the fields."""
    cdef double u = t.face_u[j], c = t.face_c[j], half = 0.5 * t.scale[j]
    cdef double inward = t.weighed[0][<int>CORRECTION][j]
    cdef double outward = t.weighed[2][<int>CORRECTION][j]
    cdef double sound = half * (inward + outward), swing = half * c * (outward - inward)
    cdef double total = sound + half * t.weighed[1][<int>CORRECTION][j]
    t.h[0][j] = total
    t.h[1][j] = u * total + swing
    t.h[2][j] = (
        u * (0.5 * u * total + swing) + t.inverse_gruneisen[j] * c * c * sound
        + t.face_contact_energy[j] * total)
