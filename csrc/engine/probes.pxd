# The pressure at fixed radii, and the gauges that watch it.

from libc.math cimport fabs, log, pow, sqrt

from ends.signals cimport read_signal
from engine.gauges cimport Gauge, feed_gauge, start_gauge
from engine.setup cimport Boundary, FRONT, Setup, has_ambient
from engine.state cimport Engine, Surface, end_position, positions_in, pressure_shift, zone_at
from grid.cells cimport Cell, read_cell, read_gas
from grid.placement cimport place_points, radius_at
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport Zone

cdef struct Reading:
    double p
    double cell_time  # that sound takes to cross a cell there
    double noise  # what rounding leaves in p


cdef inline int front_before(const Engine* engine, double radius) noexcept nogil:
    """The side whose front has yet to reach this radius, or -1."""
    cdef int side
    for side in range(2):
        if engine.setup.boundaries[side].kind == FRONT and (
                (radius - end_position(engine, side)) * (2 * side - 1) > 0.0):
            return side
    return -1


cdef inline double pressure_ahead(const Engine* engine, int side, double radius) noexcept nogil:
    cdef double[6] data = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0]
    read_signal(&engine.setup.boundaries[side].signal, radius, data)
    return data[2]


cdef inline double ambient_pressure(const Engine* engine, double radius) noexcept nogil:
    """True, and without a drive. The set-up must have an ambient."""
    cdef const Boundary* outer = &engine.setup.boundaries[1]
    if outer.kind == FRONT:
        return pressure_ahead(engine, 1, radius)
    if outer.has_far_pressure:
        return outer.far_pressure
    return engine.memory.far_gas[1].p - engine.zones[engine.setup.zones - 1].material.offset


cdef inline Reading read_flow(
    const Engine* engine, const double* state, double t, double drive, double radius
) noexcept nogil:
    """Cubic through the four nearest cells of the material there, or linear at a jump."""
    cdef int j, k, z = 0
    while z < engine.setup.zones - 1 and radius >= positions_in(engine, state)[z + 1]:
        z += 1
    cdef Zone zone = zone_at(engine, state, t, z)
    cdef Py_ssize_t low = 0, high = zone.cells - 1, middle, first
    cdef double[4] r
    cdef double[4] p
    cdef double value = 0.0, term
    cdef Cell cell
    radius = smaller(larger(radius, zone.edges[0].position), zone.edges[1].position)
    while high - low > 1:
        middle = (low + high) >> 1
        if radius_at(&zone, middle + 0.5) <= radius:
            low = middle
        else:
            high = middle
    first = min(max(low - 1, 0), zone.cells - 4)
    place_points(&zone, first + 0.5, 4, r, NULL)
    for k in range(4):
        p[k] = read_gas(&zone, state, first + k).p
    for k in range(4):
        term = p[k] - p[0]
        for j in range(4):
            if j != k:
                term *= (radius - r[j]) / (r[k] - r[j])
        value += term
    value += p[0]
    k = <int>(low - first)
    if (value <= 0.0 < smaller(p[1], p[2])) or 4.0 * fabs((p[3] - p[0]) - 3.0 * (p[2] - p[1])) > (
            fabs(p[1] - p[0]) + fabs(p[2] - p[1]) + fabs(p[3] - p[2])):
        term = smaller(larger((radius - r[k]) / (r[k + 1] - r[k]), 0.0), 1.0)
        value = p[k] + term * (p[k + 1] - p[k])
    cell = read_cell(&zone, state, low)
    return Reading(
        value + pressure_shift(engine, z, drive),
        (r[k + 1] - r[k]) / (fabs(cell.gas.u) + sqrt(cell.thermo.stiffness / cell.gas.rho)),
        1e-12 * cell.thermo.stiffness)


cdef inline Reading read_probe(const Engine* engine, double radius) noexcept nogil:
    cdef int side = front_before(engine, radius)
    if side >= 0:
        return Reading(pressure_ahead(engine, side, radius), 0.0, 0.0)
    return read_flow(engine, engine.state, engine.memory.t, engine.drive, radius)


cdef inline void start_gauges(Engine* engine) noexcept nogil:
    """A gauge measures from the far pressure if one is given, and else from its first reading."""
    cdef const Setup* setup = &engine.setup
    cdef Py_ssize_t k
    cdef double p, ambient
    cdef Reading reading
    for k in range(setup.probe_count):
        reading = read_probe(engine, setup.probes[k])
        ambient = reading.p
        if has_ambient(setup) and front_before(engine, setup.probes[k]) < 0 and (
                setup.boundaries[1].has_far_pressure or setup.boundaries[1].kind == FRONT):
            ambient = ambient_pressure(engine, setup.probes[k])
        p = reading.p if fabs(reading.p - ambient) > reading.noise else ambient
        start_gauge(&engine.gauges[k], engine.memory.t, p, ambient)


cdef inline void pass_front(
    Gauge* gauge, double radius, const Surface* before, const Surface* after, double t,
    double cell_time
) noexcept nogil:
    """Feed the gauge the jump itself, at the instant when the front passed."""
    cdef double share = (radius - before.position) / (after.position - before.position)
    cdef double first = before.inner_pressure + before.outer_pressure - gauge.ambient
    cdef double last = after.inner_pressure + after.outer_pressure - gauge.ambient
    cdef double jump = first + share * (last - first)
    if first > 0.0 and last > 0.0 and before.position * after.position > 0.0:
        # A blast decays as a power of the radius.
        jump = first * pow(
            last / first, log(radius / before.position) / log(after.position / before.position))
    t = gauge.last.t + share * (t - gauge.last.t)
    feed_gauge(gauge, t, gauge.ambient, 0.0, 0.0)
    feed_gauge(gauge, t, gauge.ambient + jump, -cell_time, 1e-12 * fabs(gauge.ambient))


cdef inline void feed_gauges(Engine* engine, const Surface* ends_before) noexcept nogil:
    """Call it after each step, with the two ends as they were before."""
    cdef const Setup* setup = &engine.setup
    cdef const Surface* end
    cdef Py_ssize_t k
    cdef int side
    cdef double radius, toward
    cdef Reading reading
    for k in range(setup.probe_count):
        radius = setup.probes[k]
        reading = read_probe(engine, radius)
        for side in range(2):
            end, toward = &engine.surfaces[side * setup.zones], 2 * side - 1
            if setup.boundaries[side].kind == FRONT and (
                    toward * ends_before[side].position < toward * radius <= toward * end.position):
                pass_front(
                    &engine.gauges[k], radius, &ends_before[side], end, engine.memory.t,
                    reading.cell_time)
        feed_gauge(&engine.gauges[k], engine.memory.t, reading.p, reading.cell_time, reading.noise)
