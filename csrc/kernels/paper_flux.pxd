# The face fluxes of Methods One, Two and Three of Wang & Johnsen.

from libc.math cimport fabs

from kernels.arithmetic cimport central4, stencil_largest, third_difference
from kernels.characteristics cimport (
    CORRECTION, Row, acoustic_correction, average_face, average_material, combine_fields,
    keep_weights, left_eigenvector, no_slopes, project_slopes)
from kernels.machine cimport Column, Pass
from kernels.primitives cimport make_primitives
from kernels.records cimport METHOD_THREE, METHOD_TWO, Method, PRESSURE, Zone
from kernels.runs cimport first_faces, whole_vectors
from kernels.tile cimport STENCIL_TAIL, Tile, WIDTH, padded_faces, padded_points, whole_tile
from kernels.weno cimport (
    JIANG_SHU, PRINTED, Slopes, Weights, left_correction_of, left_weights, relative_epsilon,
    right_correction_of, right_weights, slopes_plus)


cdef inline void paper_points(Tile* t, const Method* method, const Zone* zone) noexcept nogil:
    """The flux, and the state that the splitting adds to it."""
    cdef Py_ssize_t k, v
    cdef bint weighted = method.scheme == METHOD_THREE, pointwise = method.pointwise_splitting
    cdef double weight, speed, momentum, energy
    make_primitives(t, zone.material, False)
    for k in range(padded_points(t)):
        weight = t.area[k] if weighted else 1.0
        speed = fabs(t.u[k]) + t.c[k]
        momentum = t.q[1][k] * t.u[k]
        energy = (t.q[2][k] + t.p[k]) * t.u[k]
        t.carried[0][k] = t.area[k] * t.q[1][k]
        t.carried[1][k] = t.area[k] * momentum
        t.carried[2][k] = t.area[k] * energy
        t.flux[0][k] = weight * t.q[1][k]
        t.flux[1][k] = weight * (momentum + t.p[k])
        t.flux[2][k] = weight * energy
        t.speed[0][k] = 1.0 if pointwise else speed
        for v in range(3):
            t.split[v][k] = weight * (speed if pointwise else 1.0) * t.q[v][k]


cdef inline void paper_differences(Tile* t, Py_ssize_t k) noexcept nogil:
    cdef int v
    for v in range(3):
        t.flux_slope[v][k] = t.flux[v][k + 1] - t.flux[v][k]
        t.q_slope[v][k] = t.split[v][k + 1] - t.split[v][k]


cdef inline void weigh_by_kind(
    const Tile* t, Py_ssize_t field, double* weighed, int kind, double epsilon
) noexcept nogil:
    cdef Py_ssize_t j
    cdef Row row
    cdef Slopes f, q, rightward, leftward
    cdef Weights left, right
    cdef double scaled_epsilon
    for j in range(padded_faces(t)):
        row = left_eigenvector(t, j, field)
        f = project_slopes(row, &t.flux_slope[0][j], no_slopes())
        q = project_slopes(row, &t.q_slope[0][j], no_slopes())
        rightward = slopes_plus(f, t.speed[1][j], q)
        leftward = slopes_plus(f, -t.speed[1][j], q)
        # The split fluxes are not halved, so their indicators are four times too large.
        scaled_epsilon = relative_epsilon(4.0 * epsilon, t.inverse_scale[j])
        left = left_weights(kind, rightward, scaled_epsilon)
        right = right_weights(kind, leftward, scaled_epsilon)
        keep_weights(weighed, j, left, right)
        weighed[CORRECTION * WIDTH + j] = (
            left_correction_of(left, rightward) + right_correction_of(right, leftward))


cdef inline Pass paper_field(
    const Tile* t, Py_ssize_t field, Column weighed, const Method* method
) noexcept nogil:
    if method.weight_power == 2:
        weigh_by_kind(t, field, weighed, JIANG_SHU, method.epsilon)
    else:
        weigh_by_kind(t, field, weighed, PRINTED, method.epsilon)


cdef inline Pass paper_fluxes(Tile* t, const Method* method, const Zone* zone) noexcept nogil:
    """Fill h. Its pressure channel is 0 for One, the face pressure for Two, the area for Three."""
    cdef Py_ssize_t j, v
    cdef double pressure
    cdef double[3] third
    cdef double area = t.area[t.cells + 2] if method.scheme == METHOD_THREE else 1.0
    t.weighted, t.strained = whole_vectors(first_faces(t.faces)), 0
    paper_points(t, method, zone)
    average_material(t, zone.material, whole_tile(t))
    for j in range(padded_faces(t)):
        average_face(t, j, area, False)
        t.speed[1][j] = stencil_largest(&t.speed[0][j])
        paper_differences(t, j)
    for j in range(STENCIL_TAIL):
        paper_differences(t, padded_faces(t) + j)
    for v in range(3):
        paper_field(t, v, t.weighed[v][0], method)
    for j in range(padded_faces(t)):
        combine_fields(t, j)
        for v in range(3):
            t.h[v][j] += central4(&t.flux[v][j])
    if method.scheme == METHOD_TWO:
        for j in range(padded_faces(t)):
            for v in range(3):
                third[v] = third_difference(&t.p[j + v])
            pressure = central4(&t.p[j]) + acoustic_correction(t, j, third)
            t.h[<int>PRESSURE][j] = pressure
            t.h[1][j] -= pressure
            for v in range(3):
                t.h[v][j] *= t.face_area[j]
    elif method.scheme == METHOD_THREE:
        for j in range(padded_faces(t)):
            t.h[<int>PRESSURE][j] = central4(&t.area[j])
    else:
        for j in range(padded_faces(t)):
            t.h[<int>PRESSURE][j] = 0.0
