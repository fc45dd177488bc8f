# The velocity and the thermodynamic state at a tile's points, and whether they are admissible.
#
# A stiffened gas is `simple`: so cheap that callers fuse it with their own arithmetic, which then
# overlaps its division and root. Any other law takes a pass of its own.

from libc.math cimport INFINITY, fabs, sqrt

from kernels.arithmetic cimport larger, smaller
from kernels.machine cimport Pass
from kernels.records cimport GHOSTS, Report, VOLUME, Zone
from kernels.tile cimport Tile, padded_points
from materials.laws cimport Simple, as_simple, fill_thermo, is_simple
from materials.material cimport Material


cdef inline double unpack_point(Tile* t, Py_ssize_t k, double offset, bint mapped) noexcept nogil:
    """Returns the internal energy."""
    cdef int v
    if mapped:
        t.gain[k] = 1.0 / t.q[<int>VOLUME][k]
        for v in range(3):
            t.q[v][k] *= t.gain[k]
    t.inverse_rho[k] = 1.0 / t.q[0][k]
    t.q[2][k] -= offset
    t.u[k] = t.q[1][k] * t.inverse_rho[k]
    return t.q[2][k] - 0.5 * t.q[1][k] * t.u[k]


cdef inline void simple_point(Tile* t, Py_ssize_t k, Simple gas, bint mapped) noexcept nogil:
    t.heat[k] = unpack_point(t, k, gas.offset, mapped)
    t.p[k] = gas.gruneisen * t.heat[k]
    t.c[k] = sqrt(fabs((gas.gruneisen + 1.0) * t.p[k] * t.inverse_rho[k]))


cdef inline Pass general_points(Tile* t, const Material* material, bint mapped) noexcept nogil:
    cdef Py_ssize_t k
    cdef double offset = material.offset, squared
    if mapped:
        for k in range(padded_points(t)):
            t.energy[k] = unpack_point(t, k, offset, True)
    else:
        for k in range(padded_points(t)):
            t.energy[k] = unpack_point(t, k, offset, False)
    fill_thermo(
        material, padded_points(t), t.q[0], t.inverse_rho, t.energy, t.p, t.stiffness, t.gruneisen,
        t.heat)
    for k in range(padded_points(t)):
        squared = t.stiffness[k] * t.inverse_rho[k]
        t.c[k] = sqrt(fabs(squared))
        t.contact_energy[k] = (t.energy[k] + t.p[k]) * t.inverse_rho[k] - squared / t.gruneisen[k]


cdef inline Pass make_primitives(Tile* t, const Material* material, bint mapped) noexcept nogil:
    cdef Py_ssize_t k
    cdef Simple gas = as_simple(material)
    if not is_simple(material):
        general_points(t, material, mapped)
    elif mapped:
        for k in range(padded_points(t)):
            simple_point(t, k, gas, True)
    else:
        for k in range(padded_points(t)):
            simple_point(t, k, gas, False)


cdef inline bint admissible(
    const Tile* t, Py_ssize_t k, double least_heat, bint mapped
) noexcept nogil:
    return (
        (t.q[0][k] > 0.0) & (t.heat[k] > least_heat) & (t.c[k] > 0.0) & (t.c[k] < INFINITY)
        & ((not mapped) | (t.gain[k] > 0.0)))


cdef inline double stage_allowance(const Tile* t, Py_ssize_t k) noexcept nogil:
    cdef double du = larger(
        fabs(t.u[k] - t.u[max(k - 1, 0)]), fabs(t.u[min(k + 1, padded_points(t) - 1)] - t.u[k]))
    if GHOSTS <= k < GHOSTS + t.cells:
        # Only strained gas may owe heat. At a shock's foot the step is retried, as for a table.
        du = smaller(du, 10.0 * larger(fabs(t.strain[k - GHOSTS]), fabs(t.strain[k - GHOSTS + 1])))
    return t.q[0][k] * du * du


cdef inline bint all_admissible(
    const Tile* t, const Zone* zone, bint lenient, Report* report
) noexcept nogil:
    """Reports the first cell that is out of its material's range, or has no volume."""
    cdef Py_ssize_t k
    cdef long long good = 0
    cdef bint mapped = zone.mapped
    for k in range(padded_points(t)):
        good += admissible(t, k, 0.0, mapped)
    if good == padded_points(t):
        return True
    for k in range(t.cells + 2 * GHOSTS):
        if not admissible(t, k, -stage_allowance(t, k) if lenient else 0.0, mapped):
            report.bad_cell = min(max(t.first_cell + k - GHOSTS, 0), zone.cells - 1)
            report.bad_rho = t.q[0][k]
            report.bad_energy = t.q[2][k] - 0.5 * t.q[1][k] * t.u[k]
            return False
    return True
