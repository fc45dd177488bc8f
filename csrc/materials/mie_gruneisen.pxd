# The Mie-Gruneisen law about the Hugoniot Us = c0 + s up, with gamma rho constant. In the
# compression eta = 1 - rho0 / rho, of either sign,
#     p = rho0 c0^2 eta (1 - gamma0 eta / 2) / (1 - s eta)^2 + gamma0 rho0 e.

from libc.math cimport NAN, copysign, exp, fabs

from materials.material cimport (
    Fault, Material, Thermo, demand_not_negative, demand_positive, if_covered)

cdef enum:
    RHO0
    C0
    S
    GAMMA0
    MIE_GRUNEISEN_PARAMETERS

cdef struct Curve:
    # The true pressure at e = 0, and its derivative in eta.
    double p, slope


cdef inline double room_temperature() noexcept nogil:
    """The temperature at rho0 and e = 0."""
    return 293.15


cdef inline void check(Fault* fault, const double* k) noexcept nogil:
    demand_positive(fault, "rho0", k[RHO0])
    demand_positive(fault, "c0", k[C0])
    demand_not_negative(fault, "s", k[S])
    demand_positive(fault, "gamma0", k[GAMMA0])


cdef inline void prepare(Material* material) noexcept nogil:
    cdef const double* k = &material.constants[0]
    # The p_inf of the stiffened gas that has the same weak shocks.
    material.offset = k[RHO0] * k[C0] * k[C0] / max(4.0 * k[S] - 1.0, 1.0)
    if k[S] > 1.0:
        material.greatest_density = k[RHO0] * k[S] / (k[S] - 1.0)


cdef inline Curve zero_energy_curve(const double* k, double eta) noexcept nogil:
    cdef double crowding = 1.0 / (1.0 - k[S] * eta), half = 0.5 * k[GAMMA0]
    cdef double secant = (k[RHO0] * k[C0] * k[C0]) * crowding * crowding, share = 1.0 - half * eta
    return Curve(
        secant * eta * share, secant * ((1.0 + k[S] * eta) * crowding * share - half * eta))


cdef inline Thermo thermo(
    const Material* material, double rho, double inverse_rho, double energy
) noexcept nogil:
    cdef const double* k = &material.constants[0]
    cdef double volume = k[RHO0] * inverse_rho, gruneisen = k[GAMMA0] * volume
    cdef Curve curve = zero_energy_curve(k, if_covered(material, rho, 1.0 - volume))
    cdef double p = curve.p + gruneisen * (energy + material.offset)
    cdef double stiffness = volume * curve.slope + gruneisen * p
    cdef double inverse_gruneisen = rho * (1.0 / (k[GAMMA0] * k[RHO0]))
    return Thermo(
        p + material.offset, stiffness, gruneisen,
        stiffness * inverse_gruneisen * inverse_gruneisen)


cdef inline double energy(const Material* material, double rho, double p) noexcept nogil:
    cdef const double* k = &material.constants[0]
    cdef double volume = k[RHO0] / rho
    cdef double thermal = (p - material.offset) - zero_energy_curve(k, 1.0 - volume).p
    return thermal / (k[GAMMA0] * volume) - material.offset


cdef inline double e_at_absolute_zero(const Material* material, double eta) noexcept nogil:
    """From the isentrope through the reference state, on which T grows as exp(gamma0 eta).

    Its energy is the integral of exp(gamma0 (eta - x)) p(x, e = 0) / rho0 from 0 to eta. Gauss's
    rule with eight points reaches round-off on panels that are short beside the way to the pole.
    """
    cdef const double* k = &material.constants[0]
    cdef double[4] nodes = [
        0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363]
    cdef double[4] weights = [
        0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763]
    cdef double end = eta, total = 0.0, half, x
    cdef int _, node, sign
    for _ in range(200):
        half = min(0.5 * fabs(end), 1.0 / k[GAMMA0])
        if 6.0 * half * k[S] > 1.0 - k[S] * end:
            half = (1.0 - k[S] * end) / (6.0 * k[S])
        half = copysign(half, eta)
        for node in range(4):
            for sign in range(-1, 2, 2):
                x = end - half + sign * half * nodes[node]
                total += (
                    half * weights[node] * exp(k[GAMMA0] * (eta - x)) * zero_energy_curve(k, x).p)
        end -= 2.0 * half
        if end == 0.0 or not k[GAMMA0] * (eta - end) > -45.0:
            break
    return total / k[RHO0] - material.cv * room_temperature() * exp(k[GAMMA0] * eta)


cdef inline double temperature(const Material* material, double rho, double energy) noexcept nogil:
    cdef double e = (energy + material.offset) / rho
    return (e - e_at_absolute_zero(material, 1.0 - material.constants[RHO0] / rho)) / material.cv


cdef inline double isotherm(const Material* material, double rho, double T) noexcept nogil:
    """NaN where the isotherm falls with density."""
    cdef double warmth = material.cv * T
    cdef double e = e_at_absolute_zero(material, 1.0 - material.constants[RHO0] / rho) + warmth
    cdef Thermo state = thermo(material, rho, 1.0 / rho, rho * e - material.offset)
    return state.p if state.heat > rho * warmth else NAN


cdef inline double usual_density(const Material* material) noexcept nogil:
    return material.constants[RHO0]


cdef inline const char* why_out_of_range(const Material* material, double rho) noexcept nogil:
    if rho >= material.greatest_density:
        return (
            "the density is not below rho0 s / (s - 1), the limit of a shock; compress it less, "
            "or use a table that reaches further")
    if rho > material.constants[RHO0]:
        return "it is too cold for its density to have a sound speed; give it a higher pressure"
    return (
        "the tension is so great that there is no sound speed, and a real solid would have "
        "broken; load it less, or end the run sooner")
