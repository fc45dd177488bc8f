# Heat conduction and viscosity. docs/diffusion.md derives them.
#
# The stress and the energy flux are taken as point values at the faces, from six cells, and turned
# into numerical fluxes whose differences are their derivatives. Where that would drain a cold cell
# they fade to the plain two-point fluxes.

from libc.math cimport fabs
from libc.string cimport memcpy

from grid.closure cimport close_fluxes
from grid.placement cimport uniform_width
from kernels.arithmetic cimport (
    area_at, face_largest, face_mean, face_smallest, larger, smaller, squared)
from kernels.machine cimport padded
from kernels.records cimport (
    Edge, FROM_STATE, GIVEN_SKIN, HALO, LOOSE_SKIN, MASS, MIRRORED_SKIN, SEALED, SET_SKIN,
    WRAPPED_SKIN, Zone)
from kernels.strip cimport Strip, continue_through, load_strip, next_of_quartic, next_strip
from kernels.update cimport add_scaled
from materials.transport cimport Transport, fill_coefficient, is_viscous, stress_of

cdef enum:
    STRESS
    INFLUX  # of energy, towards smaller r


cdef inline double face_value(const double* v) noexcept nogil:
    cdef double near = v[2] + v[3]
    return 0.5 * near + (near - (v[1] + v[4])) * (25.0 / 256.0) + (
        (v[0] + v[5]) - near) * (3.0 / 256.0)


cdef inline double face_slope(const double* v) noexcept nogil:
    return (
        (75.0 / 64.0) * (v[3] - v[2]) - (25.0 / 384.0) * (v[4] - v[1])
        + (3.0 / 640.0) * (v[5] - v[0]))


cdef inline double centre_slope(const double* v) noexcept nogil:
    """At the fourth of seven points."""
    return 0.75 * (v[4] - v[2]) - 0.15 * (v[5] - v[1]) + (v[6] - v[0]) * (1.0 / 60.0)


cdef inline double numerical_flux(const double* g) noexcept nogil:
    """At the third of five faces: g - d2(g) / 24 + 3 d4(g) / 640."""
    return g[2] + (2.0 * g[2] - (g[1] + g[3])) * (29.0 / 480.0) + (
        (g[0] + g[4]) - 2.0 * g[2]) * (3.0 / 640.0)


cdef inline void place_faces(Strip* s, const Zone* zone) noexcept nogil:
    cdef Py_ssize_t j
    cdef int alpha = zone.alpha
    cdef double per_length = 1.0 / uniform_width(zone)
    if zone.mapped:
        for j in range(padded(s.cells + HALO)):
            s.face_radius[j] = face_value(&s.radius[j])
            s.area[j] = area_at(alpha, s.face_radius[j])
            s.per_length[j] = 1.0 / face_slope(&s.radius[j])
    else:
        for j in range(padded(s.cells + HALO)):
            s.face_radius[j] = face_mean(s.radius, j)
            s.area[j], s.per_length[j] = area_at(alpha, s.face_radius[j]), per_length


cdef inline void find_coefficients(Strip* s, const Transport* transport) noexcept nogil:
    cdef Py_ssize_t j, faces = padded(s.cells + HALO)
    if transport.conductivity.rows + transport.viscosity.rows + transport.bulk_viscosity.rows:
        for j in range(faces):
            s.face_T[j] = smaller(
                larger(face_value(&s.T[j]), 0.5 * face_smallest(s.T, j)),
                2.0 * face_largest(s.T, j))
    elif not s.at_end[0]:
        return  # as the first strip had them, and no later one is longer
    fill_coefficient(&transport.conductivity, faces, s.face_T, s.conductivity)
    if is_viscous(transport):
        fill_coefficient(&transport.viscosity, faces, s.face_T, s.viscosity)
        fill_coefficient(&transport.bulk_viscosity, faces, s.face_T, s.bulk_viscosity)
        fill_coefficient(&transport.viscosity, padded(s.cells), &s.T[<int>HALO], s.cell_viscosity)


cdef inline double stress_at(
    const Strip* s, Py_ssize_t j, int alpha, double u, double strain
) noexcept nogil:
    cdef double hoop = u / s.face_radius[j]
    return stress_of(
        s.viscosity[j], s.bulk_viscosity[j], alpha, strain,
        hoop if s.face_radius[j] != 0.0 else strain)


