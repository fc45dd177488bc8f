# A material next to a face, and the wave that the face drives into it.

from materials.material cimport Gas, Material

cdef struct Side:
    Gas gas
    const Material* material
    double c  # NaN if the gas is out of range
    double toward  # +1 if the face lies at larger r, and -1 otherwise
    double energy
    double gruneisen

cdef struct Wave:
    Gas behind
    double stiffness  # the rise of the pressure behind per unit of closing speed
    double head  # the speeds of the wave's front and back, towards the face
    double tail
    double energy  # behind
    # If this is false, `behind.rho` and `energy` are a state just outside the material's range,
    # and the pressure goes on from the range's edge in a straight line, to guide a root finder.
    # A vacuum, with zero density, is in range.
    bint in_range


cdef inline double face_speed_at(const Side* side, double closing) noexcept nogil:
    return side.gas.u - side.toward * closing


cdef inline Wave shock_to(
    const Side* side, Gas behind, double energy, double stiffness, double front
) noexcept nogil:
    """`front` is the shock's speed through the gas ahead."""
    cdef double head = side.toward * side.gas.u - front
    return Wave(behind, stiffness, head, head, energy, side.c >= 0.0)


cdef inline Wave fan_to(
    const Side* side, Gas behind, double energy, double stiffness, double c_behind
) noexcept nogil:
    return Wave(
        behind, stiffness, side.toward * side.gas.u - side.c, side.toward * behind.u - c_behind,
        energy, side.c >= 0.0)


cdef inline Wave past_the_range(
    const Side* side, Wave last, double closing, double rho, double energy
) noexcept nogil:
    """Go on from the strongest wave in range. `rho` and `energy` are what ended it."""
    cdef double speed = face_speed_at(side, closing), rest = side.toward * (last.behind.u - speed)
    last.stiffness = max(last.stiffness, side.gas.rho * side.c)
    last.behind = Gas(rho, speed, last.behind.p + last.stiffness * rest)
    if closing < 0.0:
        last.tail -= rest
    last.energy, last.in_range = energy, False
    return last
