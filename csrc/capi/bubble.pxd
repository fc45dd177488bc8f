# Turns a host's rf_bubble_options into the engine's set-up.

from libc.math cimport INFINITY
from libc.string cimport memset

from capi.bubble_state cimport find_densities, first_tension, usual_density
from capi.checks cimport is_above, is_not_negative, require
from capi.draft cimport Draft
from engine.setup cimport Drive, Interface, Layer, Setup
from capi.growth cimport give_struct, take_options_struct
from capi.layers cimport is_cell_count, take_grid
from materials.transport cimport conducts, is_there
from capi.options cimport default_options, take_geometry, take_run
from problems.bubble cimport (
    BubbleAtRest, at_rest, default_far_radius, far_radius_on, starts_with_jump)
from problems.driven_growth cimport driven_growth
from problems.spacing cimport thermal_spacing
from radialflow.capi cimport (
    RF_DEFAULT_PROFILE, RF_EXPLICIT, RF_JUMP, RF_NON_REFLECTING, RF_PLANAR, RF_SMOOTH,
    RF_SPHERICAL, rf_bubble_options, rf_options, rf_table)
from capi.substances cimport take_material_or_gas
from capi.tables cimport take_table, value_at_start

cdef extern from "radialflow.h":
    # A struct holds at least the fields that have no default.
    const size_t LEAST_BUBBLE "offsetof(rf_bubble_options, far_pressure)"
    # A header whose struct ends here promises explicit steps, and a far radius of 50 radii.
    const size_t FIRST_BUBBLE "offsetof(rf_bubble_options, gas)"


cdef inline void default_bubble(rf_bubble_options* bubble) noexcept nogil:
    memset(bubble, 0, sizeof(rf_bubble_options))
    bubble.far_pressure = 1e5
    bubble.gas_gamma, bubble.liquid_gamma, bubble.liquid_p_inf = 1.4, 4.4, 6e8
    bubble.gas_density, bubble.liquid_density = usual_density(0), usual_density(1)
    bubble.geometry, bubble.gas_cells, bubble.liquid_cells = RF_SPHERICAL, 32, 128
    bubble.tolerance = 1e-6


cdef inline bint give_default_bubble(rf_bubble_options* theirs, size_t size) noexcept nogil:
    cdef rf_bubble_options ours
    default_bubble(&ours)
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_BUBBLE)


cdef inline bint take_materials(Draft* draft, const rf_bubble_options* bubble) noexcept nogil:
    cdef Setup* setup = &draft.setup
    cdef rf_bubble_options usual
    default_bubble(&usual)
    cdef double[4] laws = [usual.gas_gamma, usual.gas_p_inf, usual.liquid_gamma, usual.liquid_p_inf]
    return (
        take_material_or_gas(
            draft, "gas", bubble.gas, "gas_", bubble.gas_gamma, bubble.gas_p_inf, laws,
            &setup.layers[0])
        and take_material_or_gas(
            draft, "liquid", bubble.liquid, "liquid_", bubble.liquid_gamma, bubble.liquid_p_inf,
            &laws[2], &setup.layers[1]))


cdef inline bint is_curved_load(
    char* message, const rf_bubble_options* bubble, const char* name, double value
) noexcept nogil:
    return is_not_negative(message, name, value) and require(
        message, value == 0.0 or bubble.geometry != RF_PLANAR, name, value,
        "it has no effect on a plane interface; leave it 0")


cdef inline bint take_interface(Draft* draft, const rf_bubble_options* bubble) noexcept nogil:
    cdef char* message = draft.message
    cdef double tension = bubble.surface_tension, elasticity = bubble.coating_elasticity
    # To the core, a shell with no elasticity is a clean surface.
    draft.setup.interfaces[0] = Interface(
        tension if elasticity else first_tension(bubble), bubble.viscosity, bubble.far_radius,
        bubble.vapour_pressure, bubble.shear_modulus, elasticity, bubble.coating_viscosity,
        bubble.coating_initial_tension)
    return (
        is_not_negative(message, "surface_tension", tension)
        and is_not_negative(message, "viscosity", bubble.viscosity)
        and require(
            message,
            bubble.viscosity == 0.0 or not is_there(&draft.setup.layers[1].transport.viscosity),
            "viscosity", bubble.viscosity,
            "the liquid has a viscosity of its own, so it would count twice; give only one")
        and is_not_negative(message, "vapour_pressure", bubble.vapour_pressure)
        and is_curved_load(message, bubble, "shear_modulus", bubble.shear_modulus)
        and is_curved_load(message, bubble, "coating_elasticity", elasticity)
        and is_curved_load(message, bubble, "coating_viscosity", bubble.coating_viscosity)
        and is_curved_load(
            message, bubble, "coating_initial_tension", bubble.coating_initial_tension)
        and require(
            message,
            tension >= bubble.coating_initial_tension and (tension > 0.0 or not elasticity),
            "surface_tension", tension,
            "a coating ruptures at this tension; give that of the clean liquid, such as 0.073 for "
            "water: positive, and at least coating_initial_tension"))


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
        bubble.geometry, bubble.radius, first_tension(bubble), &setup.layers[0].material,
        bubble.gas_density, bubble.gas_pressure, &setup.layers[1].material, bubble.liquid_density,
        bubble.far_pressure)
    # The vapour works as a lower far pressure does.
    rest.far_pressure -= bubble.vapour_pressure
    if bubble.profile == RF_DEFAULT_PROFILE:
        bubble.profile = RF_JUMP if starts_with_jump(&rest) else RF_SMOOTH
    if bubble.far_radius == 0.0 and bubble.size <= FIRST_BUBBLE:
        bubble.far_radius = 50.0 * bubble.radius
    if bubble.far_radius != 0.0:
        return
    if drive != NULL:
        growth = driven_growth(
            drive.x, drive.y, drive.rows, INFINITY, bubble.radius, bubble.liquid_density,
            bubble.vapour_pressure)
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


cdef inline void crowd_for_heat(Setup* setup, int z, int towards) noexcept nogil:
    cdef Layer* layer = &setup.layers[z]
    if conducts(&layer.transport):
        layer.stretch = thermal_spacing(
            layer.geometric, towards, setup.positions[z], setup.positions[z + 1], layer.cells
        ).stretch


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
    run.stepping = RF_EXPLICIT if bubble.size <= FIRST_BUBBLE else bubble.stepping
    run.tolerance, run.adapt = bubble.tolerance, bubble.adapt
    run.probes, run.probe_count = bubble.probes, bubble.probe_count
    if not (
            take_geometry(draft, &run, 2) and take_materials(draft, bubble)
            and take_interface(draft, bubble) and take_drive(draft, bubble)
            and find_densities(draft, bubble)):
        return False
    run.outer, run.has_far_pressure, run.far_pressure = RF_NON_REFLECTING, True, bubble.far_pressure
    choose_surroundings(bubble, &draft.setup)
    if not take_grids(draft, bubble):
        return False
    crowd_for_heat(&draft.setup, 0, -1)
    crowd_for_heat(&draft.setup, 1, 1)
    return take_run(draft, &run)
