# Two small forces next to a vacuum. Both keep mass and energy.

from libc.math cimport fabs

from kernels.records cimport GHOSTS, Zone
from kernels.tile cimport Tile


cdef inline bint brake_cell(Tile* t, int i) noexcept nogil:
    """Slow a cell beyond Mach 3e6 by 1e-11 of its speed for each width that it travels.

    Gas that streams into a vacuum cools at a steady speed, where no flux can warm it, until its
    pressure is lost in the rounding of E. Braking keeps mass and energy, and turns to heat. Gas
    that does not expand is left alone for as long as its pressure is still there.
    """
    cdef int k = i + GHOSTS
    cdef double flow = t.area[k] * fabs(t.u[k])
    cdef bint expands = t.area[k + 1] * t.u[k + 1] - t.area[k - 1] * t.u[k - 1] > 1e-12 * flow
    if fabs(t.heat[k]) > (2e-13 if expands else 2e-15) * t.q[1][k] * t.u[k]:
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


cdef inline int brake_cells(Tile* t) noexcept nogil:
    cdef int i, count = 0
    for i in range(t.cells):
        count += brake_cell(t, i)
    return count
