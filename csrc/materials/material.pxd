# The structs that all material laws share.
#
# Everything in this folder is in shifted variables, which leave the Euler equations unchanged:
# `p` stands for p + offset, and `energy` for rho e - offset. Only `e`, per mass, is not shifted.

from libc.math cimport INFINITY, NAN

cdef enum:
    MOST_CONSTANTS = 10
    MOST_STATES = 72  # in one call of `fill_thermo`

cdef struct Gas:
    double rho
    double u
    double p

cdef struct Thermo:
    double p
    double stiffness  # rho c^2; positive and finite exactly when the state is in range
    double gruneisen  # dp / d energy at constant rho
    double heat  # the energy above that at which the sound speed vanishes

cdef struct Table:
    # The caller's arrays. Node (i, j) is at i * e_count + j, and NaN there is a hole.
    Py_ssize_t rho_count
    Py_ssize_t e_count
    const double* rho
    const double* e
    const double* p  # not shifted
    const double* T  # or NULL

cdef struct Axis:
    Py_ssize_t intervals
    double* knots
    double* inverse_widths

cdef struct Patch:
    # The coefficient of x^a y^b, where x and y run from 0 to 1 along rho and e. NaN in a hole.
    double[4][4] c

cdef struct Patches:
    Axis rho
    Axis e
    Patch* p  # patch (i, j) is at i * e.intervals + j
    Patch* T  # or NULL

cdef struct Material:
    # A copy shares the patches, so destroy just one.
    int law
    double offset
    double cv  # 0 for none
    double least_density  # the bounds themselves are out of range
    double greatest_density
    double least_e
    double greatest_e
    double[MOST_CONSTANTS] constants  # the law's parameters, then what it derives from them
    Patches patches

cdef struct Fault:
    # A bad parameter, unless `name` is NULL.
    const char* name
    double value
    const char* cure


cdef inline bint is_positive(double value) noexcept nogil:
    return (value > 0.0) & (value < INFINITY)


cdef inline bint in_range(Thermo thermo) noexcept nogil:
    return is_positive(thermo.stiffness)


cdef inline double if_covered(const Material* material, double rho, double value) noexcept nogil:
    """The value, or NaN at a density that the law does not cover."""
    return value if (rho > material.least_density) & (rho < material.greatest_density) else NAN


cdef inline void demand(
    Fault* fault, bint good, const char* name, double value, const char* cure
) noexcept nogil:
    """Keep the first fault."""
    if fault.name == NULL and not (good and -INFINITY < value < INFINITY):
        fault[0] = Fault(name, value, cure)
        if not -INFINITY < value < INFINITY:
            fault.cure = "give a finite number"


cdef inline void demand_positive(Fault* fault, const char* name, double value) noexcept nogil:
    demand(fault, value > 0.0, name, value, "give a number above 0")


cdef inline void demand_not_negative(Fault* fault, const char* name, double value) noexcept nogil:
    demand(fault, value >= 0.0, name, value, "give a number of at least 0")
