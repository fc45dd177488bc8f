# The positivity limiter, after Hu, Adams & Shu.
#
# A forward-Euler step of a cell is the mean of two half states, one for each of its faces. Each
# face is blended with the first-order Lax-Friedrichs flux, just enough that both of its half
# states keep half the density and a tenth of the internal energy: that of the first-order half
# state or, if that is less, the cell's own density and the larger of the two cells' energies. So a
# contact at rest is left alone. A face needs nothing from any other.

from libc.math cimport fabs

from kernels.arithmetic cimport larger, smaller
from kernels.records cimport GHOSTS, Guard, Zone
from kernels.strain cimport stage_defect
from kernels.tile cimport Tile, VOLUME, face_largest

cdef struct Conserved:
    double mass, momentum, energy


cdef inline double kept_mass() noexcept nogil:
    # With a tenth, a cell at a wall can stay nearly empty, and its sound speed sets the time step.
    return 0.5


cdef inline double kept_heat() noexcept nogil:
    return 0.1


cdef inline double faint_heat(const Tile* t, int k, double p_inf) noexcept nogil:
    """An internal energy near Mach 50,000. Much less would be lost in the rounding of E."""
    return 1e-9 * (t.q[2][k] + p_inf)


cdef inline Conserved high_order_flux(const Tile* t, int j, int side) noexcept nogil:
    return Conserved(t.h[0][j], t.push[side][j], t.h[2][j])


cdef inline Conserved first_order_flux(const Tile* t, int j, int side, bint mapped) noexcept nogil:
    cdef int k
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
    const Tile* t, int j, int side, Conserved flux, double dt
) noexcept nogil:
    cdef int k = j + 2 + side
    cdef double reach = (2.0 if side else -2.0) * dt * t.gain[k]
    return Conserved(
        t.q[0][k] + reach * (flux.mass - t.carried[0][k]),
        t.q[1][k] + reach * (flux.momentum - t.carried[1][k]),
        t.q[2][k] + reach * (flux.energy - t.carried[2][k]))


cdef inline bint keeps_enough(const Tile* t, int j, int side, double dt) noexcept nogil:
    cdef Conserved half = half_state(t, j, side, high_order_flux(t, j, side), dt)
    cdef double spare = half.energy + t.credit[j] - kept_heat() * face_largest(t.heat, j)
    return (
        (half.mass >= kept_mass() * t.q[0][j + 2 + side])
        & (2.0 * spare * half.mass >= half.momentum * half.momentum))


cdef inline double internal_energy(Conserved q) noexcept nogil:
    return q.energy - 0.5 * q.momentum * q.momentum / q.mass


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
    const Tile* t, int j, int side, Conserved first_order, double dt, double p_inf
) noexcept nogil:
    cdef int k = j + 2 + side
    cdef Conserved low = half_state(t, j, side, first_order, dt)
    cdef Conserved high = half_state(t, j, side, high_order_flux(t, j, side), dt)
    cdef double share = allowed_share(
        low.mass, high.mass, kept_mass() * smaller(low.mass, t.q[0][k]))
    if share == 0.0:
        return 0.0
    cdef double heat = internal_energy(low) if low.mass > 0.0 else 0.0
    cdef double faint = faint_heat(t, k, p_inf), owed = t.credit[j]
    # Faint gas may not cool faster than at first order, rounding apart.
    cdef double least = larger(
        kept_heat() * smaller(larger(heat, 0.0), face_largest(t.heat, j)),
        smaller(heat - 2e-6 * faint, kept_heat() * faint))
    return share * allowed_share(
        heat + owed, internal_energy(blend(low, high, share)) + owed, least)


cdef inline bint limit_face(Tile* t, int j, double dt, const Zone* zone) noexcept nogil:
    cdef int side
    cdef double share = 1.0
    cdef Conserved[2] flux
    for side in range(2):
        flux[side] = first_order_flux(t, j, side, zone.mapped)
        share = smaller(share, high_order_share(t, j, side, flux[side], dt, zone.p_inf))
    if share == 1.0:
        return False
    for side in range(2):
        flux[side] = blend(flux[side], high_order_flux(t, j, side), share)
        t.push[side][j] = flux[side].momentum
    t.h[0][j] = flux[0].mass
    t.h[2][j] = flux[0].energy
    return True


cdef inline bint brake_cell(Tile* t, int i) noexcept nogil:
    """Slow a cell beyond Mach 3e6 by 1e-11 of its speed for each width that it travels.

    Gas that streams into a vacuum cools at a steady speed, where no flux can warm it, until its
    pressure is lost in the rounding of E. Braking keeps mass and energy, and turns to heat. Gas
    that does not expand is left alone for as long as its pressure is still there.
    """
    cdef int k = i + GHOSTS
    cdef double flow = t.area[k] * fabs(t.u[k])
    cdef bint expands = t.area[k + 1] * t.u[k + 1] - t.area[k - 1] * t.u[k - 1] > 1e-12 * flow
    if fabs(t.p[k]) > (1e-13 if expands else 1e-15) * t.q[1][k] * t.u[k]:
        return False
    t.push[1][i] -= 1e-11 * flow * t.q[1][k]
    return True


cdef inline bint hold_back(Tile* t, int side, const Zone* zone) noexcept nogil:
    """Let a closed end pull on a nearly empty cell that leaves it faster than sound.

    Left alone, that cell loses a fixed share of its mass at every step, until it underflows. Held,
    it feeds the vacuum with a density that falls only as a power of time. A mirror does this by
    itself at a flat wall, but not at the origin, which has no area.
    """
    cdef int j = side * t.cells, k = j + GHOSTS - side
    cdef double speed = zone.edges[side].speed, leaving = (t.u[k] - speed) * (1 - 2 * side)
    if t.h[0][j] != 0.0 or leaving < t.c[k] or t.q[0][k] > 1e-6 * zone.scales.densest:
        return False
    cdef double pull = t.area[k] * t.q[0][k] * leaving * (leaving - t.c[k])
    t.push[1 - side][j] -= pull
    t.h[2][j] -= pull * speed
    return True


cdef inline int limit_fluxes(
    Tile* t, int first, int last, Guard guard, const Zone* zone
) noexcept nogil:
    """Limit faces `first` to `last`, and count those that changed."""
    cdef int j, limited = 0
    cdef long long calm_faces = 0, calm
    cdef double energy_per_pressure = 1.0 / (zone.gamma - 1.0), p_inf = zone.p_inf, dt = guard.dt
    if guard.lenient and t.strained:
        for j in range(t.padded_faces):
            t.credit[j] = stage_defect(t, j)
    else:
        for j in range(t.padded_faces):
            t.credit[j] = 0.0
    for j in range(t.padded_points):
        t.heat[j] = larger(energy_per_pressure * t.p[j], faint_heat(t, j, p_inf))
    for j in range(t.padded_faces):
        calm = keeps_enough(t, j, 0, dt) & keeps_enough(t, j, 1, dt)
        t.scratch[j] = 1.0 if calm else 0.0
        calm_faces += calm
    if calm_faces < t.padded_faces:
        for j in range(first, last + 1):
            if t.scratch[j] == 0.0 and limit_face(t, j, dt, zone):
                # The tile before has counted the face that they share.
                limited += j > 0 or t.at_end[0]
        for j in range(t.cells):
            limited += brake_cell(t, j)
    for j in range(2):
        if t.at_end[j]:
            limited += hold_back(t, j, zone)
    return limited
