# Temperature, heat flux and viscous stress on the end faces of a zone that diffuses.
#
# The quintic through a face's value and five cells has a slope there that is linear in that value:
# (value - inside) / gap, with `inside` a fixed mean of the cells, and `gap` that of their radii.

from libc.math cimport fabs, isfinite

from ends.extrapolation cimport TREND_CELLS
from grid.cells cimport Cell, cell_from_end, read_cell
from grid.placement cimport place_points
from kernels.arithmetic cimport larger, smaller, softened
from kernels.records cimport Edge, LOOSE_SKIN, SEALED, SET_SKIN, Skin, Zone
from materials.laws cimport has_temperature, temperature_at
from materials.transport cimport coefficient_at, conducts, needs_temperature, stress_of

cdef struct Inside:
    double T
    double u
    double gap  # signed: the face's radius less the mean's
    double free_u  # the quartic's, where nothing holds the face

cdef struct Stress:
    # The radial viscous stress on a face that moves at speed U is rest + drag U.
    double rest
    double drag


cdef inline double face_weight(int k) noexcept nogil:
    """Of cell k from the end, in the quartic's value at the face."""
    cdef double[TREND_CELLS] weights = [315.0, -420.0, 378.0, -180.0, 35.0]
    return weights[k] / 128.0


cdef inline Inside look_inside(const Zone* zone, const double* state, int side) noexcept nogil:
    cdef double[TREND_CELLS] radii
    cdef Inside inside = Inside(0.0, 0.0, 0.0, 0.0)
    cdef double weight, total = 0.0, T = 0.0, end_T = 0.0, end_u = 0.0
    cdef Cell cell
    cdef int k
    place_points(zone, zone.cells - TREND_CELLS + 0.5 if side else 0.5, TREND_CELLS, radii, NULL)
    for k in range(TREND_CELLS):
        cell = read_cell(zone, state, cell_from_end(zone, side, k))
        if needs_temperature(zone.transport):
            T = temperature_at(zone.material, cell.gas.rho, cell.energy)
        if k == 0:
            end_T, end_u = T, cell.gas.u
        weight = face_weight(k) / (k + 0.5)
        total += weight
        inside.T += weight * (T - end_T)
        inside.u += weight * (cell.gas.u - end_u)
        inside.free_u += face_weight(k) * (cell.gas.u - end_u)
        inside.gap += weight * (
            zone.edges[side].position - radii[TREND_CELLS - 1 - k if side else k])
    return Inside(
        end_T + softened(inside.T / total, end_T), end_u + inside.u / total, inside.gap / total,
        end_u + inside.free_u)


cdef inline double end_temperature(const Zone* zone, const double* state, int side) noexcept nogil:
    """Extrapolated, as an even function at a mirror. 0 for a material that has none."""
    cdef double[TREND_CELLS] even = [39690.0, -8820.0, 2268.0, -405.0, 35.0]
    cdef double[TREND_CELLS] T
    cdef double change = 0.0
    cdef Cell cell
    cdef int k
    if not has_temperature(zone.material):
        return 0.0
    for k in range(TREND_CELLS):
        cell = read_cell(zone, state, cell_from_end(zone, side, k))
        T[k] = temperature_at(zone.material, cell.gas.rho, cell.energy)
        change += (T[k] - T[0]) * (
            even[k] / 32768.0 if zone.edges[side].flux == SEALED else face_weight(k))
    change = T[0] + softened(change, T[0])
    return change if isfinite(change) else 0.0


cdef inline void set_heat_flux(Zone* zone, int side, const Inside* inside, double T) noexcept nogil:
    cdef Skin* skin = &zone.edges[side].skin
    skin.kind, skin.T = SET_SKIN, T
    skin.heat_flux = coefficient_at(&zone.transport.conductivity, T) * (inside.T - T) / inside.gap


cdef inline double shared_temperature(
    const Zone* inner, const Inside* below, const Zone* outer, const Inside* above
) noexcept nogil:
    """At which the two sides' heat fluxes are equal, by the secant method if they depend on it."""
    cdef double T = 0.5 * (below.T + above.T), a, b, change, before = 0.0, earlier = 0.0, step
    cdef int k
    for k in range(40):
        a = coefficient_at(&inner.transport.conductivity, T) / below.gap
        b = -coefficient_at(&outer.transport.conductivity, T) / above.gap
        change = (a * (below.T - T) + b * (above.T - T)) / (a + b + 1e-300)
        step = change if k == 0 or change == before else change * earlier / (before - change)
        before, earlier = change, step
        T = smaller(larger(T + step, smaller(below.T, above.T)), larger(below.T, above.T))
        if not fabs(change) > 1e-14 * T:
            break
    return T


cdef inline Stress stress_on(const Zone* zone, int side, const Inside* inside) noexcept nogil:
    """The face's temperature must have been set."""
    cdef const Edge* edge = &zone.edges[side]
    cdef double viscosity = coefficient_at(&zone.transport.viscosity, edge.skin.T)
    cdef double bulk = coefficient_at(&zone.transport.bulk_viscosity, edge.skin.T)
    return Stress(
        stress_of(viscosity, bulk, zone.alpha, -inside.u / inside.gap, 0.0),
        stress_of(
            viscosity, bulk, zone.alpha, 1.0 / inside.gap,
            1.0 / edge.position if zone.alpha else 0.0))


cdef inline Stress touch(
    Zone* zone, const double* state, int side, double held_T
) noexcept nogil:
    """Begin the skin of a wall or a free surface: held at a temperature, or insulated at 0."""
    if zone.transport == NULL:
        return Stress(0.0, 0.0)
    cdef Inside inside = look_inside(zone, state, side)
    set_heat_flux(zone, side, &inside, held_T if held_T > 0.0 else inside.T)
    return stress_on(zone, side, &inside)


cdef inline void join(
    Zone* inner, Zone* outer, const double* state, double first_T, Stress* stresses
) noexcept nogil:
    """Begin the two skins of an interface. If one side alone conducts, it stays at `first_T`."""
    cdef Zone* zones[2]
    cdef Inside[2] insides
    cdef bint[2] conducting
    cdef int k
    zones[0], zones[1] = inner, outer
    for k in range(2):
        stresses[k], conducting[k] = Stress(0.0, 0.0), False
        if zones[k].transport != NULL:
            insides[k] = look_inside(zones[k], state, 1 - k)
            conducting[k] = conducts(zones[k].transport)
    if conducting[0] and conducting[1]:
        first_T = shared_temperature(inner, &insides[0], outer, &insides[1])
    for k in range(2):
        if zones[k].transport != NULL:
            set_heat_flux(zones[k], 1 - k, &insides[k], first_T if conducting[k] else insides[k].T)
            stresses[k] = stress_on(zones[k], 1 - k, &insides[k])
    if conducting[0] and conducting[1]:
        outer.edges[0].skin.heat_flux = inner.edges[1].skin.heat_flux


cdef inline void finish_skin(Edge* edge, Stress stress) noexcept nogil:
    edge.skin.u = edge.state.u
    edge.skin.stress = stress.rest + stress.drag * edge.state.u


cdef inline void loosen(Zone* zone, const double* state, int side, bint stressed) noexcept nogil:
    """An end that the flow passes: no heat goes through, and the stress is level, or none."""
    cdef Inside inside = look_inside(zone, state, side)
    zone.edges[side].skin = Skin(
        LOOSE_SKIN if stressed else SET_SKIN, inside.T, inside.free_u, 0.0, 0.0)
