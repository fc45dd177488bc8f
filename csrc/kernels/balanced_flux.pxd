# The face fluxes of Balanced. docs/balanced.md derives them.

from kernels.arithmetic cimport smaller
from kernels.linear_flux cimport linear_fluxes
from kernels.machine cimport Pass, lowest_bit
from kernels.primitives cimport general_points, simple_point
from kernels.records cimport GHOSTS, PRESSURE, VOLUME, Zone
from kernels.runs cimport Faces, Run, first_faces, next_run, whole_vectors
from kernels.smoothness cimport rough_faces
from kernels.strain cimport strained_faces
from kernels.tile cimport (
    STIRRED_FACES, Seam, TILE_FACES, Tile, load_seam, padded_points, save_seam, window)
from kernels.weighted_flux cimport weighted_fluxes
from materials.laws cimport Simple, as_simple, is_simple
from materials.material cimport Material

cdef enum:
    ORIGIN_FACES = 8


cdef inline void carry_point(Tile* t, Py_ssize_t k, bint mapped) noexcept nogil:
    cdef double area = t.area[k], flow = area * (t.u[k] - t.w[k] if mapped else t.u[k])
    t.carried[<int>PRESSURE][k] = area * t.p[k]
    t.carried[0][k] = flow * t.q[0][k]
    t.carried[1][k] = flow * t.q[1][k]
    t.carried[2][k] = flow * t.q[2][k] + area * t.p[k] * t.u[k]
    if mapped:
        t.carried[<int>VOLUME][k] = area * t.w[k]


cdef inline void balanced_points(Tile* t, const Material* material, bint mapped) noexcept nogil:
    cdef Py_ssize_t k
    cdef Simple gas = as_simple(material)
    if is_simple(material):
        for k in range(padded_points(t)):
            simple_point(t, k, gas, mapped)
            carry_point(t, k, mapped)
    else:
        general_points(t, material, mapped)
        for k in range(padded_points(t)):
            carry_point(t, k, mapped)


cdef inline void choose_damping(Tile* t, const Zone* zone) noexcept nogil:
    cdef Py_ssize_t j
    if t.first_cell >= TILE_FACES:
        return  # as the tile before had it
    # The upwind damping is nearly all of a weak, smooth wave's error; an eighth of it is barely
    # stable at cfl 1. A strong flow keeps it all, for the noise that its shocks leave.
    cdef double least = 1.0 if zone.linear else smaller(1.0 / 6.0 + zone.scales.variation, 1.0)
    for j in range(TILE_FACES):
        t.least_damping[j], t.stirring[j] = least, 0.0
    if zone.linear or not (t.at_end[0] and zone.alpha > 0 and t.radius[GHOSTS - 1] < 0.0):
        return
    # So does the origin, where noise focuses.
    for j in range(ORIGIN_FACES):
        t.least_damping[j] = smaller(least + 1.0 - j / <double>ORIGIN_FACES, 1.0)
    # The cells there hold almost no mass. A blast can empty them, and with u = 0 nothing would
    # refill them, while their sound speed set the time step. So damp entropy there at c.
    for j in range(STIRRED_FACES):
        t.stirring[j] = t.c[GHOSTS] * smaller(10.0 * zone.scales.agitation, 1.0)


cdef inline void mix_fluxes(Tile* t, const Zone* zone, Faces smooth) noexcept nogil:
    """Smooth faces keep their linear fluxes, so that no face depends on its vector or its tile."""
    cdef Seam[TILE_FACES] linear
    cdef Faces spared = smooth & t.weighted, left = spared
    while left:
        save_seam(t, lowest_bit(left), &linear[lowest_bit(left)])
        left &= left - 1
    weighted_fluxes(t, zone)
    while spared:
        load_seam(t, lowest_bit(spared), &linear[lowest_bit(spared)])
        spared &= spared - 1


cdef inline Pass balanced_fluxes(Tile* t, const Zone* zone) noexcept nogil:
    """Fill h. Its momentum is the flux less the face value of A p; its pressure is that of p."""
    cdef Run run = Run(0, 0)
    if zone.mapped:
        balanced_points(t, zone.material, True)
    else:
        balanced_points(t, zone.material, False)
    choose_damping(t, zone)
    cdef Faces strained = strained_faces(t, zone)
    cdef Faces rough = 0 if zone.linear else rough_faces(t, zone) | strained
    cdef Faces smooth = first_faces(t.faces) & ~rough
    t.weighted, t.strained = whole_vectors(rough), whole_vectors(strained)
    while next_run(whole_vectors(smooth), &run):
        linear_fluxes(window(t, run), zone, run)
    if rough:
        mix_fluxes(t, zone, smooth)
