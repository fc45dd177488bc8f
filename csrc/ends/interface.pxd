# Two materials in contact: their Riemann problem, with the stresses that act between them.

from libc.math cimport isnan

from ends.extrapolation cimport Trend
from ends.faces cimport approach, move_with, ramp_value
from ends.forcing cimport read_finite
from ends.riemann cimport contact_speed
from ends.signals cimport is_given
from ends.skin cimport Stress, finish_skin, join
from engine.setup cimport Drive, Interface, Setup
from engine.state cimport Engine, pressure_shift
from engine.status cimport BAD_BOUNDARY, OK
from kernels.arithmetic cimport area_at, larger, smaller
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


cdef inline double tension_of(const Interface* interface, double stretch) noexcept nogil:
    """A coating buckles below one area and ruptures above another (Marmottant et al. 2005)."""
    if interface.elasticity == 0.0:
        return interface.surface_tension
    cdef double tension = (
        (interface.elasticity + interface.initial_tension) * stretch - interface.elasticity)
    return smaller(larger(tension, 0.0), interface.surface_tension)


cdef inline Stress surface_load(const Setup* setup, int z, double radius) noexcept nogil:
    """What the interface itself adds to the outer pressure, for a speed."""
    cdef const Interface* interface = &setup.interfaces[z]
    cdef int alpha = setup.alpha
    if alpha == 0:
        return Stress(-interface.vapour_pressure, 0.0)
    cdef double curvature = alpha / radius, growth = radius / setup.positions[z + 1]
    cdef double stretch = area_at(alpha, growth), elastic = 0.0
    if interface.shear_modulus > 0.0:
        # Kelvin-Voigt, with a linear strain (Yang and Church 2005).
        elastic = 2.0 * alpha / (alpha + 1.0) * interface.shear_modulus * (
            1.0 - 1.0 / (stretch * growth))
    return Stress(
        curvature * tension_of(interface, stretch) + elastic - interface.vapour_pressure,
        curvature * (2.0 * interface.viscosity + curvature * interface.surface_viscosity))


cdef inline int set_interface(Engine* engine, const double* state, int z) noexcept nogil:
    """Between zones z and z + 1."""
    cdef Zone* inner = &engine.zones[z]
    cdef Zone* outer = &engine.zones[z + 1]
    cdef Stress load = surface_load(&engine.setup, z, inner.edges[1].position)
    cdef double shift = (
        pressure_shift(engine, z + 1, engine.stage_drive)
        - pressure_shift(engine, z, engine.stage_drive))
    cdef Stress[2] stresses
    cdef Trend[2] trends
    cdef Side inside = approach(inner, state, 1, True, &trends[0])
    cdef Side outside = approach(outer, state, 0, True, &trends[1])
    join(inner, outer, state, engine.first_temperatures[z], stresses)
    cdef double speed = contact_speed(
        &inside, &outside, shift + (load.rest + stresses[0].rest - stresses[1].rest),
        load.drag + stresses[0].drag - stresses[1].drag)
    cdef int status = OK
    # Blame the side that is out of range, not the one that it has left without a speed.
    if not isnan(outside.c):
        status = move_with(engine, inner, 1, &inside, speed, &trends[0])
    if status == OK:
        status = move_with(engine, outer, 0, &outside, speed, &trends[1])
    finish_skin(&inner.edges[1], stresses[0])
    finish_skin(&outer.edges[0], stresses[1])
    return status
