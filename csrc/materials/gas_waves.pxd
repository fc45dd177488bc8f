# Waves in closed form (Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 4).
#
# They serve the stiffened gas, and NASG too: its pressure and velocity are those of a stiffened gas
# whose density, here called loose, counts only the free volume.

from libc.math cimport NAN, pow, sqrt

cimport materials.nasg as nasg
from materials.material cimport Gas, Material
from materials.nasg cimport COVOLUME
from materials.side cimport Side, Wave, fan_to, shock_to
from materials.stiffened cimport GAMMA

cdef struct Expansion:
    # The ratios of the sound speed and of the density across a fan in an ideal gas.
    double cooling, thinning


cdef inline double free_share(const Material* material, double rho) noexcept nogil:
    return 1.0 - material.constants[COVOLUME] * rho


cdef inline Side gas_side(Gas gas, const Material* material, double toward) noexcept nogil:
    cdef double gamma = material.constants[GAMMA], free = free_share(material, gas.rho)
    cdef double c = sqrt(gamma * gas.p / (gas.rho * free)) if gas.rho > 0.0 and free > 0.0 else NAN
    return Side(
        gas, material, c, toward, nasg.energy(material, gas.rho, gas.p), (gamma - 1.0) / free)


cdef inline Expansion expand(double gamma, double c, double closing) noexcept nogil:
    # Zero is a vacuum: the face outruns the gas.
    cdef double cooling = max(0.0, 1.0 + 0.5 * (gamma - 1.0) * closing / c)
    return Expansion(cooling, pow(cooling, 2.0 / (gamma - 1.0)))


cdef inline Wave gas_wave(const Side* side, double face_speed) noexcept nogil:
    cdef const Material* material = side.material
    cdef double gamma = material.constants[GAMMA], free = free_share(material, side.gas.rho)
    cdef double rho = side.gas.rho / free, c = side.c * free
    cdef double closing = side.toward * (side.gas.u - face_speed)
    cdef double lead, root, front, loose, p, crowding
    cdef Expansion fan
    if closing >= 0.0:
        lead = 0.25 * (gamma + 1.0) * closing
        root = sqrt(c * c + lead * lead)
        front = lead + root
        loose, p = rho * (front / (front - closing)), side.gas.p + rho * closing * front
    else:
        fan = expand(gamma, c, closing)
        loose, p = rho * fan.thinning, side.gas.p * fan.thinning * fan.cooling * fan.cooling
    crowding = 1.0 + material.constants[COVOLUME] * loose
    cdef Gas behind = Gas(loose / crowding, face_speed, p)
    cdef double energy = nasg.energy(material, behind.rho, p)
    if closing >= 0.0:
        return shock_to(side, behind, energy, rho * front * front / root, front / free)
    return fan_to(
        side, behind, energy, rho * c * fan.thinning * fan.cooling, c * fan.cooling * crowding)


cdef inline double gas_compression_speed(const Side* side, double p) noexcept nogil:
    cdef double gamma = side.material.constants[GAMMA]
    cdef double free = free_share(side.material, side.gas.rho)
    if p >= side.gas.p:
        return (p - side.gas.p) / sqrt(
            0.5 * (side.gas.rho / free) * ((gamma + 1.0) * p + (gamma - 1.0) * side.gas.p))
    return 2.0 * (side.c * free) / (gamma - 1.0) * (pow(p / side.gas.p, 0.5 - 0.5 / gamma) - 1.0)


cdef inline double gas_sonic_speed(const Side* side) noexcept nogil:
    """The speed, towards the face, at which a fan is sonic. NaN with a covolume: no closed form."""
    cdef double gamma = side.material.constants[GAMMA]
    if side.material.constants[COVOLUME] > 0.0:
        return NAN
    return max((2.0 * side.c + (gamma - 1.0) * side.toward * side.gas.u) / (gamma + 1.0), 0.0)
