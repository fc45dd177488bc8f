# A bubble's set-up, and its first state, which matches problems/_bubble.py operation for operation.

from libc.math cimport log
from libc.string cimport memset

from checks cimport is_above, is_not_negative, require
from engine.setup cimport Interface, RECEDING, Setup
from growth cimport give_struct, take_struct
from materials.laws cimport STIFFENED, create_material
from options cimport is_cell_count, take_geometry, take_step_limits
from problems.bubble cimport (
    BubbleAtRest, at_rest, default_far_radius, far_radius_on, starts_with_jump)
from radialflow.capi cimport (
    RF_CYLINDRICAL, RF_DEFAULT_PROFILE, RF_JUMP, RF_SMOOTH, RF_SPHERICAL, rf_bubble_options)

cdef extern from "radialflow.h":
    # A struct holds at least the fields that have no default.
    const size_t LEAST_BUBBLE "offsetof(rf_bubble_options, far_pressure)"


cdef inline void default_bubble(rf_bubble_options* bubble) noexcept nogil:
    memset(bubble, 0, sizeof(rf_bubble_options))
    bubble.far_pressure = 1e5
    bubble.gas_gamma, bubble.gas_density = 1.4, 1.0
    bubble.liquid_gamma, bubble.liquid_p_inf, bubble.liquid_density = 4.4, 6e8, 1000.0
    bubble.geometry, bubble.gas_cells, bubble.liquid_cells = RF_SPHERICAL, 32, 128


cdef inline bint give_default_bubble(rf_bubble_options* theirs, size_t size) noexcept nogil:
    cdef rf_bubble_options ours
    default_bubble(&ours)
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_BUBBLE)


cdef inline bint take_grids(
    char* message, const rf_bubble_options* bubble, Setup* setup
) noexcept nogil:
    setup.layers[0].cells, setup.layers[1].cells = bubble.gas_cells, bubble.liquid_cells
    setup.layers[1].stretch = 0.0
    setup.positions[1], setup.positions[2] = bubble.radius, bubble.far_radius
    return (
        is_cell_count(message, "gas_cells", bubble.gas_cells)
        and is_cell_count(message, "liquid_cells", bubble.liquid_cells)
        and is_cell_count(
            message, "gas_cells + liquid_cells", bubble.gas_cells + bubble.liquid_cells)
        and is_above(message, "radius", bubble.radius, 0.0)
        and is_above(message, "far_radius", bubble.far_radius, bubble.radius))


cdef inline bint take_materials(
    char* message, const rf_bubble_options* bubble, Setup* setup
) noexcept nogil:
    setup.drive.layer, setup.drive.rest = 1, bubble.far_pressure
    setup.boundaries[1].kind = RECEDING
    setup.boundaries[1].has_far_pressure = True
    setup.boundaries[1].far_pressure = bubble.far_pressure
    return (
        is_above(message, "gas_gamma", bubble.gas_gamma, 1.0)
        and is_not_negative(message, "gas_p_inf", bubble.gas_p_inf)
        and is_above(message, "liquid_gamma", bubble.liquid_gamma, 1.0)
        and is_not_negative(message, "liquid_p_inf", bubble.liquid_p_inf)
        and is_not_negative(message, "surface_tension", bubble.surface_tension)
        and is_not_negative(message, "viscosity", bubble.viscosity)
        and is_above(message, "far_pressure", bubble.far_pressure, -bubble.liquid_p_inf))


cdef inline void choose_surroundings(rf_bubble_options* bubble, const Setup* setup) noexcept nogil:
    cdef BubbleAtRest rest = at_rest(
        bubble.geometry, bubble.radius, bubble.surface_tension, &setup.layers[0].material,
        bubble.gas_density, bubble.gas_pressure, &setup.layers[1].material, bubble.liquid_density,
        bubble.far_pressure)
    if bubble.profile == RF_DEFAULT_PROFILE:
        bubble.profile = RF_JUMP if starts_with_jump(&rest) else RF_SMOOTH
    if bubble.far_radius == 0.0:
        bubble.far_radius = far_radius_on(
            bubble.liquid_cells, bubble.radius,
            default_far_radius(&rest, bubble.profile == RF_JUMP, 1.0))


cdef inline bint read_bubble(
    char* message, const rf_bubble_options* theirs, rf_bubble_options* bubble, Setup* setup
) noexcept nogil:
    """Complete their options in `bubble`, and check all but those of the first state."""
    default_bubble(bubble)
    if not take_struct(message, theirs, bubble, sizeof(rf_bubble_options), LEAST_BUBBLE):
        return False
    setup.interfaces[0] = Interface(bubble.surface_tension, bubble.viscosity, bubble.far_radius)
    cdef double[4] laws = [
        bubble.gas_gamma, bubble.gas_p_inf, bubble.liquid_gamma, bubble.liquid_p_inf]
    create_material(&setup.layers[0].material, STIFFENED, laws, 0.0, NULL)
    create_material(&setup.layers[1].material, STIFFENED, &laws[2], 0.0, NULL)
    choose_surroundings(bubble, setup)
    return (
        take_geometry(message, bubble.geometry, setup)
        and take_grids(message, bubble, setup)
        and take_materials(message, bubble, setup)
        and take_step_limits(message, bubble.cfl, bubble.dt, setup))


cdef inline bint has_first_state(char* message, const rf_bubble_options* bubble) noexcept nogil:
    return (
        is_above(message, "gas_pressure", bubble.gas_pressure, -bubble.gas_p_inf)
        and is_above(message, "gas_density", bubble.gas_density, 0.0)
        and is_above(message, "liquid_density", bubble.liquid_density, 0.0)
        and require(
            message, bubble.profile == RF_SMOOTH or bubble.profile == RF_JUMP, "profile",
            bubble.profile, "choose RF_DEFAULT_PROFILE, RF_SMOOTH or RF_JUMP"))


cdef inline double wall_share(const rf_bubble_options* bubble, double r) noexcept nogil:
    """The share of the wall's excess pressure that an incompressible liquid has at r."""
    if bubble.profile == RF_JUMP:
        return 0.0
    if bubble.geometry == RF_SPHERICAL:
        return bubble.radius / r
    if bubble.geometry == RF_CYLINDRICAL:
        return log(bubble.far_radius / r) / log(bubble.far_radius / bubble.radius)
    return (bubble.far_radius - r) / (bubble.far_radius - bubble.radius)


cdef inline void fill_first_state(
    const rf_bubble_options* bubble, const double* r, double* rho, double* u, double* p
) noexcept nogil:
    cdef int i
    cdef double rest = bubble.far_pressure
    cdef double wall = (
        bubble.gas_pressure - bubble.geometry * bubble.surface_tension / bubble.radius)
    for i in range(bubble.gas_cells):
        rho[i], u[i], p[i] = bubble.gas_density, 0.0, bubble.gas_pressure
    for i in range(bubble.gas_cells, bubble.gas_cells + bubble.liquid_cells):
        rho[i], u[i] = bubble.liquid_density, 0.0
        p[i] = rest + (wall - rest) * wall_share(bubble, r[i])
