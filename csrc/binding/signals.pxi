# Tables of a signal: rows of a time, the values and their slopes.

from ends.signals cimport Signal, read_signal
from ends.slopes cimport fill_monotone_table, fill_path_table


def monotone_table(const double[::1] times not None, const double[:, ::1] values not None):
    cdef double[:, ::1] out = np.empty((times.shape[0], 1 + 2 * values.shape[1]))
    require_size(values.shape[0], times.shape[0])
    fill_monotone_table(&times[0], &values[0, 0], times.shape[0], values.shape[1], &out[0, 0])
    return out.base


def path_table(const double[::1] times not None, const double[::1] radii not None):
    cdef double[:, ::1] out = np.empty((times.shape[0], 3))
    require_size(times.shape[0], max(radii.shape[0], 2))
    require_size(radii.shape[0], times.shape[0])
    fill_path_table(&times[0], &radii[0], times.shape[0], &out[0, 0])
    return out.base


def interpolate(const double[:, ::1] table, double t):
    cdef Signal signal = Signal(1, table.shape[0], &table[0, 0], NULL, NULL)
    cdef double[2] out
    require_size(table.shape[1], 3)
    read_signal(&signal, t, out)
    return out[0]
