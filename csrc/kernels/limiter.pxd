# The positivity limiter, after Hu, Adams & Shu.
#
# A forward-Euler step of a cell is the mean of two half states, one for each of its faces. Each
# face is blended with the first-order Lax-Friedrichs flux, just enough that both of its half
# states keep half the density and a tenth of the internal energy: that of the first-order half
# state or, if that is less, the cell's own density and the larger of the two cells' energies. So a
# contact at rest is left alone. A face needs nothing from any other.

from libc.math cimport NAN, fabs, isfinite, isnan

from kernels.arithmetic cimport face_largest, larger, smaller
from kernels.machine cimport Pass
from kernels.records cimport GHOSTS, Guard, VOLUME, WRAPPED, Zone
from kernels.runs cimport Faces, Run, face_if, first_faces, length, next_run, start
from kernels.strain cimport allow_defects
from kernels.tile cimport Tile, VECTOR, window
from materials.laws cimport is_simple, thermo_at
from materials.material cimport Material, Thermo

cdef enum:
    MOST_HALVINGS = 8
    PIT_CELLS = 2

cdef struct Conserved:
    double mass, momentum, energy


cdef inline double kept_mass() noexcept nogil:
    # With a tenth, a cell at a wall can stay nearly empty, and its sound speed sets the time step.
    return 0.5


cdef inline double kept_heat() noexcept nogil:
    return 0.1


cdef inline double faint_heat(const Tile* t, Py_ssize_t k, double offset) noexcept nogil:
    """An internal energy near Mach 50,000. Much less would be lost in the rounding of E."""
    return 1e-9 * (t.q[2][k] + offset)


cdef inline Conserved high_order_flux(const Tile* t, Py_ssize_t j, int side) noexcept nogil:
    return Conserved(t.h[0][j], t.push[side][j], t.h[2][j])


cdef inline Conserved first_order_flux(
    const Tile* t, Py_ssize_t j, int side, bint mapped
) noexcept nogil:
    cdef Py_ssize_t k
    cdef double area = t.face_area[j], sweep = t.h[<int>VOLUME][j] if mapped else 0.0
    cdef double damping = larger(
        fabs(area * t.u[j + 2] + sweep) + area * t.c[j + 2],
        fabs(area * t.u[j + 3] + sweep) + area * t.c[j + 3])
    cdef double[2] transport
    cdef double[3] flux
    transport[0] = 0.5 * (area * t.u[j + 2] + sweep + damping)
    transport[1] = 0.5 * (area * t.u[j + 3] + sweep - damping)
    for k in range(3):
        flux[k] = transport[0] * t.q[k][j + 2] + transport[1] * t.q[k][j + 3]
    return Conserved(
        flux[0], flux[1] + 0.5 * area * (t.p[j + 3 - side] - t.p[j + 2 + side]),
        flux[2] + 0.5 * area * (t.p[j + 2] * t.u[j + 2] + t.p[j + 3] * t.u[j + 3]))


cdef inline Conserved half_state(
    const Tile* t, Py_ssize_t j, int side, Conserved flux, double dt
) noexcept nogil:
    cdef Py_ssize_t k = j + 2 + side
    cdef double reach = (2.0 if side else -2.0) * dt * t.gain[k]
    return Conserved(
        t.q[0][k] + reach * (flux.mass - t.carried[0][k]),
        t.q[1][k] + reach * (flux.momentum - t.carried[1][k]),
        t.q[2][k] + reach * (flux.energy - t.carried[2][k]))


cdef inline bint keeps_enough(
    const Tile* t, Py_ssize_t j, int side, double dt, const Material* bounds, bint simple
) noexcept nogil:
    """Exact for a simple gas. Any other must also stay well inside its bounds."""
    cdef Py_ssize_t k = j + 2 + side
    cdef Conserved half = half_state(t, j, side, high_order_flux(t, j, side), dt)
    cdef double rho = t.q[0][k], kinetic = 0.5 * half.momentum * half.momentum
    cdef double spare = half.energy + t.credit[j] - kept_heat() * face_largest(t.kept, j)
    if simple:
        return (half.mass >= kept_mass() * t.dense[k]) & (spare * half.mass >= kinetic)
    # Where the heat vanishes, the energy changes with density by no more than this.
    spare -= (t.energy[k] - t.heat[k]) + fabs((half.mass - rho) * t.contact_energy[k])
    cdef double inner = (half.energy + bounds.offset) * half.mass - kinetic
    cdef double squared = half.mass * half.mass
    return (
        (half.mass >= kept_mass() * (t.dense[k] + bounds.least_density))
        & (spare * half.mass >= kinetic)
        & (half.mass <= 0.5 * (rho + bounds.greatest_density))
        & (inner > bounds.least_e * squared) & (inner < bounds.greatest_e * squared))


cdef inline Pass find_thermo(const Material* material, Conserved q, Thermo* state) noexcept nogil:
    state[0] = thermo_at(material, q.mass, q.energy - 0.5 * q.momentum * q.momentum / q.mass)


cdef inline double heat_of(const Material* material, Conserved q) noexcept nogil:
    """NaN out of the material's bounds."""
    cdef Thermo state
    find_thermo(material, q, &state)
    return state.heat if isfinite(state.stiffness) else NAN


