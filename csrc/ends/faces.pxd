# What all ends share that give their face a state: the flow that comes up to it, and its ghosts.

from libc.math cimport isnan

from ends.extrapolation cimport Trend, gas_at_face, ghosts_through_face, measure_trend
from engine.state cimport Engine, Ramp, fail_state
from engine.status cimport OK
from kernels.records cimport Edge, Zone
from materials.material cimport in_range
from materials.side cimport Side, Wave
from materials.waves cimport piston_wave, side_of


cdef inline Side approach(
    const Zone* zone, const double* state, int side, bint reflects, Trend* trend
) noexcept nogil:
    cdef double toward = 2.0 * side - 1.0
    measure_trend(zone, state, side, reflects, trend)
    cdef Side inside = side_of(gas_at_face(trend), zone.material, toward)
    if isnan(inside.c):
        inside = side_of(trend.end.gas, zone.material, toward)
    return inside


cdef inline int put_on_face(
    Engine* engine, Zone* zone, int side, Wave wave, Trend* trend
) noexcept nogil:
    """Give the face the state behind the wave."""
    cdef Edge* edge = &zone.edges[side]
    if not wave.in_range:
        if not in_range(trend.end.thermo):
            wave.behind, wave.energy = trend.end.gas, trend.end.energy
        return fail_state(engine, zone, edge.position, wave.behind.rho, wave.energy)
    edge.state, edge.energy = wave.behind, wave.energy
    ghosts_through_face(zone, side, trend)
    return OK


cdef inline int move_with(
    Engine* engine, Zone* zone, int side, const Side* inside, double speed, Trend* trend
) noexcept nogil:
    """Make the edge a material surface with this speed."""
    zone.edges[side].speed = speed
    return put_on_face(engine, zone, side, piston_wave(inside, speed), trend)


cdef inline double ramp_value(const Ramp* ramp, double t) noexcept nogil:
    return ramp.value + ramp.slope * (t - ramp.since)
