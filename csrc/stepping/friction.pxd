# Mends a step that has left cold, strained gas with a little less energy than its kinetic energy.
#
# Such a cell rubs against a neighbour: they exchange just enough momentum to make the missing heat.
# That conserves mass, momentum and energy, and disturbs the flow only by the size of the error.
# The limiter's first-order flux would disturb it at order one, and so be needed in the next cell.

from libc.math cimport sqrt

from grid.cells cimport cell_volume, read_cell, read_gas
from kernels.arithmetic cimport smaller
from kernels.records cimport Zone
from materials.material cimport Gas

cdef struct Collision:
    # The inelastic collision of a cell with its partner.
    Py_ssize_t partner
    double partner_mass
    double partner_u
    double impulse
    double heat


cdef inline Collision hardest_collision(
    const Zone* zone, const double* state, Py_ssize_t i
) noexcept nogil:
    cdef Gas own = read_gas(zone, state, i), other
    cdef Collision hardest = Collision(i, 0.0, 0.0, 0.0, 0.0)
    cdef Py_ssize_t k
    cdef double mass, impulse, heat, own_mass = own.rho * cell_volume(zone, state, i)
    for k in range(max(i - 1, 0), min(i + 2, zone.cells)):
        other = read_gas(zone, state, k)
        mass = other.rho * cell_volume(zone, state, k)
        impulse = mass * (own_mass / (mass + own_mass)) * (other.u - own.u)
        heat = 0.5 * impulse * (other.u - own.u)
        if own_mass > 0.0 and mass > 0.0 and heat > hardest.heat:
            hardest = Collision(k, mass, other.u, impulse, heat)
    return hardest


cdef inline void add_to_cell(
    const Zone* zone, double* state, Py_ssize_t i, double momentum, double energy
) noexcept nogil:
    cdef double share = 1.0 if zone.mapped else 1.0 / cell_volume(zone, state, i)
    state[zone.offset + zone.cells + i] += share * momentum
    state[zone.offset + 2 * zone.cells + i] += share * energy


cdef inline bint rub(const Zone* zone, double* state, Py_ssize_t i, double heat) noexcept nogil:
    """Give a cell this much heat per volume, unless no collision could."""
    cdef Collision collision = hardest_collision(zone, state, i)
    cdef double share = heat * cell_volume(zone, state, i) / collision.heat
    if not 0.0 < share < 1.0:
        return False
    cdef double impulse = collision.impulse * share / (1.0 + sqrt(1.0 - share))
    cdef double work = impulse * (collision.partner_u - 0.5 * impulse / collision.partner_mass)
    add_to_cell(zone, state, i, impulse, work)
    add_to_cell(zone, state, collision.partner, -impulse, -work)
    return True


cdef inline Py_ssize_t warm_by_friction(
    const Zone* zone, const double* before, double* after
) noexcept nogil:
    """Give each cell that owes heat as much again, or what it had before. Returns their number."""
    cdef Py_ssize_t i, count = 0
    cdef double heat
    for i in range(zone.cells):
        heat = read_cell(zone, after, i).thermo.heat
        if heat <= 0.0:
            heat = smaller(read_cell(zone, before, i).thermo.heat, -heat) - heat
            if not rub(zone, after, i, heat):
                break
            count += 1
    return count