cdef inline Conserved blend(Conserved low, Conserved high, double share) noexcept nogil:
    return Conserved(
        low.mass + share * (high.mass - low.mass),
        low.momentum + share * (high.momentum - low.momentum),
        low.energy + share * (high.energy - low.energy))


cdef inline double allowed_share(double low, double high, double least) noexcept nogil:
    """How far one can go from `low` to `high` along a concave function and stay above `least`."""
    if high >= least and high > 0.0:
        return 1.0
    # If the step is too long for the first-order flux too, the time loop judges the outcome.
    return (low - least) / (low - high) if low > 0.0 else 0.0


cdef inline double high_order_share(
    const Tile* t, Py_ssize_t j, int side, Conserved first_order, double dt,
    const Material* material
) noexcept nogil:
    cdef int _, k = j + 2 + side
    cdef Conserved low = half_state(t, j, side, first_order, dt)
    cdef Conserved high = half_state(t, j, side, high_order_flux(t, j, side), dt)
    cdef double share = allowed_share(
        low.mass, high.mass, kept_mass() * smaller(low.mass, t.dense[k]))
    if share == 0.0:
        return 0.0
    cdef double heat = heat_of(material, low), owed = t.credit[j], reached
    cdef double faint = faint_heat(t, k, material.offset)
    # Faint gas may not cool faster than at first order, rounding apart.
    cdef double least = larger(
        kept_heat() * smaller(larger(heat, 0.0), face_largest(t.kept, j)),
        smaller(heat - 2e-6 * faint, kept_heat() * faint))
    # A simple gas's heat is concave, so one try is enough. Others may bend, or end.
    for _ in range(MOST_HALVINGS):
        reached = heat_of(material, blend(low, high, share)) + owed
        if reached >= least and reached > 0.0:
            return share
        share *= 0.5 if isnan(reached) else allowed_share(heat + owed, reached, least)
        if is_simple(material):
            return share
        least *= 0.5
    return 0.0


cdef inline bint limit_face(Tile* t, Py_ssize_t j, double dt, const Zone* zone) noexcept nogil:
    cdef int side
    cdef double share = 1.0
    cdef Conserved[2] flux
    for side in range(2):
        flux[side] = first_order_flux(t, j, side, zone.mapped)
        share = smaller(share, high_order_share(t, j, side, flux[side], dt, zone.material))
    if share == 1.0:
        return False
    for side in range(2):
        flux[side] = blend(flux[side], high_order_flux(t, j, side), share)
        t.push[side][j] = flux[side].momentum
    t.h[0][j] = flux[0].mass
    t.h[2][j] = flux[0].energy
    return True


cdef inline Faces safe_faces(
    const Tile* t, Run run, double dt, const Material* material, bint simple
) noexcept nogil:
    cdef Py_ssize_t j
    cdef Faces safe = 0
    cdef Material bounds = material[0]
    for j in range(length(run)):
        safe |= face_if(
            keeps_enough(t, j, 0, dt, &bounds, simple) & keeps_enough(t, j, 1, dt, &bounds, simple),
            j)
    return safe


cdef inline Pass flag_faces(
    const Tile* t, Run run, double dt, const Material* material, Faces* flagged
) noexcept nogil:
    flagged[0] = (first_faces(length(run)) & ~(
        safe_faces(t, run, dt, material, True) if is_simple(material)
        else safe_faces(t, run, dt, material, False))) << start(run)


cdef inline void guard_against_pits(Tile* t, const Zone* zone, int side) noexcept nogil:
    """Hold the cells at an end to their neighbours' density, unless all is at rest.

    No flow refills a cell there once it is empty, and its sound speed sets the time step.
    """
    cdef int depth, k, inward = 1 - 2 * side
    cdef double share = smaller(10.0 * zone.scales.agitation, 1.0)
    for depth in range(PIT_CELLS):
        k = (t.cells + GHOSTS - 1 if side else GHOSTS) + inward * depth
        t.dense[k] = t.q[0][k] + share * larger(t.q[0][k + inward] - t.q[0][k], 0.0)


cdef inline Pass find_troubled_faces(
    Tile* t, Run run, Guard guard, const Zone* zone
) noexcept nogil:
    cdef Py_ssize_t j
    cdef double offset = zone.material.offset
    cdef Run strained = Run(0, 0)
    for j in range(start(run), start(run) + length(run) + VECTOR):
        t.kept[j] = larger(t.heat[j], faint_heat(t, j, offset))
        t.dense[j], t.credit[j] = t.q[0][j], 0.0
    while guard.lenient and next_run(t.strained, &strained):
        allow_defects(window(t, strained), strained)
    for j in range(2):
        if t.at_end[j] and zone.edges[j].flux != WRAPPED:
            guard_against_pits(t, zone, j)
    flag_faces(window(t, run), run, guard.dt, zone.material, &t.troubled)
    t.troubled &= first_faces(t.faces)


cdef inline Pass limit_faces(
    Tile* t, const bint* settled, double dt, const Zone* zone, int* limited
) noexcept nogil:
    """Limit the troubled faces, but not a settled first or last one. Counts those that changed."""
    cdef Py_ssize_t j
    for j in range(settled[0], t.faces - settled[1]):
        if t.troubled >> j & 1:
            limited[0] += limit_face(t, j, dt, zone)
