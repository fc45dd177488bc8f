# One pass over a finished state: is it admissible, how fast are its waves, how much does it vary?

from libc.math cimport INFINITY, fabs, isfinite

from grid.placement cimport uniform_width
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport Report, Scales, Zone
from kernels.tile cimport (
    Tile, VECTOR, WIDTH, find_bad_cell, load_state, make_primitive, next_tile, place_tile)

cdef enum Extreme:
    # Each is a running maximum; the lowest values are kept negated.
    TOP_RHO, BOTTOM_RHO, TOP_U, BOTTOM_U, TOP_P, BOTTOM_P, TOP_C, BOTTOM_C, TOP_RATE, EXTREMES


cdef inline double fold_largest(double* lanes, int count) noexcept nogil:
    # Compilers vectorise a floating-point maximum only lane by lane.
    cdef int k, kept
    while count > 1:
        kept = (count + 1) >> 1
        for k in range(count - kept):
            lanes[k] = larger(lanes[k], lanes[kept + k])
        count = kept
    return lanes[0]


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


cdef inline void raise_extremes(
    Tile* t, const Zone* zone, double[<int>EXTREMES][WIDTH] lanes, bint mapped
) noexcept nogil:
    cdef int k
    cdef double gamma = zone.gamma, p_inf = zone.p_inf, inverse_width = 1.0 / uniform_width(zone)
    for k in range(t.padded_points):
        make_primitive(t, k, gamma, p_inf, mapped)
        raise_to(&lanes[<int>TOP_RHO][k], t.q[0][k])
        raise_to(&lanes[<int>BOTTOM_RHO][k], -t.q[0][k])
        raise_to(&lanes[<int>TOP_U][k], t.u[k])
        raise_to(&lanes[<int>BOTTOM_U][k], -t.u[k])
        raise_to(&lanes[<int>TOP_P][k], t.p[k])
        raise_to(&lanes[<int>BOTTOM_P][k], -t.p[k])
        raise_to(&lanes[<int>TOP_C][k], t.c[k])
        raise_to(&lanes[<int>BOTTOM_C][k], -t.c[k])
        if not mapped:
            raise_to(&lanes[<int>TOP_RATE][k], (fabs(t.u[k]) + t.c[k]) * inverse_width)


cdef inline double moving_rate(const Tile* t, int j) noexcept nogil:
    cdef double fastest = larger(
        fabs(t.u[j + 2] - t.w[j + 2]) + t.c[j + 2], fabs(t.u[j + 3] - t.w[j + 3]) + t.c[j + 3])
    # Where the grid moves with a cold gas, no wave keeps a cell from doubling in one step.
    return larger(fastest, 32.0 * fabs(t.w[j + 3] - t.w[j + 2])) / (
        t.radius[j + 3] - t.radius[j + 2])


cdef inline void survey_zone(const Zone* zone, const double* state, Report* report) noexcept nogil:
    cdef Tile tile
    cdef Tile* t = &tile
    cdef double[<int>EXTREMES][WIDTH] lanes
    cdef double[<int>EXTREMES] top
    cdef int k, e, used = <int>min(((zone.cells + VECTOR) & -VECTOR) + VECTOR, WIDTH)
    report.bad_cell = -1
    report.scales = Scales(1.0, 0.0, 0.0, 0.0, False, False)
    if zone.variables == 1:
        survey_scalar(zone, state, report)
        return
    for e in range(<int>EXTREMES):
        for k in range(used):
            lanes[e][k] = -INFINITY
    t.first_cell = t.cells = 0
    while next_tile(t, zone):
        load_state(t, zone, state)
        if zone.mapped:
            raise_extremes(t, zone, lanes, True)
        else:
            raise_extremes(t, zone, lanes, False)
        report.bad_cell = find_bad_cell(t, zone, False, zone.mapped)
        if report.bad_cell >= 0:
            return
        if zone.mapped:
            place_tile(t, zone, True)
            for k in range(t.faces):
                raise_to(&lanes[<int>TOP_RATE][k], moving_rate(t, k))
    for e in range(<int>EXTREMES):
        top[e] = fold_largest(lanes[e], used)
    report.scales.crossing_rate = top[<int>TOP_RATE]
    report.scales.densest = top[<int>TOP_RHO]
    cdef double velocities = top[<int>TOP_U] + top[<int>BOTTOM_U]
    report.scales.agitation = larger(
        (top[<int>TOP_P] + top[<int>BOTTOM_P]) / (zone.gamma * top[<int>TOP_P]),
        velocities / top[<int>TOP_C])
    report.scales.variation = smaller(1.0, larger(
        larger(1e-12, (top[<int>TOP_RHO] + top[<int>BOTTOM_RHO]) / top[<int>TOP_RHO]),
        report.scales.agitation))
    report.scales.cold = velocities > -0.2 * top[<int>BOTTOM_C]
    report.scales.calm = (
        report.scales.variation < 1e-3 and fabs(top[<int>TOP_U]) < top[<int>TOP_C])
