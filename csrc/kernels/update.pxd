# One Runge-Kutta stage, applied to a run of numbers.

from kernels.records cimport Update


cdef inline void add_scaled(
    double* out, const double* base, double factor, const double* slope, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        out[i] = base[i] + factor * slope[i]


cdef inline void apply_update(
    const Update* update, Py_ssize_t offset, const double* rate, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    cdef double weight = update.weight
    cdef double* total = update.total + offset
    cdef double* target
    cdef const double* slope = rate
    if update.accumulate:
        add_scaled(total, total, weight, rate, count)
    else:
        for i in range(count):
            total[i] = weight * rate[i]
    if update.target == NULL:
        return
    if update.from_total:
        slope = total
    target = update.target + offset
    # The compiler vectorises the in-place case only if it sees one pointer.
    if update.base == update.target:
        add_scaled(target, target, update.step, slope, count)
    else:
        add_scaled(target, update.base + offset, update.step, slope, count)
