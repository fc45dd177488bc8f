# The list of laws, and the dispatch to them. A new law is one file and its lines here.

from libc.math cimport INFINITY, NAN, isfinite, isnan, sqrt
from libc.stdio cimport snprintf
from libc.string cimport memset

cimport materials.jwl as jwl
cimport materials.mie_gruneisen as mie_gruneisen
cimport materials.nasg as nasg
cimport materials.stiffened as stiffened
cimport materials.table as table
from kernels.machine cimport Column, Pass, padded
from materials.material cimport (
    Fault, Material, Table, Thermo, demand, demand_not_negative, if_covered, in_range, is_positive)

cdef enum Law:
    STIFFENED  # gamma, p_inf
    NASG  # gamma, p_inf, covolume
    JWL  # A, B, R1, R2, omega, rho0
    MIE_GRUNEISEN  # rho0, c0, s, gamma0
    TABULATED
    LAWS

cdef struct Simple:
    double gruneisen
    double offset


cdef inline const char* law_name(int law) noexcept nogil:
    if law == STIFFENED:
        return "stiffened gas"
    if law == NASG:
        return "NASG"
    if law == JWL:
        return "JWL"
    if law == MIE_GRUNEISEN:
        return "Mie-Gruneisen"
    return "table"


cdef inline int parameter_count(int law) noexcept nogil:
    if law == STIFFENED:
        return stiffened.STIFFENED_PARAMETERS
    if law == NASG:
        return nasg.NASG_PARAMETERS
    if law == JWL:
        return jwl.JWL_PARAMETERS
    if law == MIE_GRUNEISEN:
        return mie_gruneisen.MIE_GRUNEISEN_PARAMETERS
    return 0


cdef inline Fault find_fault(
    int law, const double* parameters, double cv, const Table* nodes
) noexcept nogil:
    """The first thing wrong with the arguments of `create_material`."""
    cdef Fault fault = Fault(NULL, 0.0, NULL)
    demand(&fault, 0 <= law < LAWS, "law", law, "choose one of the listed laws")
    if law == STIFFENED:
        stiffened.check(&fault, parameters)
    elif law == NASG:
        nasg.check(&fault, parameters)
    elif law == JWL:
        jwl.check(&fault, parameters)
    elif law == MIE_GRUNEISEN:
        mie_gruneisen.check(&fault, parameters)
    elif law == TABULATED:
        table.check(&fault, nodes)
    demand_not_negative(&fault, "cv", cv)
    return fault


cdef inline bint check_material(
    char* message, size_t size, int law, const double* parameters, double cv, const Table* nodes
) noexcept nogil:
    """True if the arguments are good; otherwise writes `name = value: cure`."""
    cdef Fault fault = find_fault(law, parameters, cv, nodes)
    if fault.name != NULL:
        snprintf(message, size, "%s = %.15g: %s", fault.name, fault.value, fault.cure)
    return fault.name == NULL


cdef inline bint create_material(
    Material* material, int law, const double* parameters, double cv, const Table* nodes
) noexcept nogil:
    """Trusts its arguments, and keeps none. Only a table allocates; False if that fails."""
    cdef int k
    memset(material, 0, sizeof(Material))
    material.law, material.cv = law, cv
    material.greatest_density = material.greatest_e = INFINITY
    material.least_e = -INFINITY
    for k in range(parameter_count(law)):
        material.constants[k] = parameters[k]
    if law == STIFFENED:
        stiffened.prepare(material)
    elif law == NASG:
        nasg.prepare(material)
    elif law == MIE_GRUNEISEN:
        mie_gruneisen.prepare(material)
    return law != TABULATED or table.prepare(material, nodes)


cdef inline void destroy_material(Material* material) noexcept nogil:
    """Safe on a zeroed material, and a second time."""
    table.release(&material.patches)


cdef inline bint is_simple(const Material* material) noexcept nogil:
    """Whether p is a constant times the energy, which is then also the heat."""
    return material.law == STIFFENED


cdef inline Simple as_simple(const Material* material) noexcept nogil:
    return Simple(stiffened.thermo(material, 1.0, 1.0).gruneisen, material.offset)


