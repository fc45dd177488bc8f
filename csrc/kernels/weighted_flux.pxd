# The face fluxes of Balanced where the flow is rough, with WENO's weights.

from libc.math cimport fabs

from kernels.arithmetic cimport (
    central4, face_mean, face_smallest, larger, sixth_order_term, smaller, stencil_largest,
    third_difference)
from kernels.characteristics cimport (
    CORRECTION, ENTROPY, Row, acoustic_correction, average_face, average_material, combine_fields,
    keep_weights, left_eigenvector, no_slopes, project, project_slopes)
from kernels.machine cimport Column, Pass
from kernels.records cimport PRESSURE, VOLUME, Zone
from kernels.runs cimport Faces, Run, length, next_run, start
from kernels.smoothness cimport balanced_epsilon, density_contrast
from kernels.strain cimport Background, judge_by_strain, strain_background, strain_damping
from kernels.tile cimport STENCIL_TAIL, STIRRED_FACES, Tile, VECTOR, WIDTH, window
from kernels.weno cimport (
    Slopes, WENO_Z, Weights, left_weights, right_weights, slopes_at, slopes_plus, third_of)


cdef inline void fluxes_and_speeds(Tile* t, Py_ssize_t k, bint mapped) noexcept nogil:
    cdef double relative = t.u[k] - t.w[k] if mapped else t.u[k]
    if mapped:
        t.flux[0][k] = t.q[1][k]
    t.flux[1][k] = t.q[1][k] * t.u[k] + t.p[k]
    t.flux[2][k] = (t.q[2][k] + t.p[k]) * t.u[k]
    t.speed[0][k] = fabs(relative - t.c[k])
    t.speed[1][k] = fabs(relative)
    t.speed[2][k] = fabs(relative + t.c[k])


cdef inline void take_differences(Tile* t, Py_ssize_t k, bint mapped) noexcept nogil:
    cdef int v
    cdef double force = third_difference(&t.carried[<int>PRESSURE][k])
    for v in range(3):
        t.q_slope[v][k] = t.q[v][k + 1] - t.q[v][k]
    t.flux_slope[0][k] = t.q_slope[1][k]
    for v in range(1, 3):
        t.flux_slope[v][k] = t.flux[v][k + 1] - t.flux[v][k]
    t.third[0][k] = third_difference(&t.carried[0][k])
    t.third[1][k] = third_difference(&t.carried[1][k]) + force
    t.third[2][k] = third_difference(&t.carried[2][k])
    t.third[<int>PRESSURE][k] = force
    t.contrast[k] = density_contrast(t, k)
    t.third_p[k] = third_difference(&t.p[k])
    if mapped:
        t.third[<int>VOLUME][k] = third_difference(&t.carried[<int>VOLUME][k])
        t.third_area[k] = third_difference(&t.area[k])


cdef inline void prepare_run(Tile* t, Run run, double variation, bint mapped) noexcept nogil:
    cdef Py_ssize_t j
    for j in range(length(run) + VECTOR):
        fluxes_and_speeds(t, j, mapped)
    # One loop, so that the differences fill the wait for the average's roots.
    for j in range(length(run)):
        average_face(t, j, 1.0, True)
        take_differences(t, j, mapped)
        t.epsilon[j] = balanced_epsilon(
            variation, t.unevenness[j + 2] + t.unevenness[j + 3], face_smallest(t.stiffness, j))
    for j in range(STENCIL_TAIL):
        take_differences(t, length(run) + j, mapped)


cdef inline Pass prepare_faces(Tile* t, const Zone* zone, Run run) noexcept nogil:
    average_material(t, zone.material, run)
    if zone.mapped:
        prepare_run(t, run, zone.scales.variation, True)
    else:
        prepare_run(t, run, zone.scales.variation, False)


cdef inline double share_of_sound(double mach, double grid_mach) noexcept nogil:
    """A weak shock hardly changes the flux through cells that keep up with it, but is a jump."""
    return smaller(4.0 * mach * mach + larger(1.0 - 2.0 * fabs(grid_mach), 1e-8), 1.0)


cdef inline double damping_share(Weights left, Weights right, double least) noexcept nogil:
    """`least` where the weights are linear, and all of it once they are 4% off."""
    return smaller(
        least + 300.0 * (fabs(left.outer - 1.0 / 30.0) + fabs(right.outer - 1.0 / 30.0)), 1.0)


