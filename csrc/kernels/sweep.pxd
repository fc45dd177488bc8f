# One pass over a zone: fluxes, end conditions, limiter, residual and stage update, tile by tile.

from libc.string cimport memcpy

from grid.closure cimport close_fluxes
from grid.placement cimport uniform_width
from kernels.advection cimport advection_fluxes
from kernels.balanced_flux cimport balanced_fluxes
from kernels.limiter cimport find_troubled_faces, limit_faces
from kernels.loading cimport load_grid, load_state
from kernels.machine cimport Column, Pass
from kernels.paper_flux cimport paper_fluxes
from kernels.primitives cimport all_admissible
from kernels.records cimport (
    BALANCED, CHANNELS, ENERGY, Edge, FROM_GHOSTS, FROM_STATE, GHOSTS, Guard, MASS, METHOD_ONE,
    METHOD_THREE, METHOD_TWO, MOMENTUM, Method, OUTWARD, PRESSURE, Report, Update, VOLUME, WRAPPED,
    Zone)
from kernels.runs cimport Run, hull
from kernels.tile cimport (
    Room, Tile, first_tile, load_seam, next_tile, padded_faces, padded_points, save_seam,
    whole_tile)
from kernels.update cimport apply_update
from kernels.vacuum cimport brake_cells, hold_back


cdef inline Pass impose_end(Tile* t, const Zone* zone, int side) noexcept nogil:
    cdef const Edge* edge = &zone.edges[side]
    cdef int v, j = t.cells * side
    cdef double area = t.face_area[j], p = edge.state.p, u = edge.state.u, transport
    for v in range(<int>CHANNELS):
        if zone.mapped or v != VOLUME:
            close_fluxes(edge.closure, &t.h[v][j], 1 - 2 * side)
    if edge.flux == FROM_GHOSTS or (
            edge.flux == OUTWARD and t.h[<int>MASS][j] * (2 * side - 1) >= 0.0):
        return
    t.h[<int>VOLUME][j] = -area * edge.speed
    if edge.flux != FROM_STATE:
        t.h[<int>MASS][j] = t.h[<int>ENERGY][j] = 0.0
        return
    transport = area * (u - edge.speed)
    t.h[<int>MASS][j] = transport * edge.state.rho
    t.h[<int>MOMENTUM][j] = transport * edge.state.rho * u
    t.h[<int>ENERGY][j] = area * p * u + transport * (edge.energy + 0.5 * edge.state.rho * u * u)
    t.h[<int>PRESSURE][j] = p


cdef inline void split_momentum(Tile* t, const Method* method, const Zone* zone) noexcept nogil:
    """Fold the pressure source into the momentum flux that each neighbour of a face sees."""
    cdef Py_ssize_t j, side
    cdef double inverse_width
    if method.scheme == METHOD_THREE:
        for j in range(padded_faces(t)):
            for side in range(2):
                t.push[side][j] = t.h[1][j] - t.h[<int>PRESSURE][j] * t.p[j + 2 + side]
        return
    if method.scheme == METHOD_TWO:
        inverse_width = 1.0 / uniform_width(zone)
        for j in range(padded_points(t)):
            t.area[j] = inverse_width / zone.gain[t.first_cell + j]
    for j in range(padded_faces(t)):
        for side in range(2):
            t.push[side][j] = t.h[1][j] + t.area[j + 2 + side] * (
                t.h[<int>PRESSURE][j] - t.p[j + 2 + side])


cdef inline void join_seams(Tile* t, const Zone* zone) noexcept nogil:
    """Two tiles may take different paths, so the first to reach a face sets its fluxes."""
    if t.at_end[0]:
        save_seam(t, 0, &t.first_face)
    else:
        load_seam(t, 0, &t.last_face)
    if t.at_end[1] and zone.edges[1].flux == WRAPPED:
        load_seam(t, t.cells, &t.first_face)
    save_seam(t, t.cells, &t.last_face)


