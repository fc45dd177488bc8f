# A rigid wall that is curved or moves. A flat one at rest, like the origin, is a mirror.

from ends.extrapolation cimport Trend
from ends.faces cimport approach, move_with, ramp_value
from ends.forcing cimport is_forced, stage_forcing
from ends.skin cimport Stress, finish_skin, touch
from engine.state cimport Engine
from engine.status cimport OK
from kernels.records cimport Zone
from materials.side cimport Side


cdef inline int set_wall(
    Engine* engine, Zone* zone, const double* state, int side, double t
) noexcept nogil:
    cdef double speed = ramp_value(&engine.memory.wall_speed[side], t)
    cdef int status
    cdef Trend trend
    if is_forced(engine, side):
        status = stage_forcing(engine, side, t, &speed)
        if status != OK:
            return status
    cdef Side inside = approach(zone, state, side, True, &trend)
    cdef Stress stress = touch(zone, state, side, engine.setup.boundaries[side].temperature)
    status = move_with(engine, zone, side, &inside, speed, &trend)
    finish_skin(&zone.edges[side], stress)
    return status
