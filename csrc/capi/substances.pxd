# Turns a host's rf_material into a layer's material, and finds states from temperatures.

from libc.math cimport INFINITY, NAN, isnan
from libc.stdio cimport snprintf
from libc.string cimport memset

from capi.checks cimport all_above, is_above, is_not_negative, is_present, require, within
from capi.coefficients cimport take_transport
from capi.draft cimport Draft, got_memory
from engine.setup cimport Layer
from capi.growth cimport give_struct, take_struct
from materials.laws cimport (
    check_material, create_material, density_at, energy_at, has_temperature, isotherm_at, law_name,
    thermo_at)
from materials.material cimport MOST_CONSTANTS, Material, Table, in_range
from radialflow.capi cimport (
    RF_JWL, RF_MESSAGE_SIZE, RF_MIE_GRUNEISEN, RF_NASG, RF_STIFFENED_GAS, RF_TABULATED, rf_material)

cdef extern from "radialflow.h":
    const size_t LEAST_MATERIAL "offsetof(rf_material, gamma)"

cdef struct Parameters:
    # Those of one law, in the order of `Law`.
    char* message
    int law
    int count
    bint good
    double[MOST_CONSTANTS] values


cdef inline void default_material(rf_material* material) noexcept nogil:
    memset(material, 0, sizeof(rf_material))
    material.size, material.gamma = sizeof(rf_material), 1.4


cdef inline bint give_default_material(rf_material* theirs, size_t size) noexcept nogil:
    cdef rf_material ours
    default_material(&ours)
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_MATERIAL)


cdef inline void offer(
    Parameters* found, int laws, const char* name, double value, double default
) noexcept nogil:
    """`laws` has a bit for each law that takes this parameter. The others refuse it."""
    if laws >> found.law & 1:
        found.values[found.count] = value
        found.count += 1
    elif found.good:
        found.good = require(
            found.message, value == default, name, value,
            "this has no effect on the chosen law; set `law` too, or leave it at its default")


cdef inline bint gather(Parameters* found, const rf_material* material) noexcept nogil:
    cdef int gases = 1 << RF_STIFFENED_GAS | 1 << RF_NASG, jwl = 1 << RF_JWL
    cdef int solid = 1 << RF_MIE_GRUNEISEN
    offer(found, gases, "gamma", material.gamma, 1.4)
    offer(found, gases, "p_inf", material.p_inf, 0.0)
    offer(found, 1 << RF_NASG, "covolume", material.covolume, 0.0)
    offer(found, jwl, "A", material.A, 0.0)
    offer(found, jwl, "B", material.B, 0.0)
    offer(found, jwl, "R1", material.R1, 0.0)
    offer(found, jwl, "R2", material.R2, 0.0)
    offer(found, jwl, "omega", material.omega, 0.0)
    offer(found, jwl | solid, "rho0", material.rho0, 0.0)
    offer(found, solid, "c0", material.c0, 0.0)
    offer(found, solid, "s", material.s, 0.0)
    offer(found, solid, "gamma0", material.gamma0, 0.0)
    offer(found, 1 << RF_TABULATED, "rho_count", material.rho_count, 0.0)
    offer(found, ~(1 << RF_TABULATED), "cv", material.cv, 0.0)
    return found.good


cdef inline bint build_material(
    Draft* draft, const rf_material* theirs, Layer* out
) noexcept nogil:
    cdef rf_material ours
    cdef Parameters found
    default_material(&ours)
    if not (
            take_struct(draft.message, theirs, &ours, sizeof(ours), LEAST_MATERIAL)
            and require(
                draft.message, RF_STIFFENED_GAS <= ours.law <= RF_TABULATED, "law", ours.law,
                "choose RF_STIFFENED_GAS, RF_NASG, RF_JWL, RF_MIE_GRUNEISEN or RF_TABULATED")):
        return False
    # The header numbers the laws as `Law` does.
    found.message, found.law, found.count, found.good = draft.message, ours.law, 0, True
    cdef Table nodes = Table(ours.rho_count, ours.e_count, ours.rho, ours.e, ours.p, ours.T)
    return (
        gather(&found, &ours)
        and check_material(draft.message, RF_MESSAGE_SIZE, ours.law, found.values, ours.cv, &nodes)
        and got_memory(
            draft, create_material(&out.material, ours.law, found.values, ours.cv, &nodes))
        and take_transport(draft, &ours, out))


cdef inline bint take_material(
    Draft* draft, const char* name, const rf_material* theirs, Layer* out
) noexcept nogil:
    return (
        is_present(draft.message, name, theirs)
        and within(draft.message, build_material(draft, theirs, out), name))


cdef inline bint take_material_or_gas(
    Draft* draft, const char* name, const rf_material* theirs, const char* prefix, double gamma,
    double p_inf, const double* defaults, Layer* out
) noexcept nogil:
    """Without a material, the stiffened gas of the options `prefix`gamma and `prefix`p_inf."""
    cdef rf_material gas
    cdef char[2][32] names
    snprintf(names[0], 32, "%sgamma", prefix)
    snprintf(names[1], 32, "%sp_inf", prefix)
    cdef const char* cure = "a material replaces this; set it there, and leave this at its default"
    if theirs != NULL:
        return (
            require(draft.message, gamma == defaults[0], names[0], gamma, cure)
            and require(draft.message, p_inf == defaults[1], names[1], p_inf, cure)
            and take_material(draft, name, theirs, out))
    default_material(&gas)
    gas.gamma, gas.p_inf = gamma, p_inf
    return (
        is_above(draft.message, names[0], gamma, 1.0)
        and is_not_negative(draft.message, names[1], p_inf) and build_material(draft, &gas, out))


cdef inline double state_at(
    const Material* material, bint wants_density, double known, double T
) noexcept nogil:
    """The density at a known pressure, or the pressure at a known density. NaN if there is none."""
    if wants_density:
        return density_at(material, known + material.offset, T)
    cdef double p = isotherm_at(material, known, T)
    return p - material.offset if in_range(
        thermo_at(material, known, energy_at(material, known, p))) else NAN


cdef inline bint fill_states(
    char* message, const Material* material, bint wants_density, const double* known,
    const double* T, double* out, int count
) noexcept nogil:
    cdef const char* name = "p"
    cdef const char* wanted = "rho"
    cdef double value
    cdef int i
    if not wants_density:
        name, wanted = wanted, name
    if not (
            require(
                message, has_temperature(material), "material.cv", material.cv,
                "give the material a cv, or its table a T")
            and is_not_negative(message, "count", count) and is_present(message, name, known)
            and is_present(message, "T", T) and is_present(message, wanted, out)
            and all_above(message, name, known, 0, count, -INFINITY)
            and all_above(message, "T", T, 0, count, 0.0)):
        return False
    for i in range(count):
        value = state_at(material, wants_density, known[i], T[i])
        if isnan(value):
            snprintf(
                message, RF_MESSAGE_SIZE,
                "%s[%d] = %.15g, T[%d] = %.15g: the %s material has no such state in its range; "
                "check the values and their units", name, i, known[i], i, T[i],
                law_name(material.law))
            return False
        out[i] = value
    return True