cdef inline bint has_gas_waves(const Material* material) noexcept nogil:
    """Whether the closed forms of `gas_waves` hold."""
    return material.law == STIFFENED or material.law == NASG


cdef inline bint has_temperature(const Material* material) noexcept nogil:
    return material.patches.T != NULL if material.law == TABULATED else material.cv > 0.0


cdef inline Thermo thermo_by_law(
    int law, const Material* material, double rho, double inverse_rho, double energy
) noexcept nogil:
    if law == STIFFENED:
        return stiffened.thermo(material, rho, energy)
    if law == NASG:
        return nasg.thermo(material, rho, energy)
    if law == JWL:
        return jwl.thermo(material, rho, inverse_rho, energy)
    if law == MIE_GRUNEISEN:
        return mie_gruneisen.thermo(material, rho, inverse_rho, energy)
    return table.thermo(material, rho, inverse_rho, energy)


cdef inline Thermo thermo_at(const Material* material, double rho, double energy) noexcept nogil:
    return thermo_by_law(material.law, material, rho, 1.0 / rho, energy)


cdef inline void fill_by_law(
    int law, const Material* material, int count, const double* rho, const double* inverse_rho,
    const double* energy, Column p, Column stiffness, Column gruneisen, Column heat
) noexcept nogil:
    # No store can change a local copy, so its constants stay in registers.
    cdef Material local = material[0]
    cdef Thermo state
    cdef int k
    if law == TABULATED:
        table.fill(&local, padded(count), rho, inverse_rho, energy, p, stiffness, gruneisen, heat)
        return
    for k in range(padded(count)):
        state = thermo_by_law(law, &local, rho[k], inverse_rho[k], energy[k])
        p[k], stiffness[k] = state.p, state.stiffness
        gruneisen[k], heat[k] = state.gruneisen, state.heat


cdef inline void fill_thermo(
    const Material* material, int count, const double* rho, const double* inverse_rho,
    const double* energy, double* p, double* stiffness, double* gruneisen, double* heat
) noexcept nogil:
    """`thermo_at` for whole vectors of states, at most 72. No output may overlap another array."""
    # Each call has a constant law, so it inlines to a loop without the dispatch.
    cdef const Material* m = material
    if m.law == STIFFENED:
        fill_by_law(STIFFENED, m, count, rho, inverse_rho, energy, p, stiffness, gruneisen, heat)
    elif m.law == NASG:
        fill_by_law(NASG, m, count, rho, inverse_rho, energy, p, stiffness, gruneisen, heat)
    elif m.law == JWL:
        fill_by_law(JWL, m, count, rho, inverse_rho, energy, p, stiffness, gruneisen, heat)
    elif m.law == MIE_GRUNEISEN:
        fill_by_law(
            MIE_GRUNEISEN, m, count, rho, inverse_rho, energy, p, stiffness, gruneisen, heat)
    else:
        fill_by_law(TABULATED, m, count, rho, inverse_rho, energy, p, stiffness, gruneisen, heat)


cdef inline double energy_at(const Material* material, double rho, double p) noexcept nogil:
    """NaN off a table. Otherwise the state may be out of range, which `thermo_at` tells."""
    if material.law == STIFFENED:
        return stiffened.energy(material, p)
    if material.law == NASG:
        return nasg.energy(material, rho, p)
    if material.law == TABULATED:
        return if_covered(material, rho, table.energy(material, rho, p))
    if rho == 0.0:  # a vacuum, behind a wave
        return -material.offset
    if material.law == JWL:
        return jwl.energy(material, rho, p)
    return mie_gruneisen.energy(material, rho, p)


cdef inline double temperature_at(
    const Material* material, double rho, double energy
) noexcept nogil:
    """NaN for a material without a temperature, and outside its bounds."""
    if not has_temperature(material) or isnan(if_covered(material, rho, energy)):
        return NAN
    if material.law == STIFFENED:
        return stiffened.temperature(material, rho, energy)
    if material.law == NASG:
        return nasg.temperature(material, rho, energy)
    if material.law == JWL:
        return jwl.temperature(material, rho, energy)
    if material.law == MIE_GRUNEISEN:
        return mie_gruneisen.temperature(material, rho, energy)
    return table.temperature(material, rho, energy)


