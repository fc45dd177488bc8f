# The Jacobian of the linear scheme, by finite differences: many cells at a time for the band, with
# the grid's speeds held, and then the border's values and speeds one by one.

from libc.math cimport fabs, sqrt
from libc.string cimport memcpy

from ends.extrapolation cimport TREND_CELLS
from engine.implicit_state cimport BorderPart, Implicit, Unknown
from engine.setup cimport POSITION, zone_at_end
from engine.state cimport Engine, positions_in
from engine.status cimport OK
from grid.cells cimport Cell, cell_of
from kernels.arithmetic cimport larger
from kernels.band cimport Band
from kernels.records cimport Guard, Update, Zone
from stepping.residual cimport apply_residual


cdef inline int linear_rate(
    Engine* engine, const double* state, double t, double* rate
) noexcept nogil:
    """With linear weights, full damping and no limiter. WENO's weights would stall Newton."""
    cdef Update update = Update(rate, NULL, NULL, 1.0, 0.0, False, False)
    cdef double limited_faces = 0.0
    cdef int z
    for z in range(engine.setup.zones):
        engine.zones[z].linear = True
    cdef int status = apply_residual(
        engine, state, t, Guard(0.0, False, False), &update, &limited_faces)
    for z in range(engine.setup.zones):
        engine.zones[z].linear = False
    return status


cdef inline double nudge(const Engine* engine, const Unknown* unknown, int v) noexcept nogil:
    """A change that is small against the cell's own scales, and exact in floating point."""
    cdef const double* q = &unknown.q[0]
    cdef Cell cell = cell_of(engine.zones[unknown.zone].material, q)
    cdef double speed = sqrt(cell.thermo.stiffness / q[0]) + fabs(cell.gas.u), size = q[0]
    cdef double value = engine.state[unknown.first + v * unknown.stride]
    if v == 1:
        size *= speed
    elif v == 2:
        size = sqrt(cell.thermo.heat * larger(fabs(q[2]), cell.thermo.heat))
    if unknown.mapped:
        size *= engine.state[unknown.first + 3 * unknown.stride]
    return (value + 2e-8 * size) - value


cdef inline Py_ssize_t border_row(const Engine* engine, int k) noexcept nogil:
    """The first row beyond the surface that an unknown of the border belongs to."""
    cdef int z, scalar = engine.implicit.border[k]
    cdef Py_ssize_t row = 0
    for z in range(scalar - POSITION if scalar >= POSITION else scalar * engine.setup.zones):
        row += engine.zones[z].cells
    return row


cdef inline void read_column(Engine* engine, Py_ssize_t column, int v, double share) noexcept nogil:
    """From the rates that a nudge of 1 / `share` in one variable of one cell has changed."""
    cdef Implicit* implicit = &engine.implicit
    cdef const Band* band = &implicit.band
    cdef const Unknown* unknown
    cdef double* numbers
    cdef Py_ssize_t row, at
    cdef int k
    for row in range(band.first[column], band.last[column] + 1):
        unknown = &implicit.unknowns[row]
        numbers = band.jacobian + 9 * (band.origin[row] + column) + 3 * v
        for k in range(3):
            at = unknown.first + k * unknown.stride
            numbers[k] = share * (implicit.rates[at] - implicit.start_rate[at])
    for k in range(implicit.borders):
        if -TREND_CELLS <= column - border_row(engine, k) < TREND_CELLS:
            at = engine.scalars + implicit.border[k]
            implicit.parts[k * band.rows + column].on_rate[v] = share * (
                implicit.rates[at] - implicit.start_rate[at])


cdef inline int measure_band(Engine* engine) noexcept nogil:
    cdef Implicit* implicit = &engine.implicit
    cdef const Unknown* unknown
    cdef Py_ssize_t column, at, colours = max(implicit.colours, 2 * TREND_CELLS)
    cdef int colour, v, status
    for colour in range(min(colours, implicit.band.rows)):
        for v in range(3):
            column = colour
            while column < implicit.band.rows:
                unknown = &implicit.unknowns[column]
                engine.stage[unknown.first + v * unknown.stride] += nudge(engine, unknown, v)
                column += colours
            status = linear_rate(engine, engine.stage, engine.memory.t, implicit.rates)
            if status != OK:
                return status
            column = colour
            while column < implicit.band.rows:
                at = implicit.unknowns[column].first + v * implicit.unknowns[column].stride
                read_column(engine, column, v, 1.0 / (engine.stage[at] - engine.state[at]))
                engine.stage[at] = engine.state[at]
                column += colours
    return OK


cdef inline int measure_border(Engine* engine, int k, bint by_speed) noexcept nogil:
    cdef Implicit* implicit = &engine.implicit
    cdef int j, v, scalar = implicit.border[k], surface = scalar - POSITION
    cdef const Zone* zone = &engine.zones[min(max(surface - 1, 0), engine.setup.zones - 1)]
    cdef double* nudged = &implicit.speeds[surface] if by_speed else (
        &engine.stage[engine.scalars + scalar])
    cdef double before = nudged[0], change
    cdef const Unknown* unknown
    cdef BorderPart* part
    cdef double* numbers
    cdef Py_ssize_t row, at
    if surface < 0:
        zone = &engine.zones[zone_at_end(&engine.setup, scalar)]
    if by_speed or surface < 0:
        nudged[0] += 1e-7 * zone.scales.fastest
    else:
        nudged[0] += 2e-8 * (zone.edges[1].position - zone.edges[0].position)
    cdef double share = 1.0 / (nudged[0] - before)
    cdef int status = linear_rate(engine, engine.stage, engine.memory.t, implicit.rates)
    nudged[0] = before
    for row in range(implicit.band.rows):
        unknown = &implicit.unknowns[row]
        part = &implicit.parts[k * implicit.band.rows + row]
        numbers = &part.by_speed[0] if by_speed else &part.by_value[0]
        at = unknown.first + 3 * unknown.stride
        if unknown.mapped:
            numbers[3] = share * (implicit.rates[at] - implicit.start_rate[at])
        for v in range(3):
            at = unknown.first + v * unknown.stride
            change = share * (implicit.rates[at] - implicit.start_rate[at])
            numbers[v] = change - unknown.q[v] * numbers[3]
    for j in range(0 if by_speed else implicit.borders):
        at = engine.scalars + implicit.border[j]
        implicit.corner[j * implicit.borders + k] = share * (
            implicit.rates[at] - implicit.start_rate[at])
    return status


cdef inline int measure_jacobian(Engine* engine) noexcept nogil:
    """At the current state, whose rate is `start_rate`."""
    cdef Implicit* implicit = &engine.implicit
    cdef int k
    memcpy(engine.stage, engine.state, engine.size * sizeof(double))
    memcpy(
        implicit.speeds, positions_in(engine, implicit.start_rate),
        (engine.setup.zones + 1) * sizeof(double))
    engine.held_speeds = implicit.speeds
    cdef int status = measure_band(engine)
    for k in range(implicit.borders):
        if status == OK:
            status = measure_border(engine, k, False)
        if status == OK and implicit.border[k] >= POSITION:
            status = measure_border(engine, k, True)
    engine.held_speeds = NULL
    implicit.control.jacobians += 1.0
    implicit.control.jacobian_age = status == OK
    implicit.control.factored_step = implicit.factored_step = 0.0
    return status
