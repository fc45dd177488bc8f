# Turns a host's rf_ambient into the signal of a front, whose rows run along r.

from libc.math cimport INFINITY
from libc.stdio cimport snprintf
from libc.string cimport memset

from capi.checks cimport all_above, all_in_range, is_present, require
from capi.draft cimport Draft, new_block
from ends.signals cimport Signal, covers
from ends.slopes cimport secant
from engine.setup cimport FRONT, Setup, cell_count, zone_at_end
from capi.growth cimport give_struct, take_struct
from radialflow.capi cimport RF_MESSAGE_SIZE, rf_ambient
from capi.tables cimport ascends

cdef extern from "radialflow.h":
    const size_t LEAST_AMBIENT "offsetof(rf_ambient, p) + sizeof(double*)"

cdef enum:
    AMBIENT_WIDTH = 7  # r, then rho, u and p, then their slopes


cdef inline void default_ambient(rf_ambient* ambient) noexcept nogil:
    memset(ambient, 0, sizeof(rf_ambient))
    ambient.rows = 1


cdef inline bint give_default_ambient(rf_ambient* theirs, size_t size) noexcept nogil:
    cdef rf_ambient ours
    default_ambient(&ours)
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_AMBIENT)


cdef inline void add_row(
    Signal* signal, const rf_ambient* ambient, double r, Py_ssize_t i, Py_ssize_t piece
) noexcept nogil:
    """The ambient's row i, with the slopes of a piece."""
    cdef (const double*)[3] columns = [ambient.rho, ambient.u, ambient.p]
    cdef double* row = <double*>signal.table + signal.rows * AMBIENT_WIDTH
    cdef int k
    row[0] = r
    for k in range(3):
        row[1 + k] = columns[k][i]
        row[4 + k] = secant(ambient.r, columns[k], 1, piece) if ambient.rows > 1 else 0.0
    signal.rows += 1


cdef inline bint copy_ambient(Draft* draft, int side, const rf_ambient* ambient) noexcept nogil:
    """A straight piece takes two rows."""
    cdef Signal* signal = &draft.setup.boundaries[side].signal
    cdef Py_ssize_t i
    signal[0] = Signal(
        3, 0, <double*>new_block(draft, ambient.rows, 2 * AMBIENT_WIDTH * sizeof(double)), NULL,
        NULL)
    if signal.table == NULL:
        return False
    if ambient.rows == 1:
        add_row(signal, ambient, draft.setup.positions[side * draft.setup.zones], 0, 0)
    for i in range(ambient.rows - 1):
        if ambient.r[i + 1] > ambient.r[i]:
            add_row(signal, ambient, ambient.r[i], i, i)
            add_row(signal, ambient, ambient.r[i + 1], i + 1, i)
    return True


cdef inline bint take_ambient(Draft* draft, int side, const rf_ambient* theirs) noexcept nogil:
    cdef char* message = draft.message
    cdef const Setup* setup = &draft.setup
    cdef double start = setup.positions[side * setup.zones]
    cdef rf_ambient ours
    default_ambient(&ours)
    if not (
            take_struct(message, theirs, &ours, sizeof(ours), LEAST_AMBIENT)
            and require(message, ours.rows >= 1, "rows", ours.rows, "give at least 1")
            and is_present(message, "rho", ours.rho) and is_present(message, "u", ours.u)
            and is_present(message, "p", ours.p)
            and all_above(message, "rho", ours.rho, 0, ours.rows, 0.0)
            and all_above(message, "u", ours.u, 0, ours.rows, -INFINITY)
            and all_in_range(
                message, &setup.layers[zone_at_end(setup, side)].material, ours.rho, ours.p, 0,
                ours.rows)
            and (ours.rows == 1 or (
                is_present(message, "r", ours.r)
                and all_above(message, "r", ours.r, 0, ours.rows, -INFINITY)
                and ascends(message, "r", "radii", ours.r, ours.rows, True)))
            and copy_ambient(draft, side, &ours)):
        return False
    if covers(&setup.boundaries[side].signal, start):
        return True
    snprintf(
        message, RF_MESSAGE_SIZE,
        "r runs from %.15g to %.15g, but the front starts at %.15g: add rows that reach it",
        ours.r[0], ours.r[ours.rows - 1], start)
    return False


cdef inline bint complete_ambients(
    Draft* draft, const double* rho, const double* u, const double* p
) noexcept nogil:
    """A front that was given none runs into the state of the cell at its end."""
    cdef const Setup* setup = &draft.setup
    cdef rf_ambient ambient
    cdef Py_ssize_t i
    cdef int side
    for side in range(2):
        if setup.boundaries[side].kind == FRONT and setup.boundaries[side].signal.rows == 0:
            i = side * (cell_count(setup) - 1)
            ambient = rf_ambient(sizeof(rf_ambient), 1, NULL, rho + i, u + i, p + i)
            if not copy_ambient(draft, side, &ambient):
                return False
    return True