cdef inline void point_fluxes(Strip* s, int alpha, bint viscous) noexcept nogil:
    cdef Py_ssize_t j
    cdef double heat, u, stress
    for j in range(padded(s.cells + HALO)):
        heat = s.conductivity[j] * face_slope(&s.T[j]) * s.per_length[j]
        if viscous:
            u = face_value(&s.u[j])
            stress = stress_at(s, j, alpha, u, face_slope(&s.u[j]) * s.per_length[j])
            s.point_flux[<int>STRESS][j] = stress
            heat += stress * u
        s.point_flux[<int>INFLUX][j] = s.area[j] * heat


cdef inline void continue_fluxes(Strip* s, const Edge* edge, int side, int v) noexcept nogil:
    """Put the end's own flux on its face, and a quartic beyond."""
    cdef int k, outward = 2 * side - 1, j = 2 + side * s.cells
    cdef double* flux = &s.point_flux[v][j]
    cdef double stress = edge.skin.stress
    if edge.skin.kind == MIRRORED_SKIN or edge.skin.kind == WRAPPED_SKIN:
        return
    if edge.skin.kind == LOOSE_SKIN:
        stress = s.point_flux[<int>STRESS][j - outward]
    if edge.skin.kind != GIVEN_SKIN:
        flux[0] = stress if v == STRESS else s.area[j] * (
            stress * edge.skin.u - edge.skin.heat_flux)
    for k in range(2):
        flux[(k + 1) * outward] = next_of_quartic(flux + k * outward, outward)


cdef inline void numerical_fluxes(Strip* s, const Zone* zone, int v) noexcept nogil:
    cdef Py_ssize_t j, side
    for side in range(2):
        if s.at_end[side]:
            continue_fluxes(s, &zone.edges[side], side, v)
    for j in range(padded(s.cells + 1)):
        s.h[v][j + 2] = numerical_flux(&s.point_flux[v][j])
    for side in range(2):
        if s.at_end[side]:
            close_fluxes(zone.edges[side].closure, &s.h[v][2 + side * s.cells], 1 - 2 * side)


cdef inline void fade_face(Strip* s, Py_ssize_t j, int alpha, bint viscous) noexcept nogil:
    """Keep the high-order part below what a cell's own heat would diffuse away."""
    cdef double per_length = s.per_length[j], rise = s.conductivity[j] * per_length
    cdef double heat = rise * (s.T[j + 3] - s.T[j + 2])
    cdef double room = rise * smaller(s.T[j + 2], s.T[j + 3])
    cdef double stress = 0.0, u = 0.0, jump = 0.0, extra_stress = 0.0
    if viscous:
        u, jump = 0.5 * (s.u[j + 2] + s.u[j + 3]), s.u[j + 3] - s.u[j + 2]
        stress = stress_at(s, j, alpha, u, jump * per_length)
        room += (s.viscosity[j] + s.bulk_viscosity[j]) * per_length * smaller(
            fabs(s.energy[j + 2]) * s.inverse_rho[j + 2],
            fabs(s.energy[j + 3]) * s.inverse_rho[j + 3])
        extra_stress = s.h[<int>STRESS][j] - stress
    cdef double extra = s.h[<int>INFLUX][j] - s.area[j] * (heat + stress * u)
    cdef double drain = fabs(extra - s.area[j] * extra_stress * u) + fabs(
        0.5 * s.area[j] * extra_stress * jump)
    # The areas of the cells themselves, so that a face at the origin is not all fade.
    room *= 0.25 * (area_at(alpha, fabs(s.radius[j + 2])) + area_at(alpha, fabs(s.radius[j + 3])))
    drain /= room + 1e-300
    drain *= drain
    cdef double faded = 1.0 - 1.0 / (1.0 + drain * drain)
    s.h[<int>INFLUX][j] -= faded * extra
    if viscous:
        s.h[<int>STRESS][j] -= faded * extra_stress


cdef inline bint is_gentle(const Strip* s, bint viscous) noexcept nogil:
    """Whether the steps between cells are so small that nothing would fade by a billionth."""
    cdef Py_ssize_t k
    cdef long long steep = 0
    for k in range(padded(s.points - 1)):
        steep |= -<long long>(fabs(s.T[k + 1] - s.T[k]) > 0.005 * s.T[k])
        if viscous:
            steep |= -<long long>(
                squared(s.u[k + 1] - s.u[k]) > 0.005 * s.energy[k] * s.inverse_rho[k])
    return not steep


