# Turns the conductivity and the viscosities of a host's rf_material into a layer's transport.

from libc.stdio cimport snprintf

from capi.checks cimport is_not_negative, require, within
from capi.draft cimport Draft
from ends.signals cimport Signal
from engine.setup cimport Layer
from materials.laws cimport has_temperature
from materials.transport cimport Coefficient, Transport, needs_temperature
from radialflow.capi cimport rf_material, rf_table
from capi.tables cimport ALONG_TEMPERATURE, WIDTH, build_signal


cdef inline bint take_curve(Draft* draft, const rf_table* theirs, Coefficient* out) noexcept nogil:
    cdef Signal curve
    cdef char[32] element
    cdef Py_ssize_t i
    if not build_signal(draft, theirs, ALONG_TEMPERATURE, &curve):
        return False
    out.table = curve.table
    for i in range(curve.rows):
        snprintf(element, sizeof(element), "y[%d]", <int>i)
        if not is_not_negative(draft.message, element, curve.table[WIDTH * i + 1]):
            return False
        # A table of zeros is none.
        if curve.table[WIDTH * i + 1] > 0.0:
            out.rows = curve.rows
    return is_not_negative(draft.message, "x[0]", curve.table[0])


cdef inline bint take_coefficient(
    Draft* draft, const char* name, double value, const rf_table* table, Coefficient* out
) noexcept nogil:
    cdef char[32] table_name
    out.value = value
    if table == NULL:
        return is_not_negative(draft.message, name, value)
    snprintf(table_name, sizeof(table_name), "%s_table", name)
    return (
        require(draft.message, value == 0.0, name, value, "its table replaces this; leave it 0")
        and within(draft.message, take_curve(draft, table, out), table_name))


cdef inline bint take_transport(
    Draft* draft, const rf_material* given, Layer* layer
) noexcept nogil:
    """The layer's material must be in place."""
    cdef Transport* out = &layer.transport
    return (
        take_coefficient(
            draft, "conductivity", given.conductivity, given.conductivity_table, &out.conductivity)
        and take_coefficient(
            draft, "viscosity", given.viscosity, given.viscosity_table, &out.viscosity)
        and take_coefficient(
            draft, "bulk_viscosity", given.bulk_viscosity, given.bulk_viscosity_table,
            &out.bulk_viscosity)
        and require(
            draft.message, has_temperature(&layer.material) or not needs_temperature(out), "cv",
            given.cv, "a conductivity, or a table of a viscosity, needs a temperature; give the "
            "material a cv, or its table a T"))


cdef inline bint is_known_at(const Coefficient* coefficient, double T) noexcept nogil:
    return coefficient.rows == 0 or (
        coefficient.table[0] <= T <= coefficient.table[WIDTH * (coefficient.rows - 1)])


cdef inline bint all_known_at(const Transport* transport, double T) noexcept nogil:
    return (
        is_known_at(&transport.conductivity, T) and is_known_at(&transport.viscosity, T)
        and is_known_at(&transport.bulk_viscosity, T))
