# A strip: the working arrays of diffusion for a run of cells, whose stencil is wider than a tile's.
#
# Point k is cell `first_cell` + k - HALO, and face j lies between points j + 2 and j + 3, so the
# strip's own faces are 2 to cells + 2. Loops run over whole vectors, as a tile's do.

from libc.string cimport memset

from grid.placement cimport Line, along, even_line, place_points
from kernels.machine cimport Pass, padded, ramp
from kernels.records cimport Edge, GHOSTS, GIVEN_SKIN, HALO, MIRRORED_SKIN, WRAPPED_SKIN, Zone
from materials.laws cimport fill_temperature
from materials.transport cimport needs_temperature

cdef enum:
    STRIP_CELLS = 118
    PADDING = 16
    STRIP = STRIP_CELLS + 2 * HALO + PADDING

cdef struct Strip "rf_strip":
    # At points.
    double[STRIP] radius
    double[STRIP] rho
    double[STRIP] inverse_rho
    double[STRIP] volume
    double[STRIP] u
    double[STRIP] energy  # internal, per volume
    double[STRIP] T
    double[STRIP] cell_viscosity  # from the strip's first cell
    # At faces.
    double[STRIP] area
    double[STRIP] face_radius
    double[STRIP] per_length  # dx / dr
    double[STRIP] face_T
    double[STRIP] conductivity
    double[STRIP] viscosity
    double[STRIP] bulk_viscosity
    double[2][STRIP] point_flux  # the stress; the energy that goes inward
    double[2][STRIP] h
    double[STRIP] scratch
    Py_ssize_t first_cell
    int cells
    int points
    bint[2] at_end

cdef extern from *:
    ctypedef Strip* OwnStrip "struct rf_strip* __restrict"


cdef inline bint next_strip(Strip* s, const Zone* zone) noexcept nogil:
    """Move on, from `first_cell` = `cells` = 0. An end's stencils never straddle two strips."""
    s.first_cell += s.cells
    cdef Py_ssize_t left = zone.cells - s.first_cell
    s.cells = <int>min(left, STRIP_CELLS)
    if 0 < left - s.cells < 2 * HALO:
        s.cells -= 2 * HALO
    s.points = s.cells + 2 * HALO
    s.at_end[0], s.at_end[1] = s.first_cell == 0, s.cells == left
    return left > 0


cdef inline Pass load_cells(
    OwnStrip s, const Zone* zone, const double* state, Py_ssize_t cell, int first, int count
) noexcept nogil:
    cdef const double* mass = state + zone.offset + cell - first
    cdef const double* momentum = mass + zone.cells
    cdef const double* energy = momentum + zone.cells
    cdef const double* volume = energy + zone.cells
    cdef const double* gain
    cdef double share, offset = zone.material.offset
    cdef int k
    if zone.mapped:
        for k in range(first, first + count):
            share = 1.0 / (mass[k] * volume[k])
            s.volume[k], s.u[k] = volume[k], momentum[k] * (share * volume[k])
            s.rho[k] = mass[k] * (share * mass[k])
            s.inverse_rho[k] = volume[k] * (share * volume[k])
            s.energy[k] = (energy[k] - 0.5 * momentum[k] * s.u[k]) * (share * mass[k]) - offset
        return
    gain = zone.gain + GHOSTS + cell - first
    for k in range(first, first + count):
        s.volume[k], s.rho[k], s.inverse_rho[k] = gain[k], mass[k], 1.0 / mass[k]
        s.u[k] = momentum[k] * s.inverse_rho[k]
        s.energy[k] = (energy[k] - offset) - 0.5 * momentum[k] * s.u[k]


cdef inline double next_of_quartic(const double* v, int outward) noexcept nogil:
    """The value one place beyond v[0], from it and the four before."""
    return (
        5.0 * (v[0] - v[-3 * outward]) - 10.0 * (v[-outward] - v[-2 * outward]) + v[-4 * outward])


