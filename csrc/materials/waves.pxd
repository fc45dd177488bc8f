# Exact waves in any material, as functions of the speed of the face that drives them.

from libc.math cimport INFINITY, NAN, fabs, isfinite, isnan, sqrt

from materials.gas_waves cimport gas_compression_speed, gas_side, gas_sonic_speed, gas_wave
from materials.hugoniot cimport shock_wave
from materials.isentrope cimport rarefaction_wave
from materials.laws cimport energy_at, has_gas_waves, thermo_at
from materials.material cimport Gas, Material, Thermo, in_range
from materials.side cimport Side, Wave
from materials.weak_waves cimport weak_mach, weak_wave


cdef inline Side side_of(Gas gas, const Material* material, double toward) noexcept nogil:
    if has_gas_waves(material):
        return gas_side(gas, material, toward)
    cdef double energy = energy_at(material, gas.rho, gas.p)
    cdef Thermo state = thermo_at(material, gas.rho, energy)
    cdef double c = sqrt(state.stiffness / gas.rho) if in_range(state) else NAN
    return Side(gas, material, c, toward, energy, state.gruneisen)


cdef inline Wave numerical_wave(const Side* side, double closing) noexcept nogil:
    cdef Wave wave
    if not isfinite(side.c + closing):
        return Wave(Gas(side.gas.rho, NAN, NAN), NAN, NAN, NAN, side.energy, False)
    if closing >= 0.0:
        return shock_wave(side, closing)
    if closing >= -weak_mach() * side.c:
        wave = weak_wave(side, closing)
        if wave.in_range:
            return wave
    return rarefaction_wave(side, closing)


cdef inline Wave piston_wave(const Side* side, double face_speed) noexcept nogil:
    """The shock or rarefaction that brings the gas to the speed of the face."""
    if has_gas_waves(side.material):
        return gas_wave(side, face_speed)
    cdef Wave wave = numerical_wave(side, side.toward * (side.gas.u - face_speed))
    wave.behind.u = face_speed
    return wave


cdef inline double compression_speed(const Side* side, double p) noexcept nogil:
    """The closing speed that takes the gas to pressure p, or NaN if none in range does."""
    if has_gas_waves(side.material):
        return gas_compression_speed(side, p)
    cdef double rise = p - side.gas.p, low = -INFINITY, high = INFINITY, change
    cdef double closing = rise / sqrt(side.gas.rho * (side.gas.rho * side.c * side.c + fabs(rise)))
    cdef Wave wave
    cdef int _
    if rise > 0.0:
        low = 0.0
    else:
        high = 0.0
    for _ in range(1000):
        wave = numerical_wave(side, closing)
        if wave.behind.p < p:
            low = closing
        else:
            high = closing
        if not (wave.in_range and wave.stiffness > 0.0) and not (wave.behind.p - p) * rise > 0.0:
            break  # the range ends short of p
        change = (p - wave.behind.p) / wave.stiffness
        if fabs(change) <= 1e-8 * wave.stiffness / wave.behind.rho + 1e-15 * fabs(closing):
            return closing + change if wave.in_range else NAN
        closing += change
        if not low < closing < high:
            closing = 0.5 * (low + high)
    return NAN


cdef inline Wave sonic_wave(const Side* side, Wave fan) noexcept nogil:
    """The part of a fan across the face whose tail stands still, by the Illinois method."""
    cdef double speed = gas_sonic_speed(side) if has_gas_waves(side.material) else NAN
    if not isnan(speed):
        return piston_wave(side, side.toward * speed)
    cdef double old_speed = side.gas.u, old_tail = fan.head
    cdef Wave trial
    cdef int _
    for _ in range(100):
        speed = fan.behind.u
        trial = piston_wave(side, speed - fan.tail * (speed - old_speed) / (fan.tail - old_tail))
        if trial.tail * fan.tail < 0.0:
            old_speed, old_tail = speed, fan.tail
        else:
            old_tail *= 0.5
        fan = trial
        if not min(fabs(fan.tail), fabs(fan.behind.u - old_speed)) > 1e-14 * side.c:
            break
    return fan


cdef inline Wave wave_at_rest_frame(const Side* side, double contact) noexcept nogil:
    """The part of the wave that lies before a fixed face on this side of the contact."""
    cdef Wave wave = piston_wave(side, contact)
    if wave.head >= 0.0 and (wave.in_range or wave.head != wave.tail):
        wave.behind, wave.energy, wave.in_range = side.gas, side.energy, True
    elif wave.head < 0.0 < wave.tail:
        wave = sonic_wave(side, wave)
    return wave
