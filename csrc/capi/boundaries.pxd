# Turns the options of a host's two ends into the set-up's boundaries. The layers come first.

from libc.math cimport fabs
from libc.stdio cimport snprintf

from capi.ambients cimport take_ambient
from capi.checks cimport is_above, is_not_negative, is_number, require, within
from capi.coefficients cimport all_known_at
from capi.draft cimport Draft
from engine.setup cimport (
    Boundary, FREE_SURFACE, FRONT, MOVING_WALL, NON_REFLECTING, ONE_WAY, OUTFLOW, PERIODIC,
    RECEDING, Setup, WALL, is_uniform, zone_at_end)
from materials.transport cimport Transport, conducts
from radialflow.capi cimport (
    RF_FREE_SURFACE, RF_FRONT, RF_MESSAGE_SIZE, RF_MOVING_WALL, RF_NON_REFLECTING, RF_PERIODIC,
    RF_PLANAR, RF_WALL, rf_ambient, rf_options, rf_table)
from capi.tables cimport WIDTH, take_table, value_at_start

cdef struct EndOptions:
    int side
    int kind
    double pressure
    const rf_table* table
    const rf_ambient* ambient
    double temperature
    const char* name
    const char* pressure_name
    const char* table_name
    const char* ambient_name
    const char* temperature_name


cdef inline double least_pressure(const Setup* setup, int side) noexcept nogil:
    return -setup.layers[zone_at_end(setup, side)].material.offset


cdef inline bint start_on_path(Draft* draft, const EndOptions* end) noexcept nogil:
    cdef Setup* setup = &draft.setup
    cdef double* position = &setup.positions[end.side * setup.zones]
    cdef double start = value_at_start(&setup.boundaries[end.side].signal)
    cdef int z = zone_at_end(setup, end.side)
    if not fabs(start - position[0]) <= 1e-6 * (setup.positions[z + 1] - setup.positions[z]):
        snprintf(
            draft.message, RF_MESSAGE_SIZE,
            "%s starts at %.12g, but its end is at %.12g: check the radii's unit, or put the end "
            "where the wall starts", end.table_name, start, position[0])
        return False
    position[0] = start
    return True


cdef inline bint is_bearable(
    char* message, const char* name, double pressure, double least
) noexcept nogil:
    return is_number(message, name, pressure) and (
        pressure == least or is_above(message, name, pressure, least))


cdef inline bint take_surface_pressure(Draft* draft, const EndOptions* end) noexcept nogil:
    cdef Boundary* boundary = &draft.setup.boundaries[end.side]
    cdef double least = least_pressure(&draft.setup, end.side)
    cdef char[48] element
    cdef Py_ssize_t i
    boundary.far_pressure = end.pressure
    for i in range(boundary.signal.rows):
        if boundary.signal.table[WIDTH * i + 1] < least:
            snprintf(element, sizeof(element), "%s.y[%d]", end.table_name, <int>i)
            return is_bearable(draft.message, element, boundary.signal.table[WIDTH * i + 1], least)
    return end.table != NULL or is_bearable(draft.message, end.pressure_name, end.pressure, least)


cdef inline bint take_temperature(Draft* draft, const EndOptions* end) noexcept nogil:
    cdef char* message = draft.message
    cdef Setup* setup = &draft.setup
    cdef const Transport* transport = &setup.layers[zone_at_end(setup, end.side)].transport
    cdef const char* name = end.temperature_name
    cdef double T = end.temperature
    setup.boundaries[end.side].temperature = T
    return T == 0.0 or (
        is_not_negative(message, name, T)
        and require(
            message, setup.boundaries[end.side].kind in (WALL, MOVING_WALL, FREE_SURFACE), name, T,
            "this needs RF_WALL, RF_MOVING_WALL or RF_FREE_SURFACE at its end; leave it 0")
        and require(
            message, setup.alpha == 0 or setup.positions[end.side] > 0.0, name, T,
            "no heat passes r = 0; leave it 0, or start at the radius of the hot body")
        and require(
            message, conducts(transport), name, T,
            "the material there conducts no heat; give it a conductivity, or leave this 0")
        and require(
            message, all_known_at(transport, T), name, T,
            "this is beyond the material's table of a conductivity or a viscosity; extend it"))


