# A bubble's set-up, and its first state, which matches problems/_bubble.py operation for operation.

from libc.math cimport INFINITY, log
from libc.string cimport memset

from checks cimport is_above, is_in_range, is_not_negative, require
from draft cimport Draft
from engine.setup cimport Drive, Interface, Setup
from growth cimport give_struct, take_options_struct
from layers cimport is_cell_count, take_grid
from materials.material cimport Material
from options cimport default_options, take_geometry, take_run
from problems.bubble cimport (
    BubbleAtRest, at_rest, default_far_radius, far_radius_on, starts_with_jump)
from problems.driven_growth cimport driven_growth
from radialflow.capi cimport (
    RF_CYLINDRICAL, RF_DEFAULT_PROFILE, RF_JUMP, RF_NON_REFLECTING, RF_SMOOTH, RF_SPHERICAL,
    rf_bubble_options, rf_options, rf_table)
from substances cimport take_material_or_gas
from tables cimport take_table, value_at_start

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


cdef inline bint take_materials(Draft* draft, const rf_bubble_options* bubble) noexcept nogil:
    cdef Setup* setup = &draft.setup
    cdef rf_bubble_options usual
    default_bubble(&usual)
    cdef double[4] laws = [usual.gas_gamma, usual.gas_p_inf, usual.liquid_gamma, usual.liquid_p_inf]
    setup.interfaces[0] = Interface(bubble.surface_tension, bubble.viscosity, bubble.far_radius)
    return (
        take_material_or_gas(
            draft, "gas", bubble.gas, "gas_", bubble.gas_gamma, bubble.gas_p_inf, laws,
            &setup.layers[0].material)
        and take_material_or_gas(
            draft, "liquid", bubble.liquid, "liquid_", bubble.liquid_gamma, bubble.liquid_p_inf,
            &laws[2], &setup.layers[1].material)
        and is_not_negative(draft.message, "surface_tension", bubble.surface_tension)
        and is_not_negative(draft.message, "viscosity", bubble.viscosity))


cdef inline bint take_drive(Draft* draft, rf_bubble_options* bubble) noexcept nogil:
    cdef Drive* drive = &draft.setup.drive
    if not take_table(draft, "far_pressure_table", bubble.far_pressure_table, False, &drive.signal):
        return False
    if bubble.far_pressure_table != NULL:
        bubble.far_pressure = value_at_start(&drive.signal)
    drive.layer, drive.rest = 1, bubble.far_pressure
    return is_above(
        draft.message, "far_pressure", drive.rest, -draft.setup.layers[1].material.offset)


cdef inline void choose_surroundings(rf_bubble_options* bubble, const Setup* setup) noexcept nogil:
    cdef const rf_table* drive = bubble.far_pressure_table
    cdef double growth = 1.0
    cdef BubbleAtRest rest = at_rest(
        bubble.geometry, bubble.radius, bubble.surface_tension, &setup.layers[0].material,
        bubble.gas_density, bubble.gas_pressure, &setup.layers[1].material, bubble.liquid_density,
        bubble.far_pressure)
    if bubble.profile == RF_DEFAULT_PROFILE:
        bubble.profile = RF_JUMP if starts_with_jump(&rest) else RF_SMOOTH
    if bubble.far_radius != 0.0:
        return
    if drive != NULL:
        growth = driven_growth(
            drive.x, drive.y, drive.rows, INFINITY, bubble.radius, bubble.liquid_density)
    bubble.far_radius = far_radius_on(
        bubble.liquid_cells, bubble.radius,
        default_far_radius(&rest, bubble.profile == RF_JUMP, growth))


cdef inline bint take_grids(Draft* draft, const rf_bubble_options* bubble) noexcept nogil:
    cdef char* message = draft.message
    return (
        is_cell_count(message, "gas_cells", bubble.gas_cells)
        and is_cell_count(message, "liquid_cells", bubble.liquid_cells)
        and is_cell_count(
            message, "gas_cells + liquid_cells", bubble.gas_cells + bubble.liquid_cells)
        and is_above(message, "radius", bubble.radius, 0.0)
        and is_above(message, "far_radius", bubble.far_radius, bubble.radius)
        and take_grid(draft, 0, bubble.gas_cells, bubble.radius, 1.0)
        and take_grid(draft, 1, bubble.liquid_cells, bubble.far_radius, 0.0))


cdef inline bint read_bubble(
    Draft* draft, const rf_bubble_options* theirs, rf_bubble_options* bubble
) noexcept nogil:
    """Complete their options in `bubble`, and check all but those of the first state."""
    cdef rf_options run
    default_bubble(bubble)
    if not take_options_struct(
            draft.message, theirs, bubble, sizeof(rf_bubble_options), LEAST_BUBBLE):
        return False
    default_options(&run)
    run.geometry, run.cfl, run.dt = bubble.geometry, bubble.cfl, bubble.dt
    if not (
            take_geometry(draft, &run, 2) and take_materials(draft, bubble)
            and take_drive(draft, bubble)):
        return False
    run.outer, run.has_far_pressure, run.far_pressure = RF_NON_REFLECTING, True, bubble.far_pressure
    choose_surroundings(bubble, &draft.setup)
    return take_grids(draft, bubble) and take_run(draft, &run)


cdef inline bint has_first_state(Draft* draft, const rf_bubble_options* bubble) noexcept nogil:
    cdef char* message = draft.message
    cdef const Material* gas = &draft.setup.layers[0].material
    return (
        is_above(message, "gas_pressure", bubble.gas_pressure, -gas.offset)
        and is_above(message, "gas_density", bubble.gas_density, 0.0)
        and is_above(message, "liquid_density", bubble.liquid_density, 0.0)
        and is_in_range(
            message, gas, "gas_density", bubble.gas_density, "gas_pressure", bubble.gas_pressure)
        and is_in_range(
            message, &draft.setup.layers[1].material, "liquid_density", bubble.liquid_density,
            "far_pressure", bubble.far_pressure)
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