cdef inline void fade_fluxes(Strip* s, const Zone* zone, bint viscous) noexcept nogil:
    """The flux on a surface is exact, and does not fade."""
    cdef Py_ssize_t j, side
    cdef int alpha = zone.alpha
    cdef double[2] stress = [s.h[<int>STRESS][2], s.h[<int>STRESS][2 + s.cells]]
    if is_gentle(s, viscous):
        # The next strip, or the other end, must see the same flux.
        for side in range(2):
            fade_face(s, 2 + side * s.cells, alpha, viscous)
    else:
        for j in range(padded(s.cells + 1)):
            fade_face(s, j + 2, alpha, viscous)
    for side in range(2):
        j = 2 + side * s.cells
        if s.at_end[side] and zone.edges[side].flux == FROM_STATE:
            s.h[<int>STRESS][j] = s.point_flux[<int>STRESS][j]
            s.h[<int>INFLUX][j] = s.point_flux[<int>INFLUX][j]
        elif s.at_end[side] and zone.edges[side].flux == SEALED:
            s.h[<int>STRESS][j], s.h[<int>INFLUX][j] = stress[side], 0.0


cdef inline void viscous_forces(Strip* s, int alpha, double width, bint mapped) noexcept nogil:
    """Into `scratch`: the radial stress's gradient, and what the hoop's adds."""
    cdef Py_ssize_t i, k
    cdef double r, gradient, hoop
    for i in range(padded(s.cells)):
        k = i + HALO
        r = s.radius[k]
        if mapped:
            width = centre_slope(&s.radius[k - 3])
        gradient = area_at(alpha, r) * (s.h[<int>STRESS][i + 3] - s.h[<int>STRESS][i + 2])
        # The tiny term spares a plane, in which r may be 0.
        hoop = 2.0 * alpha * s.cell_viscosity[i] * (
            r * centre_slope(&s.u[k - 3]) - s.u[k] * width) / (r * r * width + 1e-300)
        s.scratch[i] = gradient + hoop * s.volume[k] if mapped else gradient * s.volume[k] + hoop


cdef inline void heating(Strip* s, bint mapped) noexcept nogil:
    """Into `scratch`."""
    cdef Py_ssize_t i
    for i in range(padded(s.cells)):
        s.scratch[i] = (s.h[<int>INFLUX][i + 3] - s.h[<int>INFLUX][i + 2]) * (
            1.0 if mapped else s.volume[i + HALO])


cdef inline void give_rates(const Strip* s, const Zone* zone, int v) noexcept nogil:
    cdef double* rates = zone.source + v * zone.cells + s.first_cell
    if zone.first_source == MASS:
        add_scaled(rates, rates, 1.0, s.scratch, s.cells)
    else:
        memcpy(rates, s.scratch, s.cells * sizeof(double))


cdef inline void apply_skin(Strip* s, const Edge* edge, int side) noexcept nogil:
    cdef int end = HALO + side * (s.cells - 1)
    if edge.skin.kind == SET_SKIN or edge.skin.kind == LOOSE_SKIN:
        continue_through(&s.T[end], 2 * side - 1, edge.skin.T)
        continue_through(&s.u[end], 2 * side - 1, edge.skin.u)


cdef inline void diffuse_zone(Zone* zone, const double* state) noexcept nogil:
    """Fill the zone's `source`, or add to the user's, and note the energy that passes its ends."""
    cdef Strip strip
    cdef Strip* s = &strip
    cdef int side
    cdef bint viscous = is_viscous(zone.transport)
    s.first_cell = s.cells = 0
    while next_strip(s, zone):
        load_strip(s, zone, state)
        for side in range(2):
            if s.at_end[side]:
                apply_skin(s, &zone.edges[side], side)
        place_faces(s, zone)
        find_coefficients(s, zone.transport)
        if viscous:
            point_fluxes(s, zone.alpha, True)
            numerical_fluxes(s, zone, STRESS)
            numerical_fluxes(s, zone, INFLUX)
            fade_fluxes(s, zone, True)
            if zone.mapped:
                viscous_forces(s, zone.alpha, 0.0, True)
            else:
                viscous_forces(s, zone.alpha, uniform_width(zone), False)
            give_rates(s, zone, 1)
        else:
            s.point_flux[<int>STRESS][3] = s.point_flux[<int>STRESS][s.cells + 1] = 0.0
            point_fluxes(s, zone.alpha, False)
            numerical_fluxes(s, zone, INFLUX)
            fade_fluxes(s, zone, False)
        if zone.mapped:
            heating(s, True)
        else:
            heating(s, False)
        give_rates(s, zone, 2)
        for side in range(2):
            if s.at_end[side]:
                zone.edges[side].diffused_energy = -s.h[<int>INFLUX][2 + side * s.cells]
