# How large an error is: in density, in velocity and in pressure, each against its own scale.

from libc.math cimport INFINITY, fabs, sqrt
from libc.string cimport memset

from engine.implicit_state cimport Implicit, Unknown, row_of
from engine.setup cimport POSITION
from engine.state cimport Engine, positions_in, pressure_shift
from grid.cells cimport Cell, cell_of, cell_volume, contact_energy, read_cell, read_conserved
from kernels.arithmetic cimport larger, smaller
from kernels.band cimport Triple, Vector
from kernels.records cimport Zone


cdef inline double weigh_zone(Engine* engine, int z, Py_ssize_t first_cell) noexcept nogil:
    """Set its cells' weights, and return the relative size of its motion."""
    cdef const double* state = engine.state
    cdef const Zone* zone = &engine.zones[z]
    cdef double shift = pressure_shift(engine, z, 0.0), lowest = INFINITY, highest = -INFINITY
    cdef double largest, scale, per_volume, per_speed, per_pressure, u, rho, amplitude = 0.0
    cdef Py_ssize_t i
    cdef Cell cell
    cdef Unknown* unknown
    for i in range(zone.cells):
        cell = read_cell(zone, state, i)
        lowest, highest = smaller(lowest, cell.gas.p + shift), larger(highest, cell.gas.p + shift)
    largest = larger(larger(-lowest, highest), 1e-5 * cell.thermo.stiffness)
    for i in range(zone.cells):
        unknown = &engine.implicit.unknowns[row_of(&engine.setup, first_cell + i)]
        read_conserved(zone, state, i, unknown.q)
        cell = cell_of(zone.material, unknown.q)
        rho, u = cell.gas.rho, cell.gas.u
        # A gas's own pressure; but in a liquid, which can have none, the largest.
        scale = smaller(cell.thermo.gruneisen * cell.thermo.heat, largest)
        if engine.setup.probe_count > 0:
            # A wave on its way to a probe counts for as much as it did at its source.
            scale = smaller(scale, larger(
                fabs(cell.gas.p + shift), larger(smaller(fabs(lowest), largest), 1e-2 * largest)))
        per_volume = 1.0 / cell_volume(zone, state, i) if zone.mapped else 1.0
        per_speed = 1.0 / (sqrt(scale / rho) + fabs(u))
        amplitude = larger(amplitude, fabs(u) * per_speed)
        per_speed *= per_volume / rho
        per_pressure = cell.thermo.gruneisen * per_volume / scale
        unknown.weights[0][0] = per_volume / rho
        unknown.weights[1][0], unknown.weights[1][1] = -u * per_speed, per_speed
        unknown.weights[2][0] = per_pressure * (0.5 * u * u - contact_energy(cell))
        unknown.weights[2][1], unknown.weights[2][2] = -u * per_pressure, per_pressure
    return larger(amplitude, larger(highest - lowest, fabs(engine.drive)) / largest)


cdef inline void weigh_state(Engine* engine) noexcept nogil:
    cdef Py_ssize_t first_cell = 0
    cdef int z
    engine.implicit.amplitude = 0.0
    for z in range(engine.setup.zones):
        engine.implicit.amplitude = larger(
            larger(engine.implicit.amplitude, engine.zones[z].scales.variation),
            weigh_zone(engine, z, first_cell))
        first_cell += engine.zones[z].cells


cdef inline double weighed_square(const Unknown* unknown, const double* change) noexcept nogil:
    cdef double rho = unknown.weights[0][0] * change[0]
    cdef double u = unknown.weights[1][0] * change[0] + unknown.weights[1][1] * change[1]
    cdef double p = (
        unknown.weights[2][0] * change[0] + unknown.weights[2][1] * change[1]
        + unknown.weights[2][2] * change[2])
    return rho * rho + u * u + p * p


cdef inline double solution_size(Engine* engine, bint both_systems) noexcept nogil:
    """The last solution's mean in its worst zone, of fourth powers so that calm cells hide less."""
    cdef Implicit* implicit = &engine.implicit
    cdef const double* positions = positions_in(engine, engine.state)
    cdef const Triple* moves = implicit.correction + engine.scalars + POSITION
    cdef const Unknown* unknown
    cdef const Vector* x
    cdef double square, length, worst = 0.0
    cdef Py_ssize_t row
    cdef int z, side
    memset(implicit.zone_sums, 0, engine.setup.zones * sizeof(double))
    for row in range(implicit.band.rows):
        unknown, x = &implicit.unknowns[row], &implicit.solution[row]
        square = weighed_square(unknown, x.real)
        if both_systems:
            square += weighed_square(unknown, x.re) + weighed_square(unknown, x.im)
        implicit.zone_sums[unknown.zone] += square * square
    for z in range(engine.setup.zones):
        square = sqrt(implicit.zone_sums[z] / engine.zones[z].cells) / 3.0
        for side in range(2):
            length = positions[z + 1] - positions[z]
            if engine.setup.alpha > 0 and positions[z + side] > 0.0:
                length = smaller(length, positions[z + side])
            square += (moves[z + side].real * moves[z + side].real + both_systems * (
                moves[z + side].re * moves[z + side].re + moves[z + side].im * moves[z + side].im)
            ) / (length * length)
        if not square <= worst:
            worst = square
    return sqrt(worst / (3.0 if both_systems else 1.0))
