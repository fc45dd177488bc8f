# The face fluxes of Balanced where the flow is smooth.
#
# With linear weights WENO is the sixth-order central flux, less a sixtieth of each field's fifth
# difference times its speed. That is so small that plain means serve as the face's state.

from libc.math cimport fabs

from kernels.arithmetic cimport central6, face_mean
from kernels.machine cimport Pass
from kernels.records cimport PRESSURE, VOLUME, Zone
from kernels.runs cimport Run, length
from kernels.tile cimport Tile
from materials.laws cimport as_simple, is_simple


cdef inline double fifth_difference(const double* v) noexcept nogil:
    return (v[5] - v[0]) - 5.0 * (v[4] - v[1]) + 10.0 * (v[3] - v[2])


cdef inline void damp_face(
    Tile* t, Py_ssize_t j, double gruneisen, double inverse_gruneisen, double contact_energy,
    bint mapped
) noexcept nogil:
    cdef double u = face_mean(t.u, j), c = face_mean(t.c, j), slowness = 1.0 / c
    cdef double relative = u - face_mean(t.w, j) if mapped else u
    cdef double mass = fifth_difference(&t.q[0][j]), momentum = fifth_difference(&t.q[1][j])
    # The parts of the difference in density that are due to pressure and to velocity.
    cdef double squeezed = gruneisen * slowness * slowness * (
        fifth_difference(&t.q[2][j]) - u * momentum + (0.5 * u * u - contact_energy) * mass)
    cdef double moved = (momentum - u * mass) * slowness
    cdef double share = t.face_area[j] * (-1.0 / 60.0), acoustic = 0.5 * share * t.least_damping[j]
    cdef double inward = acoustic * fabs(relative - c) * (squeezed - moved)
    cdef double outward = acoustic * fabs(relative + c) * (squeezed + moved)
    cdef double sound = inward + outward, swing = c * (outward - inward)
    cdef double total = sound + share * (fabs(relative) + t.stirring[j]) * (mass - squeezed)
    t.h[0][j] = total
    t.h[1][j] = u * total + swing
    t.h[2][j] = (
        u * (0.5 * u * total + swing) + inverse_gruneisen * c * c * sound + contact_energy * total)


cdef inline void linear_run(
    Tile* t, Run run, double gruneisen, bint mapped, bint simple
) noexcept nogil:
    cdef Py_ssize_t j, v
    cdef double inverse = 1.0 / gruneisen
    for j in range(length(run)):
        if simple:
            damp_face(t, j, gruneisen, inverse, -0.0, mapped)
        else:
            gruneisen = face_mean(t.gruneisen, j)
            damp_face(t, j, gruneisen, 1.0 / gruneisen, face_mean(t.contact_energy, j), mapped)
        for v in range(3):
            t.h[v][j] += central6(&t.carried[v][j])
        t.h[<int>PRESSURE][j] = central6(&t.p[j])
        if mapped:
            t.h[<int>VOLUME][j] = -central6(&t.carried[<int>VOLUME][j])


cdef inline Pass linear_fluxes(Tile* t, const Zone* zone, Run run) noexcept nogil:
    cdef double gruneisen = as_simple(zone.material).gruneisen
    if is_simple(zone.material) and zone.mapped:
        linear_run(t, run, gruneisen, True, True)
    elif is_simple(zone.material):
        linear_run(t, run, gruneisen, False, True)
    elif zone.mapped:
        linear_run(t, run, gruneisen, True, False)
    else:
        linear_run(t, run, gruneisen, False, False)
