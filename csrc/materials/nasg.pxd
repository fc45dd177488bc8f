# The Noble-Abel stiffened gas, p = (gamma - 1) rho e / (1 - covolume rho) - gamma p_inf: a
# stiffened gas in the volume that its molecules leave free.

cimport materials.stiffened as stiffened
from materials.material cimport Fault, Material, Thermo, demand_not_negative, if_covered
from materials.stiffened cimport GAMMA

cdef enum:
    COVOLUME = 2  # after the stiffened gas's parameters, where that law has a zero
    NASG_PARAMETERS


cdef inline void check(Fault* fault, const double* k) noexcept nogil:
    stiffened.check(fault, k)
    demand_not_negative(fault, "covolume", k[COVOLUME])


cdef inline void prepare(Material* material) noexcept nogil:
    stiffened.prepare(material)
    if material.constants[COVOLUME] > 0.0:
        material.greatest_density = 1.0 / material.constants[COVOLUME]


cdef inline double heat(const Material* material, double rho, double energy) noexcept nogil:
    return energy + material.offset * (material.constants[COVOLUME] * rho)


cdef inline Thermo thermo(const Material* material, double rho, double energy) noexcept nogil:
    cdef double gamma = material.constants[GAMMA], warmth = heat(material, rho, energy)
    cdef double crowding = if_covered(
        material, rho, 1.0 / (1.0 - material.constants[COVOLUME] * rho))
    cdef double gruneisen = (gamma - 1.0) * crowding, p = gruneisen * warmth
    return Thermo(p, gamma * p * crowding, gruneisen, warmth)


cdef inline double energy(const Material* material, double rho, double p) noexcept nogil:
    cdef double filled = material.constants[COVOLUME] * rho
    return stiffened.energy(material, p) * (1.0 - filled) - material.offset * filled


cdef inline double temperature(const Material* material, double rho, double energy) noexcept nogil:
    return stiffened.temperature(material, rho, heat(material, rho, energy))


cdef inline double isotherm(const Material* material, double rho, double T) noexcept nogil:
    return stiffened.isotherm(material, rho, T) / (1.0 - material.constants[COVOLUME] * rho)


cdef inline double density(const Material* material, double p, double T) noexcept nogil:
    cdef double loose = stiffened.density(material, p, T)
    return loose / (1.0 + material.constants[COVOLUME] * loose) if loose > 0.0 else loose


cdef inline const char* why_out_of_range(const Material* material, double rho) noexcept nogil:
    if rho >= material.greatest_density:
        return "the density is not below 1 / covolume; compress it less, or give a smaller covolume"
    return stiffened.why_out_of_range()
