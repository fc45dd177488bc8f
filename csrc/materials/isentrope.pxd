# A rarefaction in any law. The isentrope is integrated in density, by extrapolating the midpoint
# rule (Gragg, Bulirsch and Stoer), with Newton's method to stop at the face's speed.

from libc.math cimport NAN, fabs, isnan, sqrt

from materials.gas_waves cimport Expansion, expand
from materials.laws cimport thermo_at
from materials.material cimport Gas, Thermo, in_range
from materials.side cimport Side, Wave, face_speed_at, fan_to, past_the_range

cdef enum:
    MOST_LEVELS = 7

cdef struct Point:
    double rho, energy, closing
    double c  # NaN out of range
    Thermo thermo

cdef struct Change:
    double energy, closing


cdef inline Point point_at(
    const Side* side, double rho, double energy, double closing
) noexcept nogil:
    cdef Thermo state = thermo_at(side.material, rho, energy)
    return Point(
        rho, energy, closing, sqrt(state.stiffness / rho) if in_range(state) else NAN, state)


cdef inline Point moved(
    const Side* side, const Point* start, double step, Change change
) noexcept nogil:
    return point_at(
        side, start.rho + step, start.energy + change.energy, start.closing + change.closing)


cdef inline Change tangent(const Point* point, double step) noexcept nogil:
    cdef double strain = step / point.rho
    return Change(strain * (point.energy + point.thermo.p), strain * point.c)


cdef inline Change midpoint_rule(
    const Side* side, const Point* start, double step, int parts, Point* outside
) noexcept nogil:
    """NaN if it meets a state out of range, which it then puts in `outside`."""
    cdef double h = step / parts
    cdef Change before = Change(0.0, 0.0), now = tangent(start, h), leap
    cdef Point point
    cdef int k
    for k in range(1, parts):
        point = moved(side, start, k * h, now)
        if isnan(point.c):
            outside[0] = point
            return Change(NAN, NAN)
        leap = tangent(&point, 2.0 * h)
        before, now = now, Change(before.energy + leap.energy, before.closing + leap.closing)
    return now


cdef inline bint advance(
    const Side* side, Point* point, double step, Point* outside
) noexcept nogil:
    """Change the density by `step`, unless that cannot be done accurately and in range."""
    cdef Change[MOST_LEVELS] column
    cdef Change error
    cdef Point end
    cdef double ratio, gain
    cdef int level, k
    for level in range(MOST_LEVELS):
        column[level] = midpoint_rule(side, point, step, 2 * level + 2, outside)
        if isnan(column[level].closing):
            return False
        for k in range(level - 1, -1, -1):
            ratio = (level + 1.0) / (k + 1.0)
            gain = 1.0 / (ratio * ratio - 1.0)
            error.energy = gain * (column[k + 1].energy - column[k].energy)
            error.closing = gain * (column[k + 1].closing - column[k].closing)
            column[k].energy = column[k + 1].energy + error.energy
            column[k].closing = column[k + 1].closing + error.closing
        if level > 0 and fabs(error.closing) <= 1e-14 * side.c and (
                fabs(error.energy) <= 1e-14 * (point.thermo.heat + fabs(point.energy))):
            end = moved(side, point, step, column[0])
            (outside if isnan(end.c) else point)[0] = end
            return not isnan(end.c)
    return False


cdef inline Wave fan_ending_at(const Side* side, const Point* point) noexcept nogil:
    cdef Gas behind = Gas(point.rho, face_speed_at(side, point.closing), point.thermo.p)
    return fan_to(side, behind, point.energy, point.rho * point.c, point.c)


cdef inline bint has_become_ideal(const Side* side, const Point* point) noexcept nogil:
    """As detonation products do. The rest of the way, even to a vacuum, is then in closed form."""
    cdef Thermo state = point.thermo
    return side.material.least_density == 0.0 and (
        fabs(state.stiffness - (1.0 + state.gruneisen) * state.p)
        + fabs(state.p - state.gruneisen * point.energy) <= 2e-15 * state.stiffness)


cdef inline Wave finish_as_ideal(const Side* side, Point point, double closing) noexcept nogil:
    cdef Expansion fan = expand(1.0 + point.thermo.gruneisen, point.c, closing - point.closing)
    cdef double fall = fan.thinning * fan.cooling * fan.cooling
    point.rho *= fan.thinning
    point.c *= fan.cooling
    point.energy *= fall
    point.thermo.p *= fall
    point.closing = closing
    return fan_ending_at(side, &point)


cdef inline Wave rarefaction_wave(const Side* side, double closing) noexcept nogil:
    cdef Point point = point_at(side, side.gas.rho, side.energy, 0.0), outside = point, end
    cdef double reach = 0.25, strain
    cdef int _
    for _ in range(5000):
        if has_become_ideal(side, &point):
            return finish_as_ideal(side, point, closing)
        strain = (closing - point.closing) / point.c
        if fabs(strain) <= 1e-8:
            end = moved(side, &point, strain * point.rho, tangent(&point, strain * point.rho))
            if not isnan(end.c):
                return fan_ending_at(side, &end)
        strain = min(max(strain, -reach), reach)
        if advance(side, &point, strain * point.rho, &outside):
            reach = min(1.5 * reach, 0.25)
        else:
            reach = 0.4 * fabs(strain)
            if not reach > 1e-11:
                break
    return past_the_range(side, fan_ending_at(side, &point), closing, outside.rho, outside.energy)
