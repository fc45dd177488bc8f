# Turns a host's rf_options into the engine's set-up, refusing what the Python API refuses.

from libc.string cimport memset

from capi.boundaries cimport take_ends
from capi.checks cimport is_not_negative, is_number, is_present, require
from capi.draft cimport Draft, make_room
from engine.setup cimport (
    EXPLICIT, FEWEST_CELLS, MOST_CELLS, NEVER, Setup, has_moving_grid, is_uniform)
from capi.growth cimport give_struct, take_options_struct
from capi.layers cimport crowd_towards_fronts, take_grid, take_layers
from radialflow.capi cimport (
    RF_BALANCED, RF_METHOD_THREE, RF_MOVING_WALL, RF_PLANAR, RF_SPHERICAL, rf_options)
from capi.settings cimport has_diffusion, has_front, take_settings
from capi.substances cimport take_material_or_gas

cdef extern from "radialflow.h":
    # A struct holds at least the fields that have no default.
    const size_t LEAST_OPTIONS "offsetof(rf_options, gamma)"


cdef inline void default_options(rf_options* options) noexcept nogil:
    memset(options, 0, sizeof(rf_options))
    options.cells, options.geometry, options.gamma = 100, RF_SPHERICAL, 1.4
    options.stretch, options.tolerance = 1.0, 1e-6


cdef inline bint give_default_options(rf_options* theirs, size_t size) noexcept nogil:
    cdef rf_options ours
    default_options(&ours)
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_OPTIONS)


cdef inline bint take_geometry(Draft* draft, const rf_options* options, int layers) noexcept nogil:
    """The first step for any options. The layers follow, and then `take_run`."""
    cdef char* message = draft.message
    if not make_room(draft, layers):
        return False
    draft.setup.alpha, draft.setup.positions[0] = options.geometry, options.inner_radius
    return (
        require(
            message, RF_PLANAR <= options.geometry <= RF_SPHERICAL, "geometry", options.geometry,
            "choose RF_PLANAR, RF_CYLINDRICAL or RF_SPHERICAL")
        and is_number(message, "inner_radius", options.inner_radius)
        and (options.geometry == RF_PLANAR
             or is_not_negative(message, "inner_radius", options.inner_radius)))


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
            message, not has_front(setup) and setup.adapt == NEVER, "method", method,
            "a front, or a grid that adapts, needs RF_BALANCED")
        and require(
            message, not has_diffusion(setup), "method", method,
            "a conductivity or a viscosity needs RF_BALANCED")
        and require(
            message, setup.stepping == EXPLICIT, "method", method,
            "implicit steps need RF_BALANCED")
        and require(
            message, not has_moving_grid(setup), "method", method,
            "several layers, or a free surface, need RF_BALANCED")
        and require(
            message, is_uniform(&setup.layers[0]), "method", method,
            "a stretched grid needs RF_BALANCED"))


cdef inline bint take_run(Draft* draft, const rf_options* options) noexcept nogil:
    """The ends, the method and the step."""
    cdef char* message = draft.message
    draft.setup.cfl, draft.setup.longest_step = options.cfl, options.dt
    return (
        take_ends(draft, options) and take_settings(draft, options)
        and take_method(message, options, &draft.setup)
        and is_not_negative(message, "cfl", options.cfl)
        and require(
            message, options.cfl <= 1.0, "cfl", options.cfl, "give at most 1; more is unstable")
        and is_not_negative(message, "dt", options.dt))


cdef inline bint take_one_material(Draft* draft, const rf_options* options) noexcept nogil:
    cdef double[2] usual = [1.4, 0.0]
    if not (
            take_geometry(draft, options, 1)
            and take_grid(draft, 0, options.cells, options.outer_radius, options.stretch)):
        return False
    if options.stretch == 1.0:
        crowd_towards_fronts(&draft.setup, options, 0)
    return take_material_or_gas(
        draft, "material", options.material, "", options.gamma, options.p_inf, usual,
        &draft.setup.layers[0])


cdef inline bint take_layered(Draft* draft, const rf_options* options) noexcept nogil:
    cdef char* message = draft.message
    cdef int count = options.layer_count
    cdef const char* cure = "the layers replace this; set it there, and leave this at its default"
    return (
        require(
            message, 0 < count <= <int>MOST_CELLS // <int>FEWEST_CELLS, "layer_count", count,
            "give the length of the array `layers`")
        and is_present(message, "layers", options.layers)
        and require(
            message, options.outer_radius == 0.0, "outer_radius", options.outer_radius, cure)
        and require(message, options.stretch == 1.0, "stretch", options.stretch, cure)
        and require(message, options.gamma == 1.4, "gamma", options.gamma, cure)
        and require(message, options.p_inf == 0.0, "p_inf", options.p_inf, cure)
        and require(
            message, options.material == NULL, "layer_count", count,
            "each layer has its own material; leave options.material NULL")
        and take_geometry(draft, options, count) and take_layers(draft, options))


cdef inline bint read_options(Draft* draft, const rf_options* theirs) noexcept nogil:
    cdef rf_options options
    default_options(&options)
    if not take_options_struct(draft.message, theirs, &options, sizeof(options), LEAST_OPTIONS):
        return False
    if options.layer_count == 0 and options.layers == NULL:
        return take_one_material(draft, &options) and take_run(draft, &options)
    return take_layered(draft, &options) and take_run(draft, &options)
