# Turns a host's rf_options into the engine's set-up, refusing what the Python API refuses.

from libc.stdio cimport snprintf
from libc.string cimport memset

from checks cimport is_above, is_not_negative, is_number, require
from engine.setup cimport (
    FEWEST_CELLS, MOST_CELLS, MOVING_WALL, NON_REFLECTING, ONE_WAY, OUTFLOW, PERIODIC, Setup, WALL)
from growth cimport give_struct, take_struct
from materials.laws cimport STIFFENED, create_material
from radialflow.capi cimport (
    RF_BALANCED, RF_MESSAGE_SIZE, RF_METHOD_THREE, RF_MOVING_WALL, RF_NON_REFLECTING,
    RF_OUTFLOW_ONLY, RF_PERIODIC, RF_PLANAR, RF_SPHERICAL, RF_WALL, rf_options)

cdef extern from "radialflow.h":
    # A struct holds at least the fields that have no default.
    const size_t LEAST_OPTIONS "offsetof(rf_options, gamma)"


cdef inline void default_options(rf_options* options) noexcept nogil:
    memset(options, 0, sizeof(rf_options))
    options.cells, options.geometry, options.gamma = 100, RF_SPHERICAL, 1.4
    options.stretch = 1.0


cdef inline bint give_default_options(rf_options* theirs, size_t size) noexcept nogil:
    cdef rf_options ours
    default_options(&ours)
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_OPTIONS)


cdef inline bint is_cell_count(char* message, const char* name, int cells) noexcept nogil:
    if FEWEST_CELLS <= cells <= MOST_CELLS:
        return True
    snprintf(
        message, RF_MESSAGE_SIZE, "%s = %d: give from %d to %d", name, cells, <int>FEWEST_CELLS,
        <int>MOST_CELLS)
    return False


cdef inline bint take_geometry(char* message, int geometry, Setup* setup) noexcept nogil:
    setup.alpha = geometry
    return require(
        message, RF_PLANAR <= geometry <= RF_SPHERICAL, "geometry", geometry,
        "choose RF_PLANAR, RF_CYLINDRICAL or RF_SPHERICAL")


cdef inline bint take_step_limits(
    char* message, double cfl, double dt, Setup* setup
) noexcept nogil:
    setup.cfl, setup.longest_step = cfl, dt
    return (
        is_not_negative(message, "cfl", cfl)
        and require(message, cfl <= 1.0, "cfl", cfl, "give at most 1; more is unstable")
        and is_not_negative(message, "dt", dt))


cdef inline bint take_zone(char* message, const rf_options* options, Setup* setup) noexcept nogil:
    cdef double[2] law = [options.gamma, options.p_inf]
    create_material(&setup.layers[0].material, STIFFENED, law, 0.0, NULL)
    setup.positions[0], setup.positions[1] = options.inner_radius, options.outer_radius
    setup.layers[0].cells, setup.layers[0].stretch = options.cells, options.stretch
    return (
        is_cell_count(message, "cells", options.cells)
        and is_number(message, "inner_radius", options.inner_radius)
        and (options.geometry == RF_PLANAR
             or is_not_negative(message, "inner_radius", options.inner_radius))
        and is_above(message, "outer_radius", options.outer_radius, options.inner_radius)
        and is_above(message, "gamma", options.gamma, 1.0)
        and is_not_negative(message, "p_inf", options.p_inf)
        and is_not_negative(message, "stretch", options.stretch)
        and require(
            message, options.stretch > 0.0 or options.inner_radius > 0.0, "stretch", 0.0,
            "a geometric grid needs inner_radius > 0; give a ratio, or 1 for a uniform grid"))


cdef inline bint take_boundary(
    char* message, const char* name, int boundary, int* kind
) noexcept nogil:
    cdef int[6] kinds = [WALL, OUTFLOW, NON_REFLECTING, MOVING_WALL, PERIODIC, ONE_WAY]
    if not require(
            message, RF_WALL <= boundary <= RF_OUTFLOW_ONLY, name, boundary,
            "choose RF_WALL, RF_OUTFLOW, RF_NON_REFLECTING or another boundary of radialflow.h"):
        return False
    kind[0] = kinds[boundary]
    return True


cdef inline bint take_ends(char* message, const rf_options* options, Setup* setup) noexcept nogil:
    cdef bint flat = options.geometry == RF_PLANAR
    return (
        take_boundary(message, "inner", options.inner, &setup.boundaries[0].kind)
        and take_boundary(message, "outer", options.outer, &setup.boundaries[1].kind)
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
            message, options.outer != RF_PERIODIC or (flat and options.stretch == 1.0), "outer",
            options.outer, "RF_PERIODIC needs RF_PLANAR and a uniform grid"))


cdef inline bint take_far_pressure(
    char* message, const rf_options* options, Setup* setup
) noexcept nogil:
    if not options.has_far_pressure:
        return require(
            message, options.far_pressure == 0.0, "far_pressure", options.far_pressure,
            "set has_far_pressure too, or it has no effect")
    setup.boundaries[1].has_far_pressure = True
    setup.boundaries[1].far_pressure = options.far_pressure
    return (
        require(
            message, options.outer == RF_NON_REFLECTING, "has_far_pressure",
            options.has_far_pressure, "this needs outer = RF_NON_REFLECTING; leave it 0")
        and is_above(message, "far_pressure", options.far_pressure, -options.p_inf))


cdef inline bint take_method(char* message, const rf_options* options, Setup* setup) noexcept nogil:
    cdef int method = options.method
    cdef bint moves = options.inner == RF_MOVING_WALL or options.outer == RF_MOVING_WALL
    # The header numbers the methods as `Scheme` does.
    setup.method.scheme = method
    return method == RF_BALANCED or (
        require(
            message, RF_BALANCED < method <= RF_METHOD_THREE, "method", method,
            "choose RF_BALANCED, RF_METHOD_ONE, RF_METHOD_TWO or RF_METHOD_THREE")
        and require(message, not moves, "method", method, "a moving wall needs RF_BALANCED")
        and require(
            message, options.stretch == 1.0, "method", method,
            "a stretched grid needs RF_BALANCED"))


cdef inline bint read_options(char* message, const rf_options* theirs, Setup* setup) noexcept nogil:
    cdef rf_options options
    default_options(&options)
    return (
        take_struct(message, theirs, &options, sizeof(options), LEAST_OPTIONS)
        and take_geometry(message, options.geometry, setup)
        and take_zone(message, &options, setup)
        and take_ends(message, &options, setup)
        and take_far_pressure(message, &options, setup)
        and take_method(message, &options, setup)
        and take_step_limits(message, options.cfl, options.dt, setup))
