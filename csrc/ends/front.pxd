# An end that rides on the leading wave, into an ambient that nothing has disturbed.
#
# Its speed and state are those of the ambient's wave in the Riemann problem against the flow. By
# Rankine and Hugoniot its flux is then the ambient's own, so conservation is exact.

from libc.math cimport isfinite

from ends.extrapolation cimport Trend
from ends.faces cimport approach, put_on_face
from ends.forcing cimport read_finite
from ends.riemann cimport contact_speed
from engine.setup cimport zone_at_end
from engine.state cimport Engine
from engine.status cimport BAD_BOUNDARY, OK
from kernels.records cimport Zone
from materials.material cimport Gas
from materials.side cimport Side, Wave
from materials.waves cimport piston_wave, side_of


cdef inline int read_ambient(const Engine* engine, int side, double r, Gas* gas) noexcept nogil:
    cdef double[6] data
    cdef int status = read_finite(&engine.setup.boundaries[side].signal, r, data)
    gas[0] = Gas(
        data[0], data[1], data[2] + engine.zones[zone_at_end(&engine.setup, side)].material.offset)
    return status


cdef inline int set_front(Engine* engine, Zone* zone, const double* state, int side) noexcept nogil:
    cdef Gas gas
    cdef Trend trend
    cdef Side[2] sides
    cdef int status = read_ambient(engine, side, zone.edges[side].position, &gas)
    if status != OK:
        return status
    sides[1 - side] = approach(zone, state, side, False, &trend)
    sides[side] = side_of(gas, zone.material, 1.0 - 2.0 * side)
    cdef const Side* ambient = &sides[side]
    if not ambient.c > 0.0:
        return BAD_BOUNDARY
    cdef Wave wave = piston_wave(ambient, contact_speed(&sides[0], &sides[1], 0.0, 0.0))
    if wave.head != wave.tail and isfinite(wave.head):
        # The head of a fan moves at the speed of sound, and changes nothing.
        wave.behind, wave.energy, wave.in_range = gas, ambient.energy, True
    zone.edges[side].speed = ambient.toward * wave.head
    return put_on_face(engine, zone, side, wave, &trend)
