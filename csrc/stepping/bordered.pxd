# Solves (sigma - J) x = r for a whole state vector, through the band and its border.
#
# A surface's speed changes by sigma times its position less that row's right-hand side, so it is
# no unknown of its own.

from ends.extrapolation cimport TREND_CELLS
from engine.implicit_state cimport BorderPart, Implicit, Unknown
from engine.state cimport Engine
from kernels.band cimport Triple, Vector, add_multiple, entry, plus, reciprocal, set_entry, times
from stepping.jacobian cimport border_row
from stepping.radau cimport eigenvalues


cdef inline Triple as_triple(double value) noexcept nogil:
    return Triple(value, value, 0.0)


cdef inline Triple effect_on_border(const Engine* engine, int k, const Vector* x) noexcept nogil:
    cdef const Implicit* implicit = &engine.implicit
    cdef Py_ssize_t row, middle = border_row(engine, k), rows = implicit.band.rows
    cdef Triple total = as_triple(0.0)
    cdef int v
    for row in range(max(middle - TREND_CELLS, 0), min(middle + TREND_CELLS, rows)):
        for v in range(3):
            total = plus(total, implicit.parts[k * rows + row].on_rate[v], entry(&x[row], v))
    return total


cdef inline void invert_corner(Triple* a, int size) noexcept nogil:
    """Gauss and Jordan's method, in place."""
    cdef int i, j, k
    cdef Triple factor
    for k in range(size):
        factor, a[k * size + k] = reciprocal(a[k * size + k]), as_triple(1.0)
        for j in range(size):
            a[k * size + j] = times(a[k * size + j], factor)
        for i in range(size):
            if i != k:
                factor, a[i * size + k] = a[i * size + k], as_triple(0.0)
                for j in range(size):
                    a[i * size + j] = plus(a[i * size + j], -1.0, times(factor, a[k * size + j]))


cdef inline void factor_matrix(Engine* engine, double dt) noexcept nogil:
    cdef Implicit* implicit = &engine.implicit
    cdef Py_ssize_t row, rows = implicit.band.rows
    cdef int j, k, v, borders = implicit.borders
    cdef Triple sigma = eigenvalues(dt), left
    cdef const BorderPart* part
    cdef Vector* response
    engine.kernels.factor(&implicit.band, sigma)
    for k in range(borders):
        response = implicit.responses + k * rows
        for row in range(rows):
            part = &implicit.parts[k * rows + row]
            for v in range(3):
                set_entry(
                    &response[row], v, plus(as_triple(part.by_value[v]), part.by_speed[v], sigma))
        engine.kernels.solve(&implicit.band, response)
        for j in range(borders):
            left = plus(as_triple(-implicit.corner[j * borders + k]), j == k, sigma)
            implicit.schur[j * borders + k] = plus(
                left, -1.0, effect_on_border(engine, j, response))
    invert_corner(implicit.schur, borders)
    implicit.factored_step = implicit.control.factored_step = dt


cdef inline void load_band_side(Engine* engine) noexcept nogil:
    cdef Implicit* implicit = &engine.implicit
    cdef const Triple* r = implicit.correction
    cdef const Unknown* unknown
    cdef Py_ssize_t row, rows = implicit.band.rows
    cdef const BorderPart* part
    cdef Triple[3] values
    cdef Triple volume, moved
    cdef int k, v
    for row in range(rows):
        unknown = &implicit.unknowns[row]
        volume = r[unknown.first + 3 * unknown.stride] if unknown.mapped else as_triple(0.0)
        for v in range(3):
            values[v] = plus(r[unknown.first + v * unknown.stride], -unknown.q[v], volume)
        for k in range(implicit.borders):
            part, moved = &implicit.parts[k * rows + row], r[engine.scalars + implicit.border[k]]
            for v in range(3):
                values[v] = plus(values[v], -part.by_speed[v], moved)
        for v in range(3):
            set_entry(&implicit.solution[row], v, values[v])


cdef inline void solve_system(Engine* engine) noexcept nogil:
    """Replaces the right-hand side in `correction`. `solution` has the cells at constant volume."""
    cdef Implicit* implicit = &engine.implicit
    cdef Triple* x = implicit.correction
    cdef Py_ssize_t row, at, rows = implicit.band.rows
    cdef int j, k, v, borders = implicit.borders
    cdef Triple* values = implicit.border_values
    cdef Triple* speeds = values + borders
    cdef Triple sigma = eigenvalues(implicit.factored_step), volume, per_sigma = reciprocal(sigma)
    cdef const Unknown* unknown
    cdef const BorderPart* part
    cdef Vector* cell
    load_band_side(engine)
    engine.kernels.solve(&implicit.band, implicit.solution)
    for k in range(borders):
        speeds[k] = plus(
            x[engine.scalars + implicit.border[k]], 1.0,
            effect_on_border(engine, k, implicit.solution))
    for k in range(borders):
        values[k] = as_triple(0.0)
        for j in range(borders):
            values[k] = plus(values[k], 1.0, times(implicit.schur[k * borders + j], speeds[j]))
    for k in range(borders):
        speeds[k] = plus(times(sigma, values[k]), -1.0, x[engine.scalars + implicit.border[k]])
    for row in range(rows):
        unknown, cell = &implicit.unknowns[row], &implicit.solution[row]
        at = unknown.first + 3 * unknown.stride
        volume = x[at] if unknown.mapped else as_triple(0.0)
        for k in range(borders):
            part = &implicit.parts[k * rows + row]
            add_multiple(cell, &implicit.responses[k * rows + row], values[k])
            volume = plus(plus(volume, part.by_value[3], values[k]), part.by_speed[3], speeds[k])
        volume = times(volume, per_sigma)
        if unknown.mapped:
            x[at] = volume
        for v in range(3):
            x[unknown.first + v * unknown.stride] = plus(entry(cell, v), unknown.q[v], volume)
    for at in range(engine.scalars, engine.size):
        x[at] = times(x[at], per_sigma)
    for k in range(borders):
        x[engine.scalars + implicit.border[k]] = values[k]
