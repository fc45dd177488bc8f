# Quartic extrapolation to an end face and beyond, fading to a limited line where the data are
# rough. Fading to a constant would not do: its own error looks rough, and so keeps itself alive.

from libc.math cimport fabs, sqrt

from grid.cells cimport Cell, cell_from_end, cell_of, read_cell, read_gas, to_conserved
from grid.placement cimport radius_at
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport GHOSTS, Zone
from materials.laws cimport is_simple
from materials.material cimport Gas, Material, in_range

cdef enum:
    TREND_CELLS = 5

cdef struct Trend:
    # For rho, u and p: the end cell's value and its forward differences of order 1 to 4.
    double[3][5] differences
    # The sum of the squared first differences, and the factor that makes them dimensionless.
    double[3] activity
    double[3] unit_squared
    # The squared fourth differences, which measure roughness.
    double[3] roughness
    double[3] limited_slope
    # From 1 down to 0 as a sphere shrinks below three cells, where extrapolation is unstable.
    double confidence
    bint reflects  # not an open end
    bint cold
    bint linear  # the quartic is used in full
    Cell end
    double[3][2] room  # how far each variable may fall and rise


cdef inline double minmod(double a, double b) noexcept nogil:
    return larger(smaller(a, b), smaller(larger(a, b), 0.0))


cdef inline void measure_trend(
    const Zone* zone, const double* state, int side, bint reflects, Trend* trend
) noexcept nogil:
    cdef int v, k, order
    cdef Gas gas
    cdef double* d
    cdef double r
    trend.end = read_cell(zone, state, cell_from_end(zone, side, 0))
    gas = trend.end.gas
    for k in range(5):
        if k > 0:
            gas = read_gas(zone, state, cell_from_end(zone, side, k))
        trend.differences[0][k] = gas.rho
        trend.differences[1][k] = gas.u
        trend.differences[2][k] = gas.p
    for v in range(3):
        d = trend.differences[v]
        for order in range(1, 5):
            for k in range(4, order - 1, -1):
                d[k] -= d[k - 1]
            if order == 1:
                trend.activity[v] = d[1] * d[1] + d[2] * d[2] + d[3] * d[3] + d[4] * d[4]
                trend.limited_slope[v] = minmod(d[1], d[2])
        trend.roughness[v] = d[4] * d[4]
    # In cold gas a steady range of velocities is the scale, and a stage's pressure may be negative.
    d = trend.differences[1]
    cdef double rho = trend.differences[0][0]
    cdef double span = 4.0 * larger(fabs(d[1]) - 8.0 * (fabs(d[2]) + fabs(d[3]) + fabs(d[4])), 0.0)
    cdef double stiffness = larger(fabs(trend.end.thermo.stiffness), rho * span * span)
    trend.cold = stiffness == rho * span * span
    trend.unit_squared[0] = 1.0 / (rho * rho)
    trend.unit_squared[1] = rho / stiffness
    trend.unit_squared[2] = 1.0 / (stiffness * stiffness)
    # Density and pressure stay within a quarter and four times the end cell's, and the velocity
    # within a sound speed, so that the end's flux cannot drain that cell.
    cdef double p = fabs(trend.end.thermo.gruneisen * trend.end.thermo.heat)
    trend.room[0][0] = 0.75 * (rho - zone.material.least_density)
    trend.room[0][1] = smaller(3.0 * rho, 0.5 * (zone.material.greatest_density - rho))
    trend.room[1][0] = trend.room[1][1] = sqrt(stiffness / rho)
    trend.room[2][0], trend.room[2][1] = 0.75 * p, 3.0 * p
    trend.reflects, trend.linear = reflects, zone.linear
    trend.confidence = 1.0
    if zone.alpha == 2 and side == 0:
        r = zone.edges[0].position
        trend.confidence = smaller(larger(0.5 * (r / (radius_at(zone, 1.0) - r) - 1.0), 0.0), 1.0)


cdef inline double trust(double roughness, double activity) noexcept nogil:
    """1 for a wave of ten or more cells, 0 for a jump, and smooth in between."""
    cdef double x = (roughness / (activity + 1e-30) - 0.01) / 0.09
    x = smaller(larger(x, 0.0), 1.0)
    return 1.0 - x * x * (3.0 - 2.0 * x)


