# Turns a host's rf_table into a signal, and checks that signals cover a run.

from libc.math cimport INFINITY
from libc.stdio cimport snprintf
from libc.string cimport memset

from capi.checks cimport all_above, is_present, require, within
from capi.draft cimport Draft, new_block
from ends.signals cimport Signal, read_signal
from ends.slopes cimport fill_monotone_table, fill_path_table
from engine.setup cimport FRONT
from engine.state cimport Engine
from capi.growth cimport give_struct, take_struct
from radialflow.capi cimport RF_MESSAGE_SIZE, rf_table

cdef extern from "radialflow.h":
    const size_t LEAST_TABLE "offsetof(rf_table, y) + sizeof(double*)"

cdef enum:
    WIDTH = 3  # of a signal's row

cdef enum TableKind:
    PRESSURE
    PATH
    ALONG_TEMPERATURE


cdef inline bint give_default_table(rf_table* theirs, size_t size) noexcept nogil:
    cdef rf_table ours
    memset(&ours, 0, sizeof(ours))
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_TABLE)


cdef inline bint ascends(
    char* message, const char* name, const char* what, const double* x, int rows, bint may_jump
) noexcept nogil:
    cdef const char* more = ""
    cdef int i
    if may_jump:
        more = ", with at most two rows at a jump"
    for i in range(1, rows):
        if not (x[i] > x[i - 1] or (
                may_jump and x[i] == x[i - 1] and (x[i] > x[i - 2] if i > 1 else rows > 2))):
            snprintf(
                message, RF_MESSAGE_SIZE, "%s[%d] = %.15g: give ascending %s%s", name, i, x[i],
                what, more)
            return False
    return True


cdef inline bint build_signal(
    Draft* draft, const rf_table* theirs, TableKind kind, Signal* signal
) noexcept nogil:
    cdef char* message = draft.message
    cdef const char* what = "times"
    cdef rf_table table
    if kind == ALONG_TEMPERATURE:
        what = "temperatures"
    memset(&table, 0, sizeof(table))
    if not (
            take_struct(message, theirs, &table, sizeof(table), LEAST_TABLE)
            and require(message, table.rows >= 2, "rows", table.rows, "give at least 2")
            and is_present(message, "x", table.x) and is_present(message, "y", table.y)
            and all_above(message, "x", table.x, 0, table.rows, -INFINITY)
            and all_above(message, "y", table.y, 0, table.rows, -INFINITY)
            and ascends(message, "x", what, table.x, table.rows, kind == PRESSURE)):
        return False
    cdef double* rows = <double*>new_block(draft, table.rows, WIDTH * sizeof(double))
    if rows == NULL:
        return False
    if kind == PATH:
        fill_path_table(table.x, table.y, table.rows, rows)
    else:
        fill_monotone_table(table.x, table.y, table.rows, 1, rows)
    signal[0] = Signal(1, table.rows, rows, NULL, NULL)
    return True


cdef inline bint spans(
    char* message, const char* name, const Signal* signal, double start, double end
) noexcept nogil:
    if signal.rows == 0:
        return True
    cdef double first = signal.table[0], last = signal.table[WIDTH * (signal.rows - 1)]
    cdef double slack = 1e-9 * (last - first)
    if first <= start + slack and end <= last + slack:
        return True
    snprintf(
        message, RF_MESSAGE_SIZE,
        "%s runs from t = %g to %g, but the run needs %g to %g: add rows with the true values "
        "(those between rows are interpolated), or keep the run within them", name, first, last,
        start, end)
    return False


cdef inline bint take_table(
    Draft* draft, const char* name, const rf_table* theirs, bint is_path, Signal* signal
) noexcept nogil:
    """NULL leaves the signal empty."""
    cdef TableKind kind = PATH if is_path else PRESSURE
    return theirs == NULL or (
        within(draft.message, build_signal(draft, theirs, kind, signal), name)
        and spans(draft.message, name, signal, 0.0, 0.0))


cdef inline double value_at_start(const Signal* signal) noexcept nogil:
    """Before the jump, if there is one at t = 0."""
    cdef double[2] out
    cdef Py_ssize_t i
    for i in range(signal.rows):
        if signal.table[WIDTH * i] == 0.0:
            return signal.table[WIDTH * i + 1]
    read_signal(signal, 0.0, out)
    return out[0]


cdef inline bint follows_table(const Engine* engine, int side) noexcept nogil:
    """In time, which a front's does not run along."""
    return (
        engine.memory.wall_speed[side].active == 0.0
        and engine.setup.boundaries[side].kind != FRONT)


cdef inline bint tables_cover(
    char* message, const Engine* engine, double start, double end
) noexcept nogil:
    """All that the host has not overridden."""
    return (
        (not follows_table(engine, 0)
         or spans(message, "inner_table", &engine.setup.boundaries[0].signal, start, end))
        and (not follows_table(engine, 1)
             or spans(message, "outer_table", &engine.setup.boundaries[1].signal, start, end))
        and (engine.memory.far_pressure.active != 0.0
             or spans(message, "far_pressure_table", &engine.setup.drive.signal, start, end)))
