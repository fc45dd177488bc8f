# A tabulated law: the true pressure, and perhaps the temperature, on patches in (rho, e).

from libc.math cimport INFINITY, NAN, fabs, isnan
from libc.stdlib cimport free
from libc.string cimport memset

from kernels.machine cimport Column
from materials.lookup cimport cubic, cubic_slope, cut_patch, e_where, locate, slack
from materials.material cimport (
    Axis, Fault, MOST_STATES, Material, Patch, Patches, Table, Thermo, demand, demand_positive,
    if_covered, in_range)
from materials.patches cimport create_axis, create_patches

cdef struct Cuts:
    # Each state's patch, cut at its density.
    double[MOST_STATES][4] values
    double[MOST_STATES][4] slopes
    double[MOST_STATES] y
    double[MOST_STATES] per_rho  # one over the patch's widths
    double[MOST_STATES] per_e


cdef inline void check_knots(
    Fault* fault, const char* name, const double* knots, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        demand(fault, i == 0 or knots[i] > knots[i - 1], name, knots[i], "give knots that ascend")


cdef inline void check_nodes(
    Fault* fault, const char* name, const double* values, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        if fault.name == NULL and fabs(values[i]) == INFINITY:
            fault[0] = Fault(name, values[i], "give finite numbers, and NaN for a hole")


cdef inline void check(Fault* fault, const Table* table) noexcept nogil:
    demand(
        fault, table != NULL and table.rho != NULL and table.e != NULL and table.p != NULL,
        "table", 0.0, "give the knots in rho and e, and the pressure at the nodes")
    if fault.name != NULL:
        return
    demand(fault, table.rho_count > 1, "knots in rho", table.rho_count, "give at least 2")
    demand(fault, table.e_count > 1, "knots in e", table.e_count, "give at least 2")
    if fault.name != NULL:
        return
    demand_positive(fault, "rho", table.rho[0])
    check_knots(fault, "rho", table.rho, table.rho_count)
    check_knots(fault, "e", table.e, table.e_count)
    check_nodes(fault, "p", table.p, table.rho_count * table.e_count)
    if table.T != NULL:
        check_nodes(fault, "T", table.T, table.rho_count * table.e_count)


cdef inline double bound(const Axis* axis, int side) noexcept nogil:
    cdef double margin = 2.0 * slack() / axis.inverse_widths[side * (axis.intervals - 1)]
    return axis.knots[axis.intervals] + margin if side else axis.knots[0] - margin


cdef inline double suitable_offset(const Material* material) noexcept nogil:
    """Enough to lift the softest state's pressure to a seventh of its stiffness, as in water."""
    cdef const Patches* patches = &material.patches
    cdef double softest = INFINITY, offset = 0.0, rho, e
    cdef Py_ssize_t i, j
    cdef Thermo state
    for i in range(patches.rho.intervals):
        for j in range(patches.e.intervals):
            rho, e = patches.rho.knots[i], patches.e.knots[j]
            state = thermo(material, rho, 1.0 / rho, rho * e)
            if in_range(state) and state.stiffness < softest:
                softest, offset = state.stiffness, state.stiffness / 7.0 - state.p
    return max(offset, 0.0)


cdef inline bint prepare(Material* material, const Table* table) noexcept nogil:
    """False if memory runs out."""
    cdef Patches* patches = &material.patches
    patches.p = create_patches(table, table.p)
    if table.T != NULL:
        patches.T = create_patches(table, table.T)
    if not (
            patches.p != NULL and (patches.T != NULL or table.T == NULL)
            and create_axis(&patches.rho, table.rho, table.rho_count)
            and create_axis(&patches.e, table.e, table.e_count)):
        release(patches)
        return False
    material.least_density = max(bound(&patches.rho, 0), 0.5 * table.rho[0])
    material.greatest_density = bound(&patches.rho, 1)
    material.least_e, material.greatest_e = bound(&patches.e, 0), bound(&patches.e, 1)
    material.offset = suitable_offset(material)
    return True


cdef inline void release(Patches* patches) noexcept nogil:
    free(patches.rho.knots)
    free(patches.e.knots)
    free(patches.p)
    free(patches.T)
    memset(patches, 0, sizeof(Patches))


cdef inline void fill_cuts(
    const Material* material, const Patch* field, int count, const double* rho, const double* e,
    Cuts* cuts
) noexcept nogil:
    """The one scalar pass. Each search starts from the state before."""
    cdef const Patches* patches = &material.patches
    cdef Py_ssize_t i = 0, j = 0
    cdef double x
    cdef int k
    for k in range(count):
        x = locate(&patches.rho, rho[k], &i)
        cuts.y[k] = locate(&patches.e, e[k], &j)
        cuts.per_rho[k] = patches.rho.inverse_widths[i]
        cuts.per_e[k] = patches.e.inverse_widths[j]
        cut_patch(field + i * patches.e.intervals + j, x, cuts.values[k], cuts.slopes[k])


cdef inline double if_on_table(
    const Material* material, double rho, double e, double value
) noexcept nogil:
    value = value if (e > material.least_e) & (e < material.greatest_e) else NAN
    return if_covered(material, rho, value)


cdef inline void fill(
    const Material* material, int count, const double* rho, const double* inverse_rho,
    const double* energy, Column p, Column stiffness, Column gruneisen, Column heat
) noexcept nogil:
    cdef double[MOST_STATES] e
    cdef double y, pressure, slope
    cdef Cuts cuts
    cdef int k
    for k in range(count):
        e[k] = (energy[k] + material.offset) * inverse_rho[k]
    fill_cuts(material, material.patches.p, count, rho, e, &cuts)
    for k in range(count):
        y = if_on_table(material, rho[k], e[k], cuts.y[k])
        pressure = cubic(cuts.values[k], 1, y)
        p[k] = pressure + material.offset
        gruneisen[k] = cubic_slope(cuts.values[k], 1, y) * cuts.per_e[k] * inverse_rho[k]
        slope = cubic(cuts.slopes[k], 1, y) * cuts.per_rho[k]
        stiffness[k] = rho[k] * slope + (gruneisen[k] if gruneisen[k] > 0.0 else NAN) * pressure
        heat[k] = stiffness[k] / (gruneisen[k] * (1.0 + gruneisen[k]))


cdef inline Thermo thermo(
    const Material* material, double rho, double inverse_rho, double energy
) noexcept nogil:
    cdef Thermo state
    fill(
        material, 1, &rho, &inverse_rho, &energy, &state.p, &state.stiffness, &state.gruneisen,
        &state.heat)
    return state


cdef inline double read_field(
    const Material* material, const Patch* field, double rho, double e
) noexcept nogil:
    cdef Cuts cuts
    fill_cuts(material, field, 1, &rho, &e, &cuts)
    return if_on_table(material, rho, e, cubic(cuts.values[0], 1, cuts.y[0]))


cdef inline double energy(const Material* material, double rho, double p) noexcept nogil:
    cdef double e = e_where(&material.patches, material.patches.p, rho, p - material.offset)
    return rho * e - material.offset


cdef inline double temperature(const Material* material, double rho, double energy) noexcept nogil:
    return read_field(material, material.patches.T, rho, (energy + material.offset) / rho)


cdef inline double isotherm(const Material* material, double rho, double T) noexcept nogil:
    cdef double e = e_where(&material.patches, material.patches.T, rho, T)
    return read_field(material, material.patches.p, rho, e) + material.offset


cdef inline double density_near(const Material* material, double p, double T) noexcept nogil:
    """The middle of the interval in which the isotherm comes nearest to the pressure."""
    cdef const Axis* axis = &material.patches.rho
    cdef double best = NAN, least = INFINITY, rho, miss
    cdef Py_ssize_t i
    for i in range(axis.intervals):
        rho = 0.5 * (axis.knots[i] + axis.knots[i + 1])
        miss = fabs(isotherm(material, rho, T) - p)
        if miss <= least:
            best, least = rho, miss
    return best


cdef inline const char* why_out_of_range(
    const Material* material, double rho, double energy
) noexcept nogil:
    cdef const Patches* patches = &material.patches
    cdef double e = (energy + material.offset) / rho
    cdef Thermo state = thermo(material, rho, 1.0 / rho, energy)
    if rho < patches.rho.knots[0]:
        return "the density is below the table; tabulate lower densities"
    if rho > patches.rho.knots[patches.rho.intervals]:
        return "the density is above the table; tabulate higher densities"
    if e < patches.e.knots[0]:
        return "the energy is below the table; tabulate lower energies"
    if e > patches.e.knots[patches.e.intervals]:
        return "the energy is above the table; tabulate higher energies"
    if isnan(e):
        return "no energy in the table gives that pressure; tabulate a wider range of energies"
    if isnan(state.p):
        return "the table has a hole there; use a material that covers this state"
    if not state.gruneisen > 0.0:
        return "the table's pressure does not rise with energy there; keep to states where it does"
    return "the table has no real sound speed there; keep to states where the material is stable"
