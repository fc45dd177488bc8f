# The face fluxes of Balanced where the flow is rough, with WENO's weights.

from libc.math cimport fabs

from kernels.arithmetic cimport (
    central4, larger, sixth_order_term, smaller, stencil_largest, third_difference)
from kernels.characteristics cimport (
    Row, acoustic_correction, average_face, average_material, combine_fields, keep_weights,
    left_eigenvector, project, project_slopes)
from kernels.records cimport GHOSTS, Zone
from kernels.smoothness cimport density_contrast, epsilon_gain, roughness
from kernels.strain cimport Background, strain_background, strain_damping
from kernels.tile cimport PRESSURE, STENCIL_TAIL, Tile, VOLUME, face_mean
from kernels.weno cimport (
    Slopes, WENO_Z, Weights, left_correction, left_weights, right_correction, right_weights,
    slopes_at, slopes_plus, third_of)


cdef inline double balanced_epsilon(const Zone* zone) noexcept nogil:
    return 1e-6 * zone.scales.variation * zone.scales.variation


cdef inline void fluxes_and_speeds(Tile* t, bint mapped) noexcept nogil:
    cdef int k
    cdef double relative
    for k in range(t.padded_points):
        relative = t.u[k] - t.w[k] if mapped else t.u[k]
        t.flux[0][k] = t.q[1][k]
        t.flux[1][k] = t.q[1][k] * t.u[k] + t.p[k]
        t.flux[2][k] = (t.q[2][k] + t.p[k]) * t.u[k]
        t.speed[0][k] = fabs(relative - t.c[k])
        t.speed[1][k] = fabs(relative)
        t.speed[2][k] = fabs(relative + t.c[k])


cdef inline void take_differences(Tile* t, int k, bint mapped) noexcept nogil:
    cdef int v
    cdef double force = third_difference(&t.carried[<int>PRESSURE][k])
    for v in range(3):
        t.flux_slope[v][k] = t.flux[v][k + 1] - t.flux[v][k]
        t.q_slope[v][k] = t.q[v][k + 1] - t.q[v][k]
    t.third[0][k] = third_difference(&t.carried[0][k])
    t.third[1][k] = third_difference(&t.carried[1][k]) + force
    t.third[2][k] = third_difference(&t.carried[2][k])
    t.third[<int>PRESSURE][k] = force
    t.contrast[k] = density_contrast(t, k)
    t.third_rho[k] = third_difference(&t.q[0][k])
    t.third_u[k] = third_difference(&t.u[k])
    t.third_p[k] = third_difference(&t.p[k])
    if mapped:
        t.third[<int>VOLUME][k] = third_difference(&t.carried[<int>VOLUME][k])
        t.third_area[k] = third_difference(&t.area[k])


cdef inline void choose_epsilon(Tile* t, const Zone* zone) noexcept nogil:
    cdef int j
    # The split fluxes are not halved, so their indicators are four times too large.
    cdef double least = 4.0 * balanced_epsilon(zone), per_hundredth = 100.0 / zone.scales.variation
    for j in range(t.padded_faces):
        t.epsilon[j] = least * epsilon_gain(per_hundredth * roughness(t, j))


cdef inline double share_of_sound(double mach, double grid_mach) noexcept nogil:
    """A weak shock hardly changes the flux through cells that keep up with it, but is a jump."""
    return smaller(1.0, 4.0 * mach * mach + larger(1.0 - 2.0 * fabs(grid_mach), 1e-8))


cdef inline double damping_share(Weights left, Weights right, double least) noexcept nogil:
    """`least` where the weights are linear, and all of it once they are 4% off."""
    return smaller(
        1.0, least + 300.0 * (fabs(left.outer - 1.0 / 30.0) + fabs(right.outer - 1.0 / 30.0)))


