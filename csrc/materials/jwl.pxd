# The Jones-Wilkins-Lee law for detonation products. With V = rho0 / rho, it is an ideal gas with
# gamma = 1 + omega above the cold curve p = A exp(-R1 V) + B exp(-R2 V).

from materials.exponential cimport decay
from materials.material cimport (
    Fault, Material, Thermo, demand_not_negative, demand_positive, if_covered)

cdef enum:
    A
    B
    R1
    R2
    OMEGA
    RHO0
    JWL_PARAMETERS

cdef struct Cold:
    double p, energy, stiffness


cdef inline void check(Fault* fault, const double* k) noexcept nogil:
    demand_not_negative(fault, "A", k[A])
    demand_not_negative(fault, "B", k[B])
    demand_positive(fault, "R1", k[R1])
    demand_positive(fault, "R2", k[R2])
    demand_positive(fault, "omega", k[OMEGA])
    demand_positive(fault, "rho0", k[RHO0])


cdef inline Cold cold_curve(const Material* material, double rho, double volume) noexcept nogil:
    # A loop hoists the divisions, which hold only constants.
    cdef const double* k = &material.constants[0]
    cdef double x1 = (k[R1] * k[RHO0]) * volume, x2 = (k[R2] * k[RHO0]) * volume
    cdef double p1 = k[A] * decay(x1), p2 = k[B] * decay(x2)
    return Cold(
        p1 + p2, rho * (p1 * (1.0 / (k[R1] * k[RHO0])) + p2 * (1.0 / (k[R2] * k[RHO0]))),
        x1 * p1 + x2 * p2)


cdef inline Thermo thermo(
    const Material* material, double rho, double inverse_rho, double energy
) noexcept nogil:
    cdef Cold cold = cold_curve(material, rho, inverse_rho)
    cdef double omega = material.constants[OMEGA], thermal = omega * (energy - cold.energy)
    cdef double stiffness = if_covered(material, rho, cold.stiffness + (1.0 + omega) * thermal)
    return Thermo(cold.p + thermal, stiffness, omega, stiffness * (1.0 / (omega * (1.0 + omega))))


cdef inline double energy(const Material* material, double rho, double p) noexcept nogil:
    cdef Cold cold = cold_curve(material, rho, 1.0 / rho)
    return cold.energy + (p - cold.p) / material.constants[OMEGA]


cdef inline double temperature(const Material* material, double rho, double energy) noexcept nogil:
    return (energy - cold_curve(material, rho, 1.0 / rho).energy) / (rho * material.cv)


cdef inline double isotherm(const Material* material, double rho, double T) noexcept nogil:
    cdef double thermal = material.constants[OMEGA] * rho * material.cv * T
    return cold_curve(material, rho, 1.0 / rho).p + thermal


cdef inline double usual_density(const Material* material) noexcept nogil:
    return material.constants[RHO0]


cdef inline const char* why_out_of_range() noexcept nogil:
    return (
        "it is too cold to have a sound speed; give the products the energy of their detonation, "
        "as a higher pressure")