cdef inline bint take_end(Draft* draft, EndOptions end) noexcept nogil:
    cdef char* message = draft.message
    cdef Boundary* boundary = &draft.setup.boundaries[end.side]
    cdef int[8] kinds = [
        WALL, OUTFLOW, NON_REFLECTING, MOVING_WALL, PERIODIC, ONE_WAY, FREE_SURFACE, FRONT]
    cdef bint is_free = end.kind == RF_FREE_SURFACE, moves = end.kind == RF_MOVING_WALL
    if not require(
            message, RF_WALL <= end.kind <= RF_FRONT, end.name, end.kind,
            "choose RF_WALL, RF_OUTFLOW, RF_NON_REFLECTING or another boundary of radialflow.h"):
        return False
    boundary.kind = kinds[end.kind]
    if boundary.kind == NON_REFLECTING and draft.setup.zones > 1:
        boundary.kind = RECEDING
    return (
        require(
            message, end.table == NULL or is_free or moves or end.kind == RF_NON_REFLECTING,
            end.name, end.kind,
            "a table needs RF_MOVING_WALL, RF_NON_REFLECTING or RF_FREE_SURFACE at its end")
        and require(
            message, end.pressure == 0.0 or (is_free and end.table == NULL), end.pressure_name,
            end.pressure, "this needs RF_FREE_SURFACE without a table at its end; leave it 0")
        and take_table(draft, end.table_name, end.table, moves, &boundary.signal)
        and (not moves or end.table == NULL or start_on_path(draft, &end))
        and (not is_free or take_surface_pressure(draft, &end))
        and (end.ambient == NULL or (
            require(
                message, end.kind == RF_FRONT, end.name, end.kind,
                "an ambient needs RF_FRONT at its end")
            and within(message, take_ambient(draft, end.side, end.ambient), end.ambient_name)))
        and take_temperature(draft, &end))


cdef inline bint take_far_pressure(Draft* draft, const rf_options* options) noexcept nogil:
    cdef char* message = draft.message
    if not options.has_far_pressure:
        return require(
            message, options.far_pressure == 0.0, "far_pressure", options.far_pressure,
            "set has_far_pressure too, or it has no effect")
    draft.setup.boundaries[1].has_far_pressure = True
    draft.setup.boundaries[1].far_pressure = options.far_pressure
    return (
        require(
            message, options.outer == RF_NON_REFLECTING, "has_far_pressure",
            options.has_far_pressure, "this needs outer = RF_NON_REFLECTING; leave it 0")
        and is_above(
            message, "far_pressure", options.far_pressure, least_pressure(&draft.setup, 1)))


cdef inline bint take_ends(Draft* draft, const rf_options* options) noexcept nogil:
    cdef char* message = draft.message
    cdef bint flat = options.geometry == RF_PLANAR
    cdef bint uniform = draft.setup.zones == 1 and is_uniform(&draft.setup.layers[0])
    return (
        take_end(draft, EndOptions(
            0, options.inner, options.inner_pressure, options.inner_table, options.inner_ambient,
            options.inner_temperature, "inner", "inner_pressure", "inner_table", "inner_ambient",
            "inner_temperature"))
        and take_end(draft, EndOptions(
            1, options.outer, options.outer_pressure, options.outer_table, options.outer_ambient,
            options.outer_temperature, "outer", "outer_pressure", "outer_table", "outer_ambient",
            "outer_temperature"))
        and require(
            message, flat or options.inner_radius > 0.0 or options.inner == RF_WALL, "inner",
            options.inner, "r = 0 has symmetry; give RF_WALL or, if a body or a source sits "
            "there, start at its radius")
        and require(
            message, flat or options.inner != RF_NON_REFLECTING, "inner", options.inner,
            "RF_NON_REFLECTING is unstable at the inner end in curved geometry; extend the "
            "domain to r = 0")
        and require(
            message, (options.inner == RF_PERIODIC) == (options.outer == RF_PERIODIC), "outer",
            options.outer, "give RF_PERIODIC at both ends, or at neither")
        and require(
            message, options.outer != RF_PERIODIC or (flat and uniform), "outer", options.outer,
            "RF_PERIODIC needs RF_PLANAR, one layer and a uniform grid")
        and take_far_pressure(draft, options))
