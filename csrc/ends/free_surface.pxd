# A material surface on which the pressure is given.

from libc.math cimport copysign, fabs, isnan

from ends.extrapolation cimport Trend
from ends.faces cimport approach, move_with
from ends.forcing cimport is_forced, stage_forcing
from ends.skin cimport Stress, finish_skin, touch
from engine.state cimport Engine
from engine.status cimport BAD_BOUNDARY, OK
from grid.cells cimport read_gas
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport Zone
from materials.side cimport Side, face_speed_at
from materials.waves cimport compression_speed

cdef enum:
    SAMPLES = 8


cdef inline double faint_pressure(const Zone* zone, const double* state) noexcept nogil:
    """The least that is taken to act on an expanding gas.

    The tip of a fan into a vacuum holds no mass. Truncation errors would keep it hot, and a face
    that followed it would run away with the grid.
    """
    cdef double highest = 0.0
    cdef int k
    for k in range(SAMPLES):
        highest = larger(highest, read_gas(zone, state, k * (zone.cells - 1) // (SAMPLES - 1)).p)
    return 1e-5 * highest


cdef inline int set_free_surface(
    Engine* engine, Zone* zone, const double* state, int side, double t
) noexcept nogil:
    cdef double p = engine.setup.boundaries[side].far_pressure
    cdef int status
    cdef Trend trend
    if is_forced(engine, side):
        status = stage_forcing(engine, side, t, &p)
        if status != OK:
            return status
    cdef Side inside = approach(zone, state, side, True, &trend)
    p += zone.material.offset
    if p < inside.gas.p:
        p = larger(p, smaller(faint_pressure(zone, state), inside.gas.p))
    cdef Stress stress = touch(zone, state, side, engine.setup.boundaries[side].temperature)
    cdef double u = inside.gas.u, impedance = inside.gas.rho * inside.c
    cdef double closing = compression_speed(&inside, p + (stress.rest + stress.drag * u))
    if isnan(closing) and not isnan(inside.c):
        # The range ends short of p. A face that goes far past that end finds the state to name.
        closing = copysign(1e3 * inside.c, p - inside.gas.p)
        status = move_with(engine, zone, side, &inside, face_speed_at(&inside, closing), &trend)
        return BAD_BOUNDARY if status == OK else status
    # A viscous stress also changes with the speed, which one linear step takes into account.
    closing *= impedance / (impedance + fabs(stress.drag))
    status = move_with(engine, zone, side, &inside, face_speed_at(&inside, closing), &trend)
    finish_skin(
        &zone.edges[side], Stress(zone.edges[side].state.p - p if stress.drag else 0.0, 0.0))
    return status