cdef inline void continue_through(double* end_cell, int outward, double at_face) noexcept nogil:
    """Fill the ghosts from the quintic through the face's value and five cells."""
    cdef double[HALO + GHOSTS] slopes
    cdef int k
    for k in range(HALO):
        slopes[HALO - 1 - k] = (end_cell[-k * outward] - at_face) / (k + 0.5)
    for k in range(GHOSTS):
        slopes[HALO + k] = next_of_quartic(&slopes[HALO - 1 + k], 1)
        end_cell[(k + 1) * outward] = at_face - (k + 0.5) * slopes[HALO + k]


cdef inline void copy_point(Strip* s, int to, int source, double sign) noexcept nogil:
    s.rho[to], s.inverse_rho[to], s.u[to] = s.rho[source], s.inverse_rho[source], sign * s.u[source]
    s.energy[to], s.volume[to] = s.energy[source], s.volume[source]


cdef inline void load_halo(
    Strip* s, const Zone* zone, const double* state, int side
) noexcept nogil:
    """Beyond an end. What a skin's values replace later is filled with the end cell's."""
    cdef const Edge* edge = &zone.edges[side]
    cdef int k, to, outward = 2 * side - 1, end = HALO + side * (s.cells - 1)
    cdef const double* ghost
    if edge.skin.kind == WRAPPED_SKIN:
        load_cells(s, zone, state, 0 if side else zone.cells - HALO, side * (end + 1), HALO)
    for k in range(HALO):
        to = end + outward * (k + 1)
        if edge.skin.kind == MIRRORED_SKIN:
            copy_point(s, to, end - outward * k, -1.0)
        elif edge.skin.kind != WRAPPED_SKIN:
            copy_point(s, to, end, 1.0)
        if edge.skin.kind == GIVEN_SKIN and k < GHOSTS:
            ghost = edge.ghosts[k]
            s.rho[to], s.inverse_rho[to], s.u[to] = ghost[0], 1.0 / ghost[0], ghost[1] / ghost[0]
            s.energy[to] = (ghost[2] - zone.material.offset) - 0.5 * ghost[1] * s.u[to]
        if k >= GHOSTS:
            # The grid's law ends with the ghosts. These two matter only where it is odd or even.
            s.radius[to] = 2.0 * edge.position - s.radius[end - outward * k] if (
                edge.skin.kind == MIRRORED_SKIN) else 2.0 * s.radius[to - outward] - s.radius[
                    to - 2 * outward]


cdef inline void pad(double* values, int count) noexcept nogil:
    cdef int k
    cdef double last = values[count - 1]
    for k in range(PADDING):
        values[count + k] = last


cdef inline Pass load_strip(Strip* s, const Zone* zone, const double* state) noexcept nogil:
    cdef int side, first = HALO * s.at_end[0], last = s.points - HALO * s.at_end[1]
    cdef int lowest = (HALO - GHOSTS) * s.at_end[0]
    cdef int beyond = s.points - (HALO - GHOSTS) * s.at_end[1]
    load_cells(s, zone, state, s.first_cell + first - HALO, first, last - first)
    cdef double x = s.first_cell + 0.5 - HALO
    cdef Line line = even_line(zone)
    cdef Py_ssize_t k
    if zone.mapped:
        place_points(zone, x + lowest, beyond - lowest, &s.radius[lowest], NULL)
    else:
        for k in range(padded(s.points)):
            s.radius[k] = along(line, x + ramp[k])
    for side in range(2):
        if s.at_end[side]:
            load_halo(s, zone, state, side)
    if needs_temperature(zone.transport):
        fill_temperature(zone.material, s.points, s.rho, s.inverse_rho, s.energy, s.T)
    else:
        memset(s.T, 0, s.points * sizeof(double))
    pad(s.radius, s.points)
    pad(s.volume, s.points)
    pad(s.u, s.points)
    pad(s.T, s.points)
    pad(s.energy, s.points)
    pad(s.inverse_rho, s.points)
