# The first pressure profile and the far radius of a bubble whose user has chosen neither.
#
# Both front ends ask here. The C API asks before it checks the numbers, so any may be given.

from libc.math cimport fabs, fmax, fmin, pow, sqrt

from materials.laws cimport energy_at, thermo_at
from materials.material cimport Material

cdef enum:
    FEWEST_RADII = 50

cdef struct BubbleAtRest:
    int alpha
    double radius
    double gas_pressure
    double gas_gamma  # of the stiffened gas that has its sound speed
    double gas_p_inf
    double far_pressure
    double liquid_stiffness  # rho c^2
    double surface_tension


cdef inline double stiffness_at(const Material* material, double rho, double p) noexcept nogil:
    return thermo_at(material, rho, energy_at(material, rho, p + material.offset)).stiffness


cdef inline BubbleAtRest at_rest(
    int alpha, double radius, double surface_tension, const Material* gas, double gas_density,
    double gas_pressure, const Material* liquid, double liquid_density, double far_pressure
) noexcept nogil:
    return BubbleAtRest(
        alpha, radius, gas_pressure,
        stiffness_at(gas, gas_density, gas_pressure) / (gas_pressure + gas.offset), gas.offset,
        far_pressure, stiffness_at(liquid, liquid_density, far_pressure), surface_tension)


cdef inline double capillary_pressure(const BubbleAtRest* bubble) noexcept nogil:
    return bubble.alpha * bubble.surface_tension / bubble.radius


cdef inline bint starts_with_jump(const BubbleAtRest* bubble) noexcept nogil:
    """Whether the liquid starts undisturbed.

    An explosion has had no time to compress it, and the smooth profile would add that energy. A
    bubble counts as one if it is far from equilibrium and drives its wall at about Mach 0.01 or
    more. Outside a cylinder or a slab, an unbounded liquid has no smooth profile.
    """
    cdef double equilibrium = bubble.far_pressure + capillary_pressure(bubble)
    cdef double excess = bubble.gas_pressure - equilibrium
    return bubble.alpha != 2 or (
        excess > 0.1 * fabs(equilibrium) and excess > 1e-4 * bubble.liquid_stiffness)


cdef inline double spare_energy(const BubbleAtRest* bubble, double growth) noexcept nogil:
    """The gas's work less that on the far liquid and the surface, per initial volume."""
    cdef double area = pow(growth, bubble.alpha), volume = area * growth
    return (
        (bubble.gas_pressure + bubble.gas_p_inf)
        * (1.0 - pow(volume, 1.0 - bubble.gas_gamma)) / (bubble.gas_gamma - 1.0)
        - (bubble.far_pressure + bubble.gas_p_inf) * (volume - 1.0)
        - (bubble.alpha + 1) * bubble.surface_tension / bubble.radius * (area - 1.0))


cdef inline double free_growth(const BubbleAtRest* bubble) noexcept nogil:
    """The largest radius over the first, with no losses. Under tension there may be no largest."""
    cdef double growth = 1.0
    while growth < 1e4 and spare_energy(bubble, 1.25 * growth) > 0.0:
        growth *= 1.25
    return growth


cdef inline double default_far_radius(
    const BubbleAtRest* bubble, bint jump, double driven_growth
) noexcept nogil:
    """`driven_growth` estimates the largest radius over the first under a drive; 1 if unknown."""
    cdef double growth = fmax(free_growth(bubble), driven_growth), radii = FEWEST_RADII
    cdef double load = fabs(bubble.far_pressure) + capillary_pressure(bubble)
    if bubble.alpha == 2:
        # The far end is exact here. Room only keeps the shell, and the step, from getting thin.
        radii = fmin(fmax(3.0 * growth, radii), 4000.0)
    elif bubble.alpha == 1 and jump:
        # The far end is right for short waves alone, so it lies beyond the reach of sound in
        # several swings. A smooth profile ends at the far radius, which so is part of the problem.
        radii = fmin(fmax(24.0 * growth * sqrt(bubble.liquid_stiffness / load), 1e3), 1e6)
    elif jump and bubble.gas_pressure - bubble.far_pressure > 0.05 * bubble.liquid_stiffness:
        # A plane wave leaves whole, but for a strong shock, which needs room to decay.
        radii = 4000.0
    return radii * bubble.radius


cdef inline double far_radius_on(double cells, double radius, double far_radius) noexcept nogil:
    """As much of an unbounded liquid as so many cells can span; `is_usable` refuses steeper."""
    return fmin(far_radius, radius * pow(1.65, cells))
