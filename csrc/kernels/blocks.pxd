# The kernels on bare arrays, for discretizations written in Python.

from libc.math cimport fabs
from libc.string cimport memset

from kernels.arithmetic cimport central4, larger
from kernels.records cimport GHOSTS, Guard, Kernels, METHOD_ONE, Method, Report, Zone
from kernels.weno cimport (
    JIANG_SHU, left_correction_of, left_weights, relative_epsilon, right_correction_of,
    right_weights, slopes_of)
from materials.material cimport Material


cdef inline void reconstruct(
    const double* values, Py_ssize_t faces, double epsilon, double* left, double* right
) noexcept nogil:
    cdef Py_ssize_t j
    cdef int k
    cdef double size, scaled
    cdef const double* v
    for j in range(faces):
        v = values + j
        size = 1e-300
        for k in range(5):
            size = larger(size, fabs(v[k + 1] - v[k]))
        scaled = relative_epsilon(epsilon, 1.0 / size)
        left[j] = central4(v) + left_correction_of(
            left_weights(JIANG_SHU, slopes_of(v, 1.0 / size), scaled), slopes_of(v, 1.0))
        right[j] = central4(v) + right_correction_of(
            right_weights(JIANG_SHU, slopes_of(v, 1.0 / size), scaled), slopes_of(v, 1.0))


cdef inline Py_ssize_t characteristic_fluxes(
    const Kernels* kernels, const double* cells, const double* ghosts, Py_ssize_t count,
    const Material* material, double epsilon, double* out
) noexcept nogil:
    """`ghosts` is indexed by end, layer (nearest first) and variable. Returns a bad cell, or -1."""
    cdef Method method = Method(METHOD_ONE, epsilon, 2, False, False)
    cdef Zone zone
    cdef Report report
    cdef Py_ssize_t j
    cdef int side, layer, v
    memset(&zone, 0, sizeof(Zone))
    zone.cells, zone.variables, zone.material = count, 3, material
    zone.edges[1].position = 1.0
    for side in range(2):
        for layer in range(GHOSTS):
            for v in range(3):
                zone.edges[side].ghosts[layer][v] = ghosts[(side * GHOSTS + layer) * 3 + v]
    zone.face_fluxes = out
    kernels.sweep(&method, &zone, cells, Guard(0.0, False, False), NULL, &report)
    # The kernels' pressure includes the offset.
    for j in range(count + 1):
        out[count + 1 + j] -= material.offset
    return report.bad_cell
