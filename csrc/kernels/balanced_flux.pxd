# The face fluxes of Balanced. docs/balanced.md derives them.

from kernels.arithmetic cimport smaller
from kernels.linear_flux cimport linear_fluxes
from kernels.primitives cimport general_points, simple_point
from kernels.records cimport GHOSTS, Zone
from kernels.smoothness cimport is_smooth
from kernels.strain cimport measure_strain
from kernels.tile cimport PRESSURE, Tile, VOLUME
from kernels.weighted_flux cimport weighted_fluxes
from materials.laws cimport Simple, as_simple, is_simple
from materials.material cimport Material

cdef enum:
    ORIGIN_FACES = 8
    STIRRED_FACES = 2


cdef inline void carry_point(Tile* t, int k, bint mapped) noexcept nogil:
    cdef double area = t.area[k], flow = area * (t.u[k] - t.w[k] if mapped else t.u[k])
    t.carried[<int>PRESSURE][k] = area * t.p[k]
    t.carried[0][k] = flow * t.q[0][k]
    t.carried[1][k] = flow * t.q[1][k]
    t.carried[2][k] = flow * t.q[2][k] + area * t.p[k] * t.u[k]
    if mapped:
        t.carried[<int>VOLUME][k] = area * t.w[k]


cdef inline void balanced_points(Tile* t, const Material* material, bint mapped) noexcept nogil:
    cdef int k
    cdef Simple gas = as_simple(material)
    if is_simple(material):
        for k in range(t.padded_points):
            simple_point(t, k, gas, mapped)
            carry_point(t, k, mapped)
    else:
        general_points(t, material, mapped)
        for k in range(t.padded_points):
            carry_point(t, k, mapped)


cdef inline void choose_damping(Tile* t, const Zone* zone) noexcept nogil:
    cdef int j
    # The upwind damping is nearly all of a weak, smooth wave's error; an eighth of it is barely
    # stable at cfl 1. A strong flow keeps it all, for the noise that its shocks leave.
    cdef double least = 1.0 if zone.linear else smaller(1.0 / 6.0 + zone.scales.variation, 1.0)
    for j in range(t.padded_faces):
        t.least_damping[j], t.stirring[j] = least, 0.0
    if zone.linear or not (t.at_end[0] and zone.alpha > 0 and t.radius[GHOSTS - 1] < 0.0):
        return
    # So does the origin, where noise focuses.
    for j in range(ORIGIN_FACES):
        t.least_damping[j] = smaller(least + 1.0 - j / <double>ORIGIN_FACES, 1.0)
    # The cells there hold almost no mass. A blast can empty them, and with u = 0 nothing would
    # refill them, while their sound speed set the time step. So damp entropy there at c.
    for j in range(STIRRED_FACES):
        t.stirring[j] = smaller(10.0 * zone.scales.agitation, 1.0)


cdef inline void balanced_fluxes(Tile* t, const Zone* zone, bint mapped) noexcept nogil:
    """Fill h. Its momentum is the flux less the face value of A p; its pressure is that of p."""
    balanced_points(t, zone.material, mapped)
    choose_damping(t, zone)
    measure_strain(t, zone)
    t.smooth = zone.linear or (not t.strained and is_smooth(t, zone))
    if not t.smooth:
        weighted_fluxes(t, zone, mapped)
    elif is_simple(zone.material):
        linear_fluxes(t, as_simple(zone.material).gruneisen, mapped, True)
    else:
        linear_fluxes(t, 0.0, mapped, False)
