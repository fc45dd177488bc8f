# Heat conduction and viscosity. docs/diffusion.md derives them.
#
# The stress and the energy flux are taken as point values at the faces, from six cells, and turned
# into numerical fluxes whose differences are their derivatives. Where that would drain a cold cell
# they fade to the plain two-point fluxes.

from libc.math cimport fabs

from grid.closure cimport close_fluxes
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport (
    Edge, FROM_STATE, GIVEN_SKIN, LOOSE_SKIN, MIRRORED_SKIN, SEALED, SET_SKIN, WRAPPED_SKIN, Zone)
from kernels.strip cimport HALO, Strip, continue_through, load_strip, next_of_quartic, next_strip
from materials.transport cimport Transport, fill_coefficient, is_viscous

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


cdef inline double stress_of(
    double viscosity, double bulk_viscosity, int alpha, double strain, double hoop
) noexcept nogil:
    """The radial viscous stress, from du/dr and u/r."""
    return 2.0 * viscosity * strain + (bulk_viscosity - (2.0 / 3.0) * viscosity) * (
        strain + alpha * hoop)


cdef inline void place_faces(Strip* s, const Zone* zone) noexcept nogil:
    cdef int j, faces = s.cells + HALO, alpha = zone.alpha
    cdef const Transport* transport = zone.transport
    cdef double low, high, r
    # `area_at`, without the comparisons that keep these loops from vectorising.
    cdef double linear = alpha & 1, square = alpha >> 1, level = 1.0 - linear - square
    for j in range(s.points):
        r = fabs(s.radius[j])
        s.cell_area[j] = level + r * (linear + r * square)
    for j in range(faces):
        r = face_value(&s.radius[j])
        s.area[j], s.curvature[j] = level + r * (linear + r * square), r / (r * r + 1e-300)
        s.per_length[j] = 1.0 / face_slope(&s.radius[j])
    if transport.conductivity.rows + transport.viscosity.rows + transport.bulk_viscosity.rows:
        for j in range(faces):
            low, high = smaller(s.T[j + 2], s.T[j + 3]), larger(s.T[j + 2], s.T[j + 3])
            s.face_T[j] = smaller(larger(face_value(&s.T[j]), 0.5 * low), 2.0 * high)
    fill_coefficient(&transport.conductivity, faces, s.face_T, s.conductivity)
    if is_viscous(transport):
        fill_coefficient(&transport.viscosity, faces, s.face_T, s.viscosity)
        fill_coefficient(&transport.bulk_viscosity, faces, s.face_T, s.bulk_viscosity)


cdef inline void point_fluxes(Strip* s, int alpha, bint viscous) noexcept nogil:
    cdef int j
    cdef double heat, u, strain, stress
    for j in range(s.cells + HALO):
        heat = s.conductivity[j] * face_slope(&s.T[j]) * s.per_length[j]
        if viscous:
            u, strain = face_value(&s.u[j]), face_slope(&s.u[j]) * s.per_length[j]
            stress = stress_of(
                s.viscosity[j], s.bulk_viscosity[j], alpha, strain,
                u * s.curvature[j] if s.curvature[j] != 0.0 else strain)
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
    cdef int j, side
    for side in range(2):
        if s.at_end[side]:
            continue_fluxes(s, &zone.edges[side], side, v)
    for j in range(s.cells + 1):
        s.h[v][j + 2] = numerical_flux(&s.point_flux[v][j])
    for side in range(2):
        if s.at_end[side]:
            close_fluxes(zone.edges[side].closure, &s.h[v][2 + side * s.cells], 1 - 2 * side)


cdef inline void fade_face(Strip* s, int j, int alpha, bint viscous) noexcept nogil:
    """Keep the high-order part below what a cell's own heat would diffuse away."""
    cdef double per_length = s.per_length[j], rise = s.conductivity[j] * per_length
    cdef double heat = rise * (s.T[j + 3] - s.T[j + 2])
    cdef double room = rise * smaller(s.T[j + 2], s.T[j + 3])
    cdef double stress = 0.0, u = 0.0, jump = 0.0, extra_stress = 0.0
    if viscous:
        u, jump = 0.5 * (s.u[j + 2] + s.u[j + 3]), s.u[j + 3] - s.u[j + 2]
        stress = stress_of(
            s.viscosity[j], s.bulk_viscosity[j], alpha, jump * per_length,
            u * s.curvature[j] if s.curvature[j] != 0.0 else jump * per_length)
        room += (s.viscosity[j] + s.bulk_viscosity[j]) * per_length * smaller(
            fabs(s.energy[j + 2]) * s.inverse_rho[j + 2],
            fabs(s.energy[j + 3]) * s.inverse_rho[j + 3])
        extra_stress = s.h[<int>STRESS][j] - stress
    cdef double extra = s.h[<int>INFLUX][j] - s.area[j] * (heat + stress * u)
    cdef double drain = fabs(extra - s.area[j] * extra_stress * u) + fabs(
        0.5 * s.area[j] * extra_stress * jump)
    # The areas of the cells themselves, so that a face at the origin is not all fade.
    room *= 0.25 * (s.cell_area[j + 2] + s.cell_area[j + 3])
    drain /= room + 1e-300
    drain *= drain
    cdef double faded = 1.0 - 1.0 / (1.0 + drain * drain)
    s.h[<int>INFLUX][j] -= faded * extra
    if viscous:
        s.h[<int>STRESS][j] -= faded * extra_stress


