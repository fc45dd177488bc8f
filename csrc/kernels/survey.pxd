# One pass over a finished state: is it admissible, how fast are its waves, how much does it vary?

from libc.math cimport INFINITY, fabs, isfinite

from grid.placement cimport uniform_width
from kernels.arithmetic cimport larger, smaller
from kernels.loading cimport load_state, place_tile
from kernels.machine cimport LANES, padded
from kernels.primitives cimport all_admissible, make_primitives
from kernels.records cimport Edge, Report, Scales, Zone
from kernels.tile cimport Room, Tile, VECTOR, WIDTH, first_tile, next_tile, padded_points

cdef enum Extreme:
    # Each is a running maximum; the lowest values are kept negated.
    TOP_RHO, BOTTOM_RHO, TOP_U, BOTTOM_U, TOP_P, BOTTOM_P, TOP_C, BOTTOM_C, TOP_STIFFNESS
    TOP_RATE, EXTREMES


cdef inline double fold_largest(const double* lanes, Py_ssize_t count) noexcept nogil:
    """Of `LANES` numbers or more."""
    # Compilers vectorise a floating-point maximum only lane by lane.
    cdef Py_ssize_t k, first
    cdef double[VECTOR] top
    for k in range(LANES):
        top[k] = lanes[k]
    for first in range(1, count // LANES):
        for k in range(LANES):
            top[k] = larger(top[k], lanes[LANES * first + k])
    for k in range(count & -LANES, count):
        top[0] = larger(top[0], lanes[k])
    for k in range(1, LANES):
        top[0] = larger(top[0], top[k])
    return top[0]


cdef inline void raise_to(double* lane, double value) noexcept nogil:
    lane[0] = larger(value, lane[0])


cdef inline void survey_scalar(const Zone* zone, const double* phi, Report* report) noexcept nogil:
    cdef Py_ssize_t i
    cdef double top = phi[0], bottom = phi[0]
    for i in range(zone.cells):
        if not isfinite(phi[i]):
            report.bad_cell = i
            return
        top = larger(top, phi[i])
        bottom = smaller(bottom, phi[i])
    report.scales.crossing_rate = zone.advection_speed / uniform_width(zone)
    report.scales.variation = larger(top - bottom, 1e-30)


cdef inline void raise_extremes(Tile* t, double[<int>EXTREMES][WIDTH] lanes) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(padded_points(t)):
        raise_to(&lanes[<int>TOP_RHO][k], t.q[0][k])
        raise_to(&lanes[<int>BOTTOM_RHO][k], -t.q[0][k])
        raise_to(&lanes[<int>TOP_U][k], t.u[k])
        raise_to(&lanes[<int>BOTTOM_U][k], -t.u[k])
        raise_to(&lanes[<int>TOP_P][k], t.p[k])
        raise_to(&lanes[<int>BOTTOM_P][k], -t.p[k])
        raise_to(&lanes[<int>TOP_C][k], t.c[k])
        raise_to(&lanes[<int>BOTTOM_C][k], -t.c[k])
        raise_to(&lanes[<int>TOP_STIFFNESS][k], t.q[0][k] * t.c[k] * t.c[k])


cdef inline double moving_rate(const Tile* t, Py_ssize_t j) noexcept nogil:
    cdef double fastest = larger(
        fabs(t.u[j + 2] - t.w[j + 2]) + t.c[j + 2], fabs(t.u[j + 3] - t.w[j + 3]) + t.c[j + 3])
    return fastest / (t.radius[j + 3] - t.radius[j + 2])


cdef inline double stretching_rate(const Zone* zone) noexcept nogil:
    """Where the grid moves with a cold gas, no wave keeps a cell from doubling in one step."""
    cdef const Edge* edges = &zone.edges[0]
    cdef double rate = (edges[1].speed - edges[0].speed) / (edges[1].position - edges[0].position)
    if zone.alpha > 0 and edges[0].position > 0.0:
        rate = larger(fabs(rate), 0.25 * fabs(edges[0].speed) / edges[0].position)
    return 32.0 * fabs(rate)


cdef inline void survey_zone(const Zone* zone, const double* state, Report* report) noexcept nogil:
    cdef Room room
    cdef Tile* t = first_tile(&room)
    cdef double[<int>EXTREMES][WIDTH] lanes
    cdef double[<int>EXTREMES] top
    cdef Py_ssize_t k, e, used = padded(min(zone.cells + 1 + VECTOR, WIDTH))
    cdef double inverse_width = 1.0 / uniform_width(zone)
    report.bad_cell = -1
    report.scales = Scales(1.0, 0.0, 0.0, 0.0, 0.0, False, False, False)
    if zone.variables == 1:
        survey_scalar(zone, state, report)
        return
    for e in range(<int>EXTREMES):
        for k in range(used):
            lanes[e][k] = -INFINITY
    while next_tile(t, zone):
        load_state(t, zone, state)
        make_primitives(t, zone.material, zone.mapped)
        if not all_admissible(t, zone, False, report):
            return
        raise_extremes(t, lanes)
        if zone.mapped:
            place_tile(t, zone)
            for k in range(t.faces):
                raise_to(&lanes[<int>TOP_RATE][k], moving_rate(t, k))
        else:
            for k in range(padded_points(t)):
                raise_to(&lanes[<int>TOP_RATE][k], (fabs(t.u[k]) + t.c[k]) * inverse_width)
    for e in range(<int>EXTREMES):
        top[e] = fold_largest(lanes[e], used)
    report.scales.crossing_rate = larger(top[<int>TOP_RATE], stretching_rate(zone))
    report.scales.densest, report.scales.fastest = top[<int>TOP_RHO], top[<int>TOP_C]
    cdef double velocities = top[<int>TOP_U] + top[<int>BOTTOM_U]
    report.scales.agitation = larger(
        (top[<int>TOP_P] + top[<int>BOTTOM_P]) / top[<int>TOP_STIFFNESS],
        velocities / top[<int>TOP_C])
    report.scales.variation = smaller(1.0, larger(
        larger(1e-12, (top[<int>TOP_RHO] + top[<int>BOTTOM_RHO]) / top[<int>TOP_RHO]),
        report.scales.agitation))
    report.scales.cold = velocities > -0.2 * top[<int>BOTTOM_C]
    report.scales.faint = larger(top[<int>TOP_U], top[<int>BOTTOM_U]) > -1e4 * top[<int>BOTTOM_C]
    report.scales.calm = (
        report.scales.variation < 1e-3 and fabs(top[<int>TOP_U]) < top[<int>TOP_C])