cdef inline double departure(const double* d, double x) noexcept nogil:
    """The quartic's change from the end cell to x cells inward of it (Newton's form)."""
    return x * (d[1] + 0.5 * (x - 1.0) * (
        d[2] + (x - 2.0) * (1.0 / 3.0) * (d[3] + 0.25 * (x - 3.0) * d[4])))


cdef inline void extend(const Trend* trend, int count, double spacing, Gas* out) noexcept nogil:
    """The gas at 1, ..., count times `spacing` cells outward of the end cell."""
    cdef int v, k
    cdef double[3] smoothness
    cdef double[3][GHOSTS] change
    cdef double room, x
    # u and p are judged together, since one of them is flat at a wall. Density is judged apart,
    # so that the heating which a shock leaves behind does not cost the others their order.
    cdef double activity = (
        trend.activity[1] * trend.unit_squared[1] + trend.activity[2] * trend.unit_squared[2])
    cdef double roughness = (
        trend.roughness[1] * trend.unit_squared[1] + trend.roughness[2] * trend.unit_squared[2])
    smoothness[1] = smoothness[2] = trust(roughness, activity)
    smoothness[0] = smaller(smoothness[1], trust(
        trend.roughness[0] * trend.unit_squared[0],
        trend.activity[0] * trend.unit_squared[0] + activity))
    # As a strong shock reflects even the line would overshoot: rho, u and p do not vary in step.
    cdef double share = trend.confidence * (trust(roughness, 0.1) if trend.reflects else 1.0)
    if trend.linear:
        smoothness[0], smoothness[1], smoothness[2], share = 1.0, 1.0, 1.0, trend.confidence
    for v in range(3):
        for k in range(count):
            x = -spacing * (k + 1)
            change[v][k] = (
                smoothness[v] * departure(trend.differences[v], x)
                + (1.0 - smoothness[v]) * x * trend.limited_slope[v])
            room = trend.room[v][change[v][k] > 0.0]
            if v == 2 and trend.cold:
                # This pressure is of no account, and must not cost the others their order.
                change[v][k] = smaller(larger(change[v][k], -room), room)
            if share * fabs(change[v][k]) > room:
                share = room / fabs(change[v][k])
    for k in range(count):
        out[k] = Gas(
            trend.differences[0][0] + share * change[0][k],
            trend.differences[1][0] + share * change[1][k],
            trend.differences[2][0] + share * change[2][k])


cdef inline Gas gas_at_face(const Trend* trend) noexcept nogil:
    cdef Gas gas
    extend(trend, 1, 0.5, &gas)
    if trend.end.thermo.heat < 0.0:  # see `Guard.lenient`
        gas.p = trend.end.gas.p - 2.0 * trend.end.thermo.gruneisen * trend.end.thermo.heat
    return gas


cdef inline void extend_into_ghosts(Zone* zone, int side, const Trend* trend) noexcept nogil:
    cdef int layer
    cdef Gas[GHOSTS] ghosts
    cdef const Material* material = zone.material
    cdef double* ghost
    extend(trend, GHOSTS, 1.0, ghosts)
    for layer in range(GHOSTS):
        ghost = zone.edges[side].ghosts[layer]
        to_conserved(material, ghosts[layer], ghost)
        if not (is_simple(material) or in_range(cell_of(material, ghost).thermo)):
            ghost[0], ghost[1] = trend.end.gas.rho, trend.end.gas.rho * trend.end.gas.u
            ghost[2] = (trend.end.energy + 0.5 * ghost[1] * trend.end.gas.u) + material.offset


cdef inline void ghosts_through_face(Zone* zone, int side, Trend* trend) noexcept nogil:
    """Fill the ghosts from the quartic through the edge's state and four cells."""
    cdef int v
    cdef Gas face = zone.edges[side].state
    cdef double[3] target = [face.rho, face.u, face.p]
    cdef double* d
    for v in range(3):
        d = trend.differences[v]
        # 35 / 128 is the weight of the fourth difference at the face.
        d[4] += ((target[v] - d[0]) - departure(d, -0.5)) * (128.0 / 35.0)
        # Counted in full, the face's small mismatch would keep a driven wave on the limited line.
        trend.roughness[v] = larger(trend.roughness[v], 0.05 * d[4] * d[4])
    extend_into_ghosts(zone, side, trend)