cdef inline void weigh_field(
    Tile* t, int field, const Zone* zone, bint mapped, bint strained
) noexcept nogil:
    cdef int j
    cdef Row row
    cdef Slopes f, q
    cdef Weights left, right
    cdef Background background
    cdef double speed, epsilon, damping, g0, g1, g2, q0, q1, q2, f_mean, q_mean
    for j in range(t.padded_faces):
        row = left_eigenvector(t, j, field)
        speed = stencil_largest(&t.speed[field][j])
        if field == 1:
            speed += t.stirring[j] * t.c[GHOSTS]
        f = project_slopes(row, &t.flux_slope[0][j])
        q = project_slopes(row, &t.q_slope[0][j])
        if mapped:
            q_mean = project(row, &t.q[0][j + 2]) + 0.5 * q.d2
            f_mean = project(row, &t.flux[0][j + 2]) + 0.5 * f.d2
        if strained:
            background = strain_background(t, j, row, mapped)
            f = slopes_plus(f, -1.0, background.flux)
            q = slopes_plus(q, -1.0, background.state)
            speed = larger(speed, strain_damping(t, j, zone))
        if mapped:
            f = slopes_plus(f, -0.5 * (t.w[j + 2] + t.w[j + 3]), q)
        if field != 1:
            f = slopes_plus(f, 1.0, slopes_at(&t.contrast[j]))
        epsilon = t.epsilon[j]
        if mapped and field != 1:
            epsilon *= share_of_sound(speed * t.inverse_c[j], face_mean(t.w, j) * t.inverse_c[j])
        left = left_weights(WENO_Z, slopes_plus(f, speed, q), epsilon)
        right = right_weights(WENO_Z, slopes_plus(f, -speed, q), epsilon)
        keep_weights(t, j, field, left, right)

        g0 = project(row, &t.third[0][j])
        g1 = project(row, &t.third[0][j + 1])
        g2 = project(row, &t.third[0][j + 2])
        if mapped:
            # Nonlinear weights must not act on the geometry, or a uniform state would not stay so.
            g0 += q_mean * t.third[<int>VOLUME][j] - f_mean * t.third_area[j]
            g1 += q_mean * t.third[<int>VOLUME][j + 1] - f_mean * t.third_area[j + 1]
            g2 += q_mean * t.third[<int>VOLUME][j + 2] - f_mean * t.third_area[j + 2]
        if strained:
            g0, g1, g2 = g0 - background.g0, g1 - background.g1, g2 - background.g2
        damping = t.face_area[j] * speed
        if field != 1:
            damping *= damping_share(left, right, t.least_damping[j])
        q0 = third_of(q.d0, q.d1, q.d2)
        q1 = third_of(q.d1, q.d2, q.d3)
        q2 = third_of(q.d2, q.d3, q.d4)
        t.field[field][j] = (
            left_correction(left, g0 + damping * q0, g1 + damping * q1)
            + right_correction(right, g1 - damping * q1, g2 - damping * q2))
        if strained:
            t.field[field][j] += 2.0 * sixth_order_term(background.g0, background.g2)


cdef inline void add_linear_geometry(Tile* t) noexcept nogil:
    """Put back, with linear weights, what `weigh_field` took out on a mapped grid."""
    cdef int j, v
    cdef double area_term, swept_term, p
    for j in range(t.padded_faces):
        area_term = sixth_order_term(t.third_area[j], t.third_area[j + 2])
        swept_term = sixth_order_term(t.third[<int>VOLUME][j], t.third[<int>VOLUME][j + 2])
        for v in range(3):
            t.h[v][j] += face_mean(t.flux[v], j) * area_term - face_mean(t.q[v], j) * swept_term
        p = face_mean(t.p, j)
        t.h[1][j] += p * (acoustic_correction(
            t, j, t.third_area[j], t.third_area[j + 1], t.third_area[j + 2]) - area_term)
        t.h[<int>VOLUME][j] = -(central4(&t.carried[<int>VOLUME][j]) + swept_term)


cdef inline void weighted_fluxes(Tile* t, const Zone* zone, bint mapped) noexcept nogil:
    cdef int j, v
    cdef const double* third_force = t.third[<int>PRESSURE]
    fluxes_and_speeds(t, mapped)
    average_material(t, zone.material)
    for j in range(t.padded_faces):
        average_face(t, j, True)
        take_differences(t, j, mapped)
    for j in range(STENCIL_TAIL):
        take_differences(t, t.padded_faces + j, mapped)
    choose_epsilon(t, zone)
    if t.strained:
        for v in range(3):
            weigh_field(t, v, zone, mapped, True)
    else:
        weigh_field(t, 0, zone, mapped, False)
        weigh_field(t, 1, zone, mapped, False)
        weigh_field(t, 2, zone, mapped, False)
    for j in range(t.padded_faces):
        combine_fields(t, j)
        for v in range(3):
            t.h[v][j] += central4(&t.carried[v][j])
        t.h[1][j] -= acoustic_correction(
            t, j, third_force[j], third_force[j + 1], third_force[j + 2])
        t.h[<int>PRESSURE][j] = central4(&t.p[j]) + acoustic_correction(
            t, j, t.third_p[j], t.third_p[j + 1], t.third_p[j + 2])
    if mapped:
        add_linear_geometry(t)