cdef inline Pass fill_temperature(
    const Material* material, int count, const double* rho, const double* inverse_rho,
    const double* energy, Column T
) noexcept nogil:
    cdef Material local = material[0]
    cdef double per_energy = 1.0 / local.cv
    cdef int k
    if local.law == STIFFENED:
        for k in range(count):
            T[k] = per_energy * energy[k] * inverse_rho[k]
    elif local.law == NASG:
        for k in range(count):
            T[k] = nasg.temperature(&local, rho[k], energy[k])
    else:
        for k in range(count):
            T[k] = temperature_at(material, rho[k], energy[k])


cdef inline double isotherm_at(const Material* material, double rho, double T) noexcept nogil:
    """The pressure, in a material that has a temperature."""
    if isnan(if_covered(material, rho, T)):
        return NAN
    if material.law == STIFFENED:
        return stiffened.isotherm(material, rho, T)
    if material.law == NASG:
        return nasg.isotherm(material, rho, T)
    if material.law == JWL:
        return jwl.isotherm(material, rho, T)
    if material.law == MIE_GRUNEISEN:
        return mie_gruneisen.isotherm(material, rho, T)
    return table.isotherm(material, rho, T)


cdef inline double search_isotherm(
    const Material* material, double p, double T, double near
) noexcept nogil:
    """Stride from the density `near` until the pressure is passed or the range ends, and bisect."""
    cdef double miss = isotherm_at(material, near, T) - p, far = near, middle, trial
    cdef double sign = 1.0 if miss < 0.0 else -1.0, stride = 1.01 if miss < 0.0 else 0.99
    while sign * miss < 0.0:
        near, far = far, min(max(far * stride, 1e-300), 1e300)
        if near == far:
            return NAN
        miss = isotherm_at(material, far, T) - p
        stride *= stride
    while True:
        middle = 0.5 * (near + far) if 0.5 < far / near < 2.0 else sqrt(near) * sqrt(far)
        if not (middle - near) / (far - middle) > 0.0 or middle == far:
            return NAN if isnan(miss) else far
        trial = isotherm_at(material, middle, T) - p
        if sign * trial < 0.0:
            near = middle
        else:
            far, miss = middle, trial


cdef inline double density_at(const Material* material, double p, double T) noexcept nogil:
    """NaN for a material without a temperature, and if no state in range has this p and T."""
    cdef double rho
    if not (has_temperature(material) and is_positive(T)):
        return NAN
    if material.law == STIFFENED:
        rho = stiffened.density(material, p, T)
    elif material.law == NASG:
        rho = nasg.density(material, p, T)
    elif material.law == JWL:
        rho = search_isotherm(material, p, T, jwl.usual_density(material))
    elif material.law == MIE_GRUNEISEN:
        rho = search_isotherm(material, p, T, mie_gruneisen.usual_density(material))
    else:
        rho = search_isotherm(material, p, T, table.density_near(material, p, T))
    return rho if in_range(thermo_at(material, rho, energy_at(material, rho, p))) else NAN


cdef inline const char* why_out_of_range(
    const Material* material, double rho, double energy
) noexcept nogil:
    """`cause; cure`, or an empty string for a state in range."""
    if in_range(thermo_at(material, rho, energy)):
        return ""
    if not is_positive(rho):
        return "the density is not positive and finite; keep the flow from a vacuum"
    if material.law == TABULATED:
        return table.why_out_of_range(material, rho, energy)
    if rho < material.greatest_density and not isfinite(energy):
        return "the energy is not finite; check the state and its units"
    if material.law == STIFFENED:
        return stiffened.why_out_of_range()
    if material.law == NASG:
        return nasg.why_out_of_range(material, rho)
    if material.law == JWL:
        return jwl.why_out_of_range()
    return mie_gruneisen.why_out_of_range(material, rho)
