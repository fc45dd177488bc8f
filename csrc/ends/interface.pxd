# Two materials in contact: their Riemann problem, with capillary, viscous and driving pressures.

from libc.math cimport isnan

from ends.extrapolation cimport Trend
from ends.faces cimport approach, move_with, ramp_value
from ends.forcing cimport read_finite
from ends.riemann cimport contact_speed
from ends.signals cimport is_given
from engine.setup cimport Drive, Interface
from engine.state cimport Engine, pressure_shift
from engine.status cimport BAD_BOUNDARY, OK
from kernels.records cimport Zone
from materials.side cimport Side


cdef inline int read_drive(Engine* engine, double t) noexcept nogil:
    cdef const Drive* drive = &engine.setup.drive
    cdef double[2] far = [drive.rest, 0.0]
    cdef int status = OK
    if engine.memory.far_pressure.active != 0.0:
        far[0] = ramp_value(&engine.memory.far_pressure, t)
    elif is_given(&drive.signal):
        status = read_finite(&drive.signal, t, far)
    engine.stage_drive = far[0] - drive.rest
    if status == OK and not far[0] + engine.zones[drive.layer].material.offset > 0.0:
        return BAD_BOUNDARY
    return status


cdef inline int set_interface(Engine* engine, const double* state, int z) noexcept nogil:
    """Between zones z and z + 1."""
    cdef const Interface* interface = &engine.setup.interfaces[z]
    cdef Zone* inner = &engine.zones[z]
    cdef Zone* outer = &engine.zones[z + 1]
    cdef double curvature = inner.alpha / inner.edges[1].position if inner.alpha else 0.0
    cdef double jump = (
        pressure_shift(engine, z + 1, engine.stage_drive)
        - pressure_shift(engine, z, engine.stage_drive) + curvature * interface.surface_tension)
    cdef Trend[2] trends
    cdef Side inside = approach(inner, state, 1, True, &trends[0])
    cdef Side outside = approach(outer, state, 0, True, &trends[1])
    cdef double speed = contact_speed(
        &inside, &outside, jump, 2.0 * curvature * interface.viscosity)
    cdef int status = OK
    # Blame the side that is out of range, not the one that it has left without a speed.
    if not isnan(outside.c):
        status = move_with(engine, inner, 1, &inside, speed, &trends[0])
    return move_with(engine, outer, 0, &outside, speed, &trends[1]) if status == OK else status
