# A shock in any law, by Newton's method on the jump conditions.

from libc.math cimport INFINITY, fabs, sqrt

from materials.laws cimport thermo_at
from materials.material cimport Gas, Thermo, in_range
from materials.side cimport Side, Wave, face_speed_at, past_the_range, shock_to
from materials.weak_waves cimport faint_mach, weak_wave


cdef inline Wave conserving_shock(const Side* side, double closing, double lag) noexcept nogil:
    """The jump that conserves everything and leaves the face at the speed `lag`."""
    cdef double rho = side.gas.rho, front = closing + lag, squeeze = closing / lag
    cdef double work = 0.5 * rho * closing * closing
    return shock_to(
        side,
        Gas(rho + rho * squeeze, face_speed_at(side, closing), side.gas.p + rho * closing * front),
        side.energy + (work + squeeze * (side.energy + side.gas.p + work)), 0.0, front)


cdef inline Wave solve_shock(const Side* side, double closing) noexcept nogil:
    """Find the lag at which the law agrees. If none does, return a state out of range."""
    if closing <= faint_mach() * side.c:
        return weak_wave(side, closing)
    cdef double rho = side.gas.rho, lead = 0.25 * (side.gruneisen + 2.0) * closing
    cdef double lag = lead + sqrt(side.c * side.c + lead * lead) - closing
    cdef double low = 0.0, high = INFINITY, front, rise, excess, resistance, slope, change
    cdef Wave wave, outside = conserving_shock(side, closing, lag)
    cdef bint low_in_range = False
    cdef Thermo state
    cdef int _
    for _ in range(200):
        wave = conserving_shock(side, closing, lag)
        state = thermo_at(side.material, wave.behind.rho, wave.energy)
        change = INFINITY
        if not in_range(state):
            # Most often it is too dense.
            if low == 0.0 or high < INFINITY:
                outside = wave
            low, low_in_range = lag, False
        else:
            front, rise, excess = closing + lag, state.p - side.gas.p, state.p - wave.behind.p
            # The rise of the law's pressure with the compression closing / front.
            resistance = front / lag * (state.stiffness - state.gruneisen * rise)
            slope = resistance / (front * front) + rho
            if excess > 0.0:
                low, low_in_range = lag, True
            else:
                high = lag
            if slope > 0.0:
                change = excess / (slope * closing)
            if fabs(change) <= 1e-9 * lag or (low_in_range and high - low <= 1e-14 * lag):
                wave = conserving_shock(side, closing, min(max(lag + change, low), high))
                wave.stiffness = rho * (front + (
                    resistance / front + state.gruneisen * wave.behind.rho * closing - rho * front
                ) / slope)
                return wave
        if high - low <= 1e-15 * lag or lag > 1e6 * (side.c + closing):
            break
        lag += change
        if not low < lag < high:
            lag = 0.5 * (low + high) if high < INFINITY else 2.0 * low
    outside.in_range = False
    return outside


cdef inline Wave shock_wave(const Side* side, double closing) noexcept nogil:
    cdef Wave wave = solve_shock(side, closing), last, trial
    cdef double low = 0.0, high = closing, middle
    cdef int _
    if wave.in_range:
        return wave
    last = weak_wave(side, 0.0)
    for _ in range(100):
        middle = 0.5 * (low + high)
        trial = solve_shock(side, middle)
        if trial.in_range:
            low, last = middle, trial
        else:
            high, wave = middle, trial
        if high - low <= 1e-10 * (side.c + low):
            break
    return past_the_range(side, last, closing, wave.behind.rho, wave.energy)
