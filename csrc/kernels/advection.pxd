# Scalar advection at a positive speed, by each of the four methods.

from kernels.arithmetic cimport central4
from kernels.machine cimport Pass
from kernels.records cimport BALANCED, METHOD_THREE, METHOD_TWO, Method, Zone
from kernels.smoothness cimport least_epsilon
from kernels.tile cimport Tile, padded_faces, padded_points
from kernels.weno cimport JIANG_SHU, PRINTED, WENO_Z, left_correction_of, left_weights, slopes_of


cdef inline void upwind_values(
    Tile* t, int kind, const double* sensed, double factor, double epsilon
) noexcept nogil:
    """Reconstruct `flux` with the weights of `factor` times `sensed`."""
    cdef int j
    for j in range(padded_faces(t)):
        t.h[0][j] = central4(&t.flux[0][j]) + left_correction_of(
            left_weights(kind, slopes_of(sensed + j, factor), epsilon),
            slopes_of(&t.flux[0][j], 1.0))


cdef inline Pass advection_fluxes(Tile* t, const Method* method, const Zone* zone) noexcept nogil:
    # The Lax-Friedrichs splitting leaves the whole flux on the upwind side.
    cdef int k
    cdef bint weighted = method.scheme == BALANCED or method.scheme == METHOD_THREE
    for k in range(padded_points(t)):
        t.carried[0][k] = zone.advection_speed * t.area[k] * t.q[0][k]
        t.flux[0][k] = t.carried[0][k] if weighted else zone.advection_speed * t.q[0][k]
    if method.scheme == BALANCED:
        upwind_values(t, WENO_Z, t.q[0], 1.0, least_epsilon(zone.scales.variation))
    elif method.weight_power == 2:
        upwind_values(t, JIANG_SHU, t.flux[0], 1.0, method.epsilon)
    else:
        upwind_values(t, PRINTED, t.flux[0], 1.0, method.epsilon)
    if method.scheme == METHOD_TWO:
        for k in range(padded_faces(t)):
            t.h[0][k] *= t.face_area[k]
