# Checks of single arguments. Each is true if the argument is good, and otherwise writes
# `name = value: cure` to a message of RF_MESSAGE_SIZE characters.

from libc.math cimport INFINITY, fabs, isfinite
from libc.stdio cimport snprintf
from libc.string cimport memcpy, memmove, strlen

from engine.setup cimport Setup, cell_count
from engine.status cimport NO_KERNELS, NO_MEMORY, OK, explain
from materials.laws cimport energy_at, is_simple, law_name, why_out_of_range
from materials.material cimport Material
from radialflow.capi cimport RF_INPUT_ERROR, RF_MEMORY_ERROR, RF_MESSAGE_SIZE, RF_OK


cdef inline bint require(
    char* message, bint good, const char* name, double value, const char* cure
) noexcept nogil:
    if not good:
        snprintf(message, RF_MESSAGE_SIZE, "%s = %.15g: %s", name, value, cure)
    return good


cdef inline bint within(char* message, bint good, const char* name) noexcept nogil:
    """Put the name of a struct before the message about one of its fields."""
    cdef size_t length = strlen(name)
    if not good:
        memmove(message + length + 1, message, RF_MESSAGE_SIZE - length - 2)
        memcpy(message, name, length)
        message[length], message[RF_MESSAGE_SIZE - 1] = c".", 0
    return good


cdef inline bint is_present(char* message, const char* name, const void* pointer) noexcept nogil:
    if pointer == NULL:
        snprintf(message, RF_MESSAGE_SIZE, "%s = NULL: give a pointer to your own memory", name)
    return pointer != NULL


cdef inline bint is_number(char* message, const char* name, double value) noexcept nogil:
    return require(message, isfinite(value), name, value, "give a finite number")


cdef inline bint is_above(
    char* message, const char* name, double value, double bound
) noexcept nogil:
    if bound < value < INFINITY:
        return True
    snprintf(
        message, RF_MESSAGE_SIZE, "%s = %.15g: give a finite number above %.15g", name, value,
        bound + 0.0)
    return False


cdef inline bint is_not_negative(char* message, const char* name, double value) noexcept nogil:
    return require(
        message, 0.0 <= value < INFINITY, name, value, "give a finite number of at least 0")


cdef inline bint is_time(char* message, const char* name, double value) noexcept nogil:
    # The engine takes a later target for one that it never reaches.
    return require(message, fabs(value) < 1e299, name, value, "give a finite time below 1e299")


cdef inline bint is_array(
    char* message, const char* name, const double* values, const char* length_name, int length,
    Py_ssize_t expected
) noexcept nogil:
    if length == expected:
        return is_present(message, name, values)
    snprintf(
        message, RF_MESSAGE_SIZE, "%s = %d: give %s a length of %d", length_name, length, name,
        <int>expected)
    return False


cdef inline bint all_above(
    char* message, const char* name, const double* values, Py_ssize_t first, Py_ssize_t count,
    double bound
) noexcept nogil:
    """With a bound of minus infinity, any finite values are good."""
    cdef char[32] element
    cdef Py_ssize_t i
    for i in range(first, first + count):
        if not bound < values[i] < INFINITY:
            snprintf(element, sizeof(element), "%s[%d]", name, <int>i)
            return (
                is_number(message, element, values[i])
                and is_above(message, element, values[i], bound))
    return True


cdef inline bint is_vector(
    char* message, const char* name, const double* values, int size, Py_ssize_t expected
) noexcept nogil:
    return (
        is_array(message, name, values, "size", size, expected)
        and all_above(message, name, values, 0, size, -INFINITY))


cdef inline bint fits_cells(
    char* message, const Setup* setup, const char* name, const double* values, int cells
) noexcept nogil:
    return is_array(message, name, values, "cells", cells, cell_count(setup))


cdef inline bint primitives_fit(
    char* message, const Setup* setup, const double* rho, const double* u, const double* p,
    int cells
) noexcept nogil:
    return (
        fits_cells(message, setup, "rho", rho, cells) and fits_cells(message, setup, "u", u, cells)
        and fits_cells(message, setup, "p", p, cells))


cdef inline const char* why_not(const Material* material, double rho, double p) noexcept nogil:
    return why_out_of_range(material, rho, energy_at(material, rho, p + material.offset))


cdef inline bint is_in_range(
    char* message, const Material* material, const char* rho_name, double rho, const char* p_name,
    double p
) noexcept nogil:
    cdef const char* why = why_not(material, rho, p)
    if why[0] != 0:
        snprintf(
            message, RF_MESSAGE_SIZE,
            "%s = %.15g, %s = %.15g is out of the range of the %s material: %s", rho_name, rho,
            p_name, p, law_name(material.law), why)
    return why[0] == 0


cdef inline bint all_in_range(
    char* message, const Material* material, const double* rho, const double* p, Py_ssize_t first,
    Py_ssize_t count
) noexcept nogil:
    cdef char[2][32] names
    cdef Py_ssize_t i
    if is_simple(material):
        return all_above(message, "p", p, first, count, -material.offset)
    if not all_above(message, "p", p, first, count, -INFINITY):
        return False
    for i in range(first, first + count):
        if why_not(material, rho[i], p[i])[0] != 0:
            snprintf(names[0], 32, "rho[%d]", <int>i)
            snprintf(names[1], 32, "p[%d]", <int>i)
            return is_in_range(message, material, names[0], rho[i], names[1], p[i])
    return True


cdef inline bint are_physical(
    char* message, const Setup* setup, const double* rho, const double* u, const double* p,
    int cells
) noexcept nogil:
    cdef int z
    cdef Py_ssize_t first = 0
    if not (
            primitives_fit(message, setup, rho, u, p, cells)
            and all_above(message, "rho", rho, 0, cells, 0.0)
            and all_above(message, "u", u, 0, cells, -INFINITY)):
        return False
    for z in range(setup.zones):
        if not all_in_range(
                message, &setup.layers[z].material, rho, p, first, setup.layers[z].cells):
            return False
        first += setup.layers[z].cells
    return True


cdef inline int grid_verdict(char* message, int cells, int status) noexcept nogil:
    """The API's status for the engine's, when that has built a grid."""
    if status == OK:
        return RF_OK
    if status == NO_KERNELS:
        snprintf(message, RF_MESSAGE_SIZE, "%s", explain(status))
    else:
        require(message, False, "cells", cells, explain(status))
    return RF_MEMORY_ERROR if status == NO_MEMORY else RF_INPUT_ERROR
