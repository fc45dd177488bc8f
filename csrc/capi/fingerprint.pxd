# A number that tells set-ups apart: FNV-1a over the fields, as padding and addresses would vary.

from libc.stdint cimport uint64_t

from ends.signals cimport Signal
from engine.setup cimport Boundary, Interface, Layer, Setup
from materials.material cimport MOST_CONSTANTS, Material, Patch, Patches
from materials.transport cimport Coefficient


cdef inline void mix(uint64_t* digest, const double* values, Py_ssize_t count) noexcept nogil:
    cdef size_t k
    for k in range(count * sizeof(double)):
        digest[0] = (digest[0] ^ (<const unsigned char*>values)[k]) * 0x100000001b3ULL


cdef inline void mix_three(uint64_t* digest, double a, double b, double c) noexcept nogil:
    cdef double[3] values = [a, b, c]
    mix(digest, values, 3)


cdef inline void mix_signal(uint64_t* digest, const Signal* signal) noexcept nogil:
    mix_three(digest, signal.rows, signal.function != NULL, 0.0)
    mix(digest, signal.table, signal.rows * (2 * signal.channels + 1))


cdef inline void mix_material(uint64_t* digest, const Material* material) noexcept nogil:
    cdef const Patches* patches = &material.patches
    cdef Py_ssize_t size = (
        patches.rho.intervals * patches.e.intervals * (sizeof(Patch) // sizeof(double)))
    mix_three(digest, material.law, material.cv, material.offset)
    mix(digest, material.constants, MOST_CONSTANTS)
    if patches.p != NULL:
        mix(digest, patches.rho.knots, patches.rho.intervals + 1)
        mix(digest, patches.e.knots, patches.e.intervals + 1)
        mix(digest, <const double*>patches.p, size)
    if patches.T != NULL:
        mix(digest, <const double*>patches.T, size)


cdef inline void mix_coefficient(uint64_t* digest, const Coefficient* coefficient) noexcept nogil:
    mix_three(digest, coefficient.value, coefficient.rows, 0.0)
    mix(digest, coefficient.table, 3 * coefficient.rows)


cdef inline double fingerprint_of(const Setup* setup) noexcept nogil:
    """Cut to fit a double."""
    cdef uint64_t digest = 0xcbf29ce484222325ULL
    cdef const Layer* layer
    cdef const Boundary* boundary
    cdef int k
    mix_three(&digest, setup.alpha, setup.zones, setup.method.scheme)
    mix_three(&digest, setup.cfl, setup.longest_step, setup.drive.rest)
    mix_three(&digest, setup.stepping, setup.tolerance, setup.adapt)
    mix(&digest, setup.probes, setup.probe_count)
    mix_signal(&digest, &setup.drive.signal)
    mix(&digest, setup.positions, setup.zones + 1)
    mix(
        &digest, <const double*>setup.interfaces,
        (setup.zones - 1) * (sizeof(Interface) // sizeof(double)))
    for k in range(setup.zones):
        layer = &setup.layers[k]
        mix_three(&digest, layer.cells, layer.stretch, layer.source != NULL)
        mix_three(&digest, layer.geometric, 0.0, 0.0)
        mix_material(&digest, &layer.material)
        mix_coefficient(&digest, &layer.transport.conductivity)
        mix_coefficient(&digest, &layer.transport.viscosity)
        mix_coefficient(&digest, &layer.transport.bulk_viscosity)
    for k in range(2):
        boundary = &setup.boundaries[k]
        mix_three(&digest, boundary.kind, boundary.has_far_pressure, boundary.far_pressure)
        mix(&digest, &boundary.temperature, 1)
        mix_signal(&digest, &boundary.signal)
    return <double>(digest >> 11)