cdef inline void weigh_run(
    const Tile* t, Run run, Py_ssize_t field, double* weighed, double crossing_rate, bint sound,
    bint mapped, bint strained
) noexcept nogil:
    cdef Py_ssize_t j, k
    cdef Row row
    cdef Slopes f, q, contrast
    cdef Weights left, right
    cdef Background background
    cdef double[3] g
    cdef double speed, w = -0.0, epsilon, damping, f_mean, q_mean, correction
    for j in range(length(run)):
        row = left_eigenvector(t, j, field)
        speed = stencil_largest(&t.speed[field][j])
        contrast = slopes_at(&t.contrast[j]) if sound else no_slopes()
        f = project_slopes(row, &t.flux_slope[0][j], contrast)
        q = project_slopes(row, &t.q_slope[0][j], no_slopes())
        epsilon = t.epsilon[j]
        if strained:
            speed = larger(speed, strain_damping(t, j, crossing_rate))
        if mapped:
            q_mean = project(row, &t.q[0][j + 2], 0.5 * q.d2)
            f_mean = project(row, &t.flux[0][j + 2], 0.5 * (f.d2 - contrast.d2))
            w = face_mean(t.w, j)
            if sound:
                epsilon *= share_of_sound(speed * t.inverse_c[j], w * t.inverse_c[j])
        if strained:
            background = strain_background(t, j, row, mapped)
            f = slopes_plus(f, -1.0, background.flux)
            q = slopes_plus(q, -1.0, background.state)
        left = left_weights(WENO_Z, slopes_plus(f, speed - w if mapped else speed, q), epsilon)
        right = right_weights(WENO_Z, slopes_plus(f, -(speed + w), q), epsilon)
        damping = t.face_area[j] * speed
        if sound:
            damping *= damping_share(left, right, t.least_damping[j])
            keep_weights(weighed, j, left, right)

        for k in range(3):
            g[k] = project(row, &t.third[0][j + k], -background.third[k] if strained else -0.0)
            if mapped:
                # Weights must not act on the geometry, or a uniform state would not stay so.
                g[k] += q_mean * t.third[<int>VOLUME][j + k] - f_mean * t.third_area[j + k]
        correction = (
            (left.middle - right.middle) * g[1] - left.outer * g[0] + right.outer * g[2]
            + damping * (
                (left.middle + right.middle) * third_of(q.d1, q.d2, q.d3)
                - left.outer * third_of(q.d0, q.d1, q.d2)
                - right.outer * third_of(q.d2, q.d3, q.d4)))
        if strained:
            correction += 2.0 * sixth_order_term(background.third[0], background.third[2])
        weighed[CORRECTION * WIDTH + j] = correction


cdef inline void weigh_on_grid(
    const Tile* t, const Zone* zone, Run run, Py_ssize_t field, double* weighed, bint sound,
    bint strained
) noexcept nogil:
    if zone.mapped:
        weigh_run(t, run, field, weighed, zone.scales.crossing_rate, sound, True, strained)
    else:
        weigh_run(t, run, field, weighed, zone.scales.crossing_rate, sound, False, strained)


cdef inline Pass weigh_field(
    const Tile* t, const Zone* zone, Run run, Py_ssize_t field, Column weighed, bint strained
) noexcept nogil:
    if field == ENTROPY and strained:
        weigh_on_grid(t, zone, run, field, weighed, False, True)
    elif field == ENTROPY:
        weigh_on_grid(t, zone, run, field, weighed, False, False)
    elif strained:
        weigh_on_grid(t, zone, run, field, weighed, True, True)
    else:
        weigh_on_grid(t, zone, run, field, weighed, True, False)


cdef inline void add_linear_geometry(Tile* t, Py_ssize_t j) noexcept nogil:
    """Put back, with linear weights, what `weigh_run` took out on a mapped grid."""
    cdef int v
    cdef double area_term = sixth_order_term(t.third_area[j], t.third_area[j + 2])
    cdef double swept_term = sixth_order_term(
        t.third[<int>VOLUME][j], t.third[<int>VOLUME][j + 2])
    for v in range(3):
        t.h[v][j] += face_mean(t.flux[v], j) * area_term - face_mean(t.q[v], j) * swept_term
    t.h[1][j] += face_mean(t.p, j) * (acoustic_correction(t, j, &t.third_area[j]) - area_term)
    t.h[<int>VOLUME][j] = -(central4(&t.carried[<int>VOLUME][j]) + swept_term)


cdef inline Pass assemble_fluxes(Tile* t, Run run, bint mapped) noexcept nogil:
    cdef Py_ssize_t j, v
    for j in range(length(run)):
        combine_fields(t, j)
        for v in range(3):
            t.h[v][j] += central4(&t.carried[v][j])
        t.h[1][j] -= acoustic_correction(t, j, &t.third[<int>PRESSURE][j])
        t.h[<int>PRESSURE][j] = central4(&t.p[j]) + acoustic_correction(t, j, &t.third_p[j])
    if mapped:
        for j in range(length(run)):
            add_linear_geometry(t, j)


cdef inline void weigh_fields(
    Tile* t, const Zone* zone, Faces vectors, bint strained
) noexcept nogil:
    cdef Py_ssize_t field
    cdef Run run = Run(0, 0)
    while next_run(vectors, &run):
        if strained:
            judge_by_strain(window(t, run), run, zone.scales.variation)
        for field in range(3):
            weigh_field(
                window(t, run), zone, run, field, &t.weighed[field][0][start(run)], strained)


cdef inline void weighted_fluxes(Tile* t, const Zone* zone) noexcept nogil:
    """For the vectors of `t.weighted`."""
    cdef double* stirred = &t.speed[<int>ENTROPY][STIRRED_FACES - 1]
    cdef Run run = Run(0, 0)
    while next_run(t.weighted, &run):
        prepare_faces(window(t, run), zone, run)
    if t.weighted & 1 and t.stirring[0] > 0.0:
        # This point is in the stencils of the stirred faces, and of no others.
        stirred[0] = stencil_largest(stirred) + t.stirring[0]
    weigh_fields(t, zone, t.weighted & ~t.strained, False)
    weigh_fields(t, zone, t.strained, True)
    run = Run(0, 0)
    while next_run(t.weighted, &run):
        assemble_fluxes(window(t, run), run, zone.mapped)
