# Tables of a signal: rows of a time, the values and their slopes.

from ends.signals cimport Signal, read_signal
from ends.slopes cimport fill_monotone_table, fill_path_table


def monotone_table(times, values):
    cdef Py_ssize_t rows = len(times), channels = values.shape[1]
    cdef Output out = new_rows(rows, 1 + 2 * channels)
    fill_monotone_table(
        readable(times, rows), readable(values, rows * channels), rows, channels, out.numbers)
    return out.array


def path_table(times, radii):
    cdef Py_ssize_t rows = row_count(times, 2)
    cdef Output out = new_rows(rows, 3)
    fill_path_table(readable(times, rows), readable(radii, rows), rows, out.numbers)
    return out.array


def interpolate(table, double t):
    cdef Py_ssize_t rows = row_count(table, 1)
    cdef Signal signal = Signal(1, rows, readable(table, 3 * rows), NULL, NULL)
    cdef double[2] out
    read_signal(&signal, t, out)
    return out[0]
