# One Runge-Kutta stage, applied to a run of numbers.

from libc.string cimport memset

from kernels.machine cimport Column, Pass
from kernels.records cimport Update


cdef inline void add_scaled(
    double* out, const double* base, double factor, const double* slope, Py_ssize_t count
) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        out[i] = base[i] + factor * slope[i]


cdef inline Pass take_stage(
    Update update, Column total, Column target, const double* base, const double* rate,
    Py_ssize_t count
) noexcept nogil:
    """The usual stages, in one loop. Their base is not their target."""
    cdef Py_ssize_t i
    if update.from_total:
        for i in range(count):
            total[i] += update.weight * rate[i]
            target[i] = base[i] + update.step * total[i]
    else:
        for i in range(count):
            total[i] += update.weight * rate[i]
            target[i] = base[i] + update.step * rate[i]


cdef inline void apply_update(
    const Update* update, Py_ssize_t offset, const double* rate, Py_ssize_t count
) noexcept nogil:
    cdef double* total = update.total + offset
    cdef double* target
    if not update.accumulate:
        memset(total, 0, count * sizeof(double))
    if update.target != NULL and update.base != update.target:
        take_stage(update[0], total, update.target + offset, update.base + offset, rate, count)
        return
    add_scaled(total, total, update.weight, rate, count)
    if update.target != NULL:
        target = update.target + offset
        if update.from_total:
            rate = total
        add_scaled(target, target, update.step, rate, count)
