# Exact waves between stiffened gases (Toro, Riemann Solvers and Numerical Methods for Fluid
# Dynamics, chapter 4), written as functions of the speed of the face that drives them.

from libc.math cimport INFINITY, fabs, pow, sqrt

from kernels.arithmetic cimport larger, smaller
from kernels.records cimport Gas

cdef struct Side:
    # A gas next to a face. `toward` is +1 if the face lies at larger r, and -1 otherwise.
    Gas gas
    double gamma
    double c
    double toward

cdef struct Wave:
    Gas behind
    double stiffness  # the rise of the pressure behind per unit of closing speed
    double head  # the speeds of the wave's front and back, towards the face
    double tail


cdef inline Side side_of(Gas gas, double gamma, double toward) noexcept nogil:
    return Side(gas, gamma, sqrt(gamma * gas.p / gas.rho), toward)


cdef inline Wave piston_wave(const Side* side, double face_speed) noexcept nogil:
    """The shock or rarefaction that brings the gas to the speed of the face."""
    cdef double rho = side.gas.rho, gamma = side.gamma, c = side.c
    cdef double closing = side.toward * (side.gas.u - face_speed)
    cdef double lead, root, front, cooling, thinning
    cdef Wave wave
    wave.behind.u = face_speed
    if closing >= 0.0:
        lead = 0.25 * (gamma + 1.0) * closing
        root = sqrt(c * c + lead * lead)
        front = lead + root
        wave.behind.rho = rho * (front / (front - closing))
        wave.behind.p = side.gas.p + rho * closing * front
        wave.stiffness = rho * front * front / root
        wave.head = wave.tail = side.toward * side.gas.u - front
    else:
        # Zero is a vacuum: the face outruns the gas.
        cooling = larger(1.0 + 0.5 * (gamma - 1.0) * closing / c, 0.0)
        thinning = pow(cooling, 2.0 / (gamma - 1.0))
        wave.behind.rho = rho * thinning
        wave.behind.p = side.gas.p * thinning * cooling * cooling
        wave.stiffness = rho * c * thinning * cooling
        wave.head = side.toward * side.gas.u - c
        wave.tail = side.toward * face_speed - c * cooling
    return wave


cdef inline double contact_speed(
    const Side* left, const Side* right, double jump, double drag
) noexcept nogil:
    """The speed u at which the left pressure exceeds the right one by jump + drag u."""
    cdef double z_left = left.gas.rho * left.c, z_right = right.gas.rho * right.c
    cdef double u = (
        z_left * left.gas.u + z_right * right.gas.u + (left.gas.p - right.gas.p - jump)
    ) / (z_left + z_right + drag)
    cdef double low = -INFINITY, high = INFINITY, excess, slope, change
    cdef double reach = left.c + right.c + fabs(left.gas.u - right.gas.u)
    cdef Wave a, b
    cdef int _
    for _ in range(200):
        a = piston_wave(left, u)
        b = piston_wave(right, u)
        excess = a.behind.p - b.behind.p - jump - drag * u
        if excess == 0.0:
            break
        if excess > 0.0:
            low = u
        else:
            high = u
        slope = a.stiffness + b.stiffness + drag
        if fabs(excess) < slope * reach:
            change = excess / slope
        else:
            change = reach if excess > 0.0 else -reach
            reach *= 2.0
        # Newton's method squares the error, so this last step reaches round-off.
        if fabs(change) <= 1e-8 * smaller(left.c, right.c) + 1e-15 * fabs(u):
            return u + change
        u += change
        if not low < u < high:
            u = 0.5 * (low + high)
    return u


cdef inline Gas state_at_rest_frame(const Side* side, double contact) noexcept nogil:
    """The state on a fixed face that lies on this side of the contact."""
    cdef Wave wave = piston_wave(side, contact)
    cdef double sonic
    if wave.head >= 0.0:
        return side.gas
    if wave.tail <= 0.0:
        return wave.behind
    sonic = (2.0 * side.c + (side.gamma - 1.0) * side.toward * side.gas.u) / (side.gamma + 1.0)
    return piston_wave(side, side.toward * larger(sonic, 0.0)).behind


cdef inline double compression_speed(const Side* side, double p) noexcept nogil:
    """The closing speed that takes the gas to pressure p: `piston_wave` inverted."""
    cdef double gamma = side.gamma
    if p >= side.gas.p:
        return (p - side.gas.p) / sqrt(
            0.5 * side.gas.rho * ((gamma + 1.0) * p + (gamma - 1.0) * side.gas.p))
    return 2.0 * side.c / (gamma - 1.0) * (pow(p / side.gas.p, 0.5 - 0.5 / gamma) - 1.0)
