# A bubble's first state, which matches problems/_bubble.py operation for operation.

from libc.math cimport isnan, log
from libc.stdio cimport snprintf

from capi.checks cimport is_above, is_in_range, require
from capi.draft cimport Draft
from engine.setup cimport Layer
from materials.laws cimport density_at, energy_at, has_temperature, temperature_at
from materials.material cimport Material
from materials.transport cimport conducts
from radialflow.capi cimport (
    RF_CYLINDRICAL, RF_JUMP, RF_MESSAGE_SIZE, RF_SMOOTH, RF_SPHERICAL, rf_bubble_options)

cdef struct Filling:
    # The options of the gas, or of the liquid.
    const Material* material
    double pressure
    double density
    double usual_density
    double temperature
    const char* pressure_name
    const char* density_name
    const char* temperature_name


cdef inline double usual_density(int side) noexcept nogil:
    return 1000.0 if side else 1.0


cdef inline Filling filling_of(
    const Draft* draft, const rf_bubble_options* bubble, int side
) noexcept nogil:
    cdef const Material* material = &draft.setup.layers[side].material
    if side:
        return Filling(
            material, bubble.far_pressure, bubble.liquid_density, usual_density(1),
            bubble.liquid_temperature, "far_pressure", "liquid_density", "liquid_temperature")
    return Filling(
        material, bubble.gas_pressure, bubble.gas_density, usual_density(0),
        bubble.gas_temperature, "gas_pressure", "gas_density", "gas_temperature")


cdef inline bint find_density(char* message, Filling side, double* density) noexcept nogil:
    """From the side's temperature, if that is given."""
    cdef const char* name = side.temperature_name
    cdef double T = side.temperature, offset = side.material.offset
    if T == 0.0:
        return True
    if not (
            is_above(message, name, T, 0.0)
            and is_above(message, side.pressure_name, side.pressure, -offset)
            and require(
                message, has_temperature(side.material), name, T,
                "give this side a material with a cv, or a table with a T")
            and require(
                message, side.density == side.usual_density, side.density_name, side.density,
                "the temperature replaces this; leave it at its default")):
        return False
    density[0] = density_at(side.material, side.pressure + offset, T)
    return require(
        message, not isnan(density[0]), name, T,
        "the material has no such state at this side's pressure; check the values and their units")


cdef inline bint find_densities(Draft* draft, rf_bubble_options* bubble) noexcept nogil:
    return (
        find_density(draft.message, filling_of(draft, bubble, 0), &bubble.gas_density)
        and find_density(draft.message, filling_of(draft, bubble, 1), &bubble.liquid_density))


cdef inline bint can_start(char* message, Filling side, bint T_matters) noexcept nogil:
    """A default cannot be told from a choice, so it may not set a temperature that matters."""
    cdef const Material* material = side.material
    if not (
            is_above(message, side.pressure_name, side.pressure, -material.offset)
            and is_above(message, side.density_name, side.density, 0.0)
            and is_in_range(
                message, material, side.density_name, side.density, side.pressure_name,
                side.pressure)):
        return False
    if not T_matters or side.temperature != 0.0 or side.density != side.usual_density:
        return True
    snprintf(
        message, RF_MESSAGE_SIZE,
        "%s = %.15g: this default would start the side at a temperature of %.15g; give %s, such "
        "as 293.15, or that one if you mean it", side.density_name, side.density,
        temperature_at(
            material, side.density,
            energy_at(material, side.density, side.pressure + material.offset)),
        side.temperature_name)
    return False


cdef inline bint has_first_state(Draft* draft, const rf_bubble_options* bubble) noexcept nogil:
    cdef char* message = draft.message
    cdef const Layer* layers = draft.setup.layers
    return (
        can_start(message, filling_of(draft, bubble, 0), has_temperature(&layers[0].material))
        and can_start(
            message, filling_of(draft, bubble, 1),
            conducts(&layers[0].transport) and conducts(&layers[1].transport))
        and require(
            message, bubble.profile == RF_SMOOTH or bubble.profile == RF_JUMP, "profile",
            bubble.profile, "choose RF_DEFAULT_PROFILE, RF_SMOOTH or RF_JUMP"))


cdef inline bint is_coated(const rf_bubble_options* bubble) noexcept nogil:
    return (
        bubble.coating_elasticity != 0.0 or bubble.coating_viscosity != 0.0
        or bubble.coating_initial_tension != 0.0)


cdef inline double first_tension(const rf_bubble_options* bubble) noexcept nogil:
    return bubble.coating_initial_tension if is_coated(bubble) else bubble.surface_tension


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
        bubble.gas_pressure + bubble.vapour_pressure
        - bubble.geometry * first_tension(bubble) / bubble.radius)
    for i in range(bubble.gas_cells):
        rho[i], u[i], p[i] = bubble.gas_density, 0.0, bubble.gas_pressure
    for i in range(bubble.gas_cells, bubble.gas_cells + bubble.liquid_cells):
        rho[i], u[i] = bubble.liquid_density, 0.0
        p[i] = rest + (wall - rest) * wall_share(bubble, r[i])
