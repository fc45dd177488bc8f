# A non-reflecting end: the Riemann problem against the far gas, whose drift carries the curvature
# term of a diverging wave.

from ends.extrapolation cimport Trend
from ends.faces cimport approach, move_with, put_on_face
from ends.forcing cimport is_forced, stage_forcing
from ends.riemann cimport contact_speed
from engine.setup cimport Boundary, FAR_DRIFT, RECEDING
from engine.state cimport Engine
from engine.status cimport BAD_BOUNDARY, OK
from kernels.records cimport Edge, Zone
from materials.material cimport Gas
from materials.side cimport Side
from materials.waves cimport compression_speed, piston_wave, side_of, wave_at_rest_frame


cdef inline bint send_in(Side* far, double overpressure) noexcept nogil:
    """Put the far gas behind an incoming wave. False if its material has no such state."""
    cdef double toward = far.toward
    cdef double u = far.gas.u + toward * compression_speed(far, far.gas.p + overpressure)
    # The wave has come from the far side, so its piston is there too.
    far.toward = -toward
    far[0] = side_of(piston_wave(far, u).behind, far.material, toward)
    return far.c > 0.0


cdef inline int set_open_end(
    Engine* engine, Zone* zone, const double* state, int side, double t
) noexcept nogil:
    cdef const Boundary* boundary = &engine.setup.boundaries[side]
    cdef Edge* edge = &zone.edges[side]
    cdef Gas far = engine.memory.far_gas[side]
    cdef double far_p = (
        boundary.far_pressure + zone.material.offset if boundary.has_far_pressure else far.p)
    cdef double incoming, contact, u
    cdef int status
    cdef Trend trend
    cdef Side[2] sides
    far.u += state[engine.scalars + FAR_DRIFT + side]
    sides[1 - side] = approach(zone, state, side, False, &trend)
    sides[side] = side_of(far, zone.material, 1.0 - 2.0 * side)
    if is_forced(engine, side):
        status = stage_forcing(engine, side, t, &incoming)
        if status != OK:
            return status
        if not send_in(&sides[side], incoming):
            return BAD_BOUNDARY
    contact = contact_speed(&sides[0], &sides[1], 0.0, 0.0)
    if boundary.kind == RECEDING:
        status = move_with(engine, zone, side, &sides[1 - side], contact, &trend)
    else:
        status = put_on_face(
            engine, zone, side, wave_at_rest_frame(&sides[not contact >= 0.0], contact), &trend)
    if zone.alpha > 0:
        u = edge.state.u
        engine.scalar_rates[FAR_DRIFT + side] = zone.alpha / edge.position * (
            0.5 * ((edge.state.p - far_p) / far.rho + 0.5 * u * u) - u * edge.speed)
    return status
