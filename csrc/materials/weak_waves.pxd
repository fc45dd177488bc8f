# Weak waves in any law: one Runge-Kutta step along the isentrope, in the closing speed. Each is a
# smooth function, and is used as far as its error stays at round-off.

from libc.math cimport NAN, sqrt

from materials.laws cimport thermo_at
from materials.material cimport Gas, Thermo, in_range
from materials.side cimport Side, Wave, face_speed_at, fan_to, shock_to

cdef struct Rates:
    # Per unit of closing speed.
    double rho, energy, p


cdef inline double faint_mach() noexcept nogil:
    """Below this, a shock is an isentropic wave: the two differ by the cube of the strength."""
    return 1e-5


cdef inline double weak_mach() noexcept nogil:
    return 1e-3


cdef inline Rates rates_of(double rho, double enthalpy, double c) noexcept nogil:
    cdef double slowness = 1.0 / c
    return Rates(rho * slowness, enthalpy * slowness, rho * c)


cdef inline Rates rates_after(const Side* side, Rates rates, double closing) noexcept nogil:
    cdef double rho = side.gas.rho + closing * rates.rho
    cdef double energy = side.energy + closing * rates.energy
    cdef Thermo state = thermo_at(side.material, rho, energy)
    return rates_of(rho, energy + state.p, sqrt(state.stiffness / rho) if in_range(state) else NAN)


cdef inline Rates mix(Rates a, Rates b, double share) noexcept nogil:
    return Rates(
        a.rho + share * (b.rho - a.rho), a.energy + share * (b.energy - a.energy),
        a.p + share * (b.p - a.p))


cdef inline Wave weak_wave(const Side* side, double closing) noexcept nogil:
    """Heun's step for a faint wave, and the classical one of fourth order for a weak fan."""
    cdef Rates first = rates_of(side.gas.rho, side.energy + side.gas.p, side.c)
    cdef Rates second, third, last, mean
    if closing >= -faint_mach() * side.c:
        last = rates_after(side, first, closing)
        mean = mix(first, last, 0.5)
    else:
        second = rates_after(side, first, 0.5 * closing)
        third = rates_after(side, second, 0.5 * closing)
        last = rates_after(side, third, closing)
        mean = mix(mix(second, third, 0.5), mix(first, last, 0.5), 1.0 / 3.0)
    cdef Gas behind = Gas(
        side.gas.rho + closing * mean.rho, face_speed_at(side, closing),
        side.gas.p + closing * mean.p)
    cdef double energy = side.energy + closing * mean.energy
    cdef Wave wave = (
        shock_to(side, behind, energy, last.p, mean.p / side.gas.rho) if closing >= 0.0
        else fan_to(side, behind, energy, last.p, last.p / behind.rho))
    wave.in_range = last.p > 0.0
    return wave
