# The stiffened gas, p = (gamma - 1) rho e - gamma p_inf. Shifted by p_inf, it is an ideal gas.

from materials.material cimport Fault, Material, Thermo, demand, demand_not_negative, if_covered

cdef enum:
    GAMMA
    P_INF
    STIFFENED_PARAMETERS


cdef inline void check(Fault* fault, const double* k) noexcept nogil:
    demand(fault, k[GAMMA] > 1.0, "gamma", k[GAMMA], "give a number above 1")
    demand_not_negative(fault, "p_inf", k[P_INF])


cdef inline void prepare(Material* material) noexcept nogil:
    material.offset = material.constants[P_INF]


cdef inline Thermo thermo(const Material* material, double rho, double energy) noexcept nogil:
    cdef double gamma = material.constants[GAMMA], p = (gamma - 1.0) * energy
    return Thermo(p, if_covered(material, rho, gamma * p), gamma - 1.0, energy)


cdef inline double energy(const Material* material, double p) noexcept nogil:
    return p / (material.constants[GAMMA] - 1.0)


cdef inline double temperature(const Material* material, double rho, double energy) noexcept nogil:
    return energy / (rho * material.cv)


cdef inline double isotherm(const Material* material, double rho, double T) noexcept nogil:
    return (material.constants[GAMMA] - 1.0) * rho * material.cv * T


cdef inline double density(const Material* material, double p, double T) noexcept nogil:
    return energy(material, p) / (material.cv * T)


cdef inline const char* why_out_of_range() noexcept nogil:
    return "the pressure is not above -p_inf, so there is no sound speed; expand or cool it less"