cdef inline void fade_fluxes(Strip* s, const Zone* zone, bint viscous) noexcept nogil:
    """The flux on a surface is exact, and does not fade."""
    cdef int j, side, alpha = zone.alpha
    cdef double[2] stress = [s.h[<int>STRESS][2], s.h[<int>STRESS][2 + s.cells]]
    for j in range(s.cells + 1):
        fade_face(s, j + 2, alpha, viscous)
    for side in range(2):
        j = 2 + side * s.cells
        if s.at_end[side] and zone.edges[side].flux == FROM_STATE:
            s.h[<int>STRESS][j] = s.point_flux[<int>STRESS][j]
            s.h[<int>INFLUX][j] = s.point_flux[<int>INFLUX][j]
        elif s.at_end[side] and zone.edges[side].flux == SEALED:
            s.h[<int>STRESS][j], s.h[<int>INFLUX][j] = stress[side], 0.0


cdef inline void viscous_forces(Strip* s, const Zone* zone) noexcept nogil:
    """Into `scratch`, for whole cells: the radial stress's gradient, and what the hoop's adds."""
    cdef int i, k, alpha = zone.alpha
    cdef const double* stress = &s.h[<int>STRESS][2]
    cdef double r, width, volume
    cdef bint mapped = zone.mapped
    for i in range(s.cells):
        s.scratch[i] = s.cell_area[i + HALO] * (stress[i + 1] - stress[i])
    if alpha == 0:
        return
    fill_coefficient(&zone.transport.viscosity, s.cells, &s.T[<int>HALO], s.viscosity)
    for i in range(s.cells):
        k = i + HALO
        r, width, volume = s.radius[k], centre_slope(&s.radius[k - 3]), s.volume[k]
        s.scratch[i] += 2.0 * alpha * s.viscosity[i] * (volume if mapped else 1.0) * (
            r * centre_slope(&s.u[k - 3]) - s.u[k] * width) / (
                r * r * width * (1.0 if mapped else volume))


cdef inline void add_rates(const Strip* s, const Zone* zone, int variable) noexcept nogil:
    cdef double* rates = zone.source + variable * zone.cells + s.first_cell
    cdef int i
    if zone.mapped:
        for i in range(s.cells):
            rates[i] += s.scratch[i]
    else:
        for i in range(s.cells):
            rates[i] += s.scratch[i] * s.volume[i + HALO]


cdef inline void apply_skin(Strip* s, const Edge* edge, int side) noexcept nogil:
    cdef int end = HALO + side * (s.cells - 1)
    if edge.skin.kind == SET_SKIN or edge.skin.kind == LOOSE_SKIN:
        continue_through(&s.T[end], 2 * side - 1, edge.skin.T)
        continue_through(&s.u[end], 2 * side - 1, edge.skin.u)


cdef inline void diffuse_zone(Zone* zone, const double* state) noexcept nogil:
    """Add the rates to the zone's `source`, and note the energy that passes its ends."""
    cdef Strip strip
    cdef Strip* s = &strip
    cdef int i, side
    cdef bint viscous = is_viscous(zone.transport)
    s.first_cell = s.cells = 0
    while next_strip(s, zone):
        load_strip(s, zone, state)
        for side in range(2):
            if s.at_end[side]:
                apply_skin(s, &zone.edges[side], side)
        place_faces(s, zone)
        if viscous:
            point_fluxes(s, zone.alpha, True)
            numerical_fluxes(s, zone, STRESS)
            numerical_fluxes(s, zone, INFLUX)
            fade_fluxes(s, zone, True)
            viscous_forces(s, zone)
            add_rates(s, zone, 1)
        else:
            s.point_flux[<int>STRESS][3] = s.point_flux[<int>STRESS][s.cells + 1] = 0.0
            point_fluxes(s, zone.alpha, False)
            numerical_fluxes(s, zone, INFLUX)
            fade_fluxes(s, zone, False)
        for i in range(s.cells):
            s.scratch[i] = s.h[<int>INFLUX][i + 3] - s.h[<int>INFLUX][i + 2]
        add_rates(s, zone, 2)
        for side in range(2):
            if s.at_end[side]:
                zone.edges[side].diffused_energy = -s.h[<int>INFLUX][2 + side * s.cells]