cdef inline Py_ssize_t finish_fluxes(
    Tile* t, const Method* method, const Zone* zone, Guard guard
) noexcept nogil:
    """Apply the end conditions and the limiter, and return the number of limited faces."""
    cdef int j, side, limited = 0
    cdef double offset = zone.material.offset
    cdef bint[2] settled = [not t.at_end[0], False]
    cdef bint guarded = method.limiter and guard.dt > 0.0 and not (
        guard.hopeful and zone.scales.calm)
    for side in range(2):
        if t.at_end[side] and zone.edges[side].flux != WRAPPED:
            impose_end(t, zone, side)
            settled[side] = zone.edges[side].flux == FROM_STATE
            # Ghosts do not evolve, so they must not trip the limiter.
            t.gain[GHOSTS + t.cells if side else GHOSTS - 1] = 0.0
    split_momentum(t, method, zone)
    cdef Run checked = (
        hull(t.weighted) if guard.hopeful and not zone.scales.faint else whole_tile(t))
    t.troubled = 0
    if guarded and checked.vectors:
        find_troubled_faces(t, checked, guard, zone)
    if t.troubled:
        limit_faces(t, settled, guard.dt, zone, &limited)
    join_seams(t, zone)
    if t.troubled:
        limited += brake_cells(t)
    for side in range(2):
        limited += guarded and t.at_end[side] and hold_back(t, side, zone)
    if zone.mapped and offset != 0.0:
        for j in range(padded_faces(t)):
            t.h[2][j] += offset * t.h[<int>VOLUME][j]
    return limited


cdef inline Pass find_rates(
    Tile* t, const Method* method, const Zone* zone, int v, Column rate
) noexcept nogil:
    cdef Py_ssize_t i
    cdef double alpha = zone.alpha
    cdef const double* entering = &t.h[v][0]
    cdef const double* leaving = &t.h[v][1]
    cdef const double* source
    if v == MOMENTUM:
        entering, leaving = &t.push[1][0], &t.push[0][1]
    if zone.mapped:
        for i in range(padded_faces(t)):
            rate[i] = entering[i] - leaving[i]
    else:
        for i in range(padded_faces(t)):
            rate[i] = (entering[i] - leaving[i]) * t.gain[i + GHOSTS]
    if method.scheme == METHOD_ONE:
        for i in range(padded_faces(t)):
            rate[i] -= alpha * t.carried[v][i + GHOSTS] / t.radius[i + GHOSTS]
    if zone.source != NULL and zone.first_source <= v < VOLUME:
        source = zone.source + v * zone.cells + t.first_cell
        for i in range(t.cells):
            rate[i] += source[i]


cdef inline void update_cells(
    Tile* t, const Method* method, const Zone* zone, const Update* update
) noexcept nogil:
    cdef int v
    for v in range(zone.variables):
        find_rates(t, method, zone, v, t.scratch)
        apply_update(update, zone.offset + v * zone.cells + t.first_cell, t.scratch, t.cells)


cdef inline void copy_fluxes(const Tile* t, const Zone* zone) noexcept nogil:
    cdef int v
    for v in range(3):
        memcpy(
            zone.face_fluxes + v * (zone.cells + 1) + t.first_cell, t.h[v],
            t.faces * sizeof(double))


cdef inline void sweep_zone(
    const Method* method, Zone* zone, const double* state, Guard guard, const Update* update,
    Report* report
) noexcept nogil:
    cdef Room room
    cdef Tile* t = first_tile(&room)
    cdef int side
    report.bad_cell = -1
    report.limited_faces = 0
    while next_tile(t, zone):
        load_state(t, zone, state)
        load_grid(t, method, zone)
        if zone.variables == 1:
            advection_fluxes(t, method, zone)
        else:
            if method.scheme == BALANCED:
                balanced_fluxes(t, zone)
            else:
                paper_fluxes(t, method, zone)
            if not all_admissible(t, zone, guard.lenient, report):
                return
            report.limited_faces += finish_fluxes(t, method, zone, guard)
        for side in range(2):
            if t.at_end[side]:
                zone.edges[side].mass_flux = t.h[0][side * t.cells]
                zone.edges[side].energy_flux = t.h[2][side * t.cells] if zone.variables > 1 else 0.0
        if zone.face_fluxes != NULL:
            copy_fluxes(t, zone)
        else:
            update_cells(t, method, zone, update)
