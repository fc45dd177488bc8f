# All that changes in a run, as one array: the `Memory`, the state vector and the extras.

from libc.math cimport isfinite
from libc.string cimport memcpy

from engine.exchange cimport accept_with, keep_extras
from engine.state cimport Engine, Memory, fail_at
from engine.status cimport BAD_STATE


cdef inline Py_ssize_t memory_size() noexcept nogil:
    return sizeof(Memory) // sizeof(double)


cdef inline Py_ssize_t snapshot_size(const Engine* engine) noexcept nogil:
    return memory_size() + engine.size + engine.extra_size


cdef inline void take_snapshot(const Engine* engine, double* snapshot) noexcept nogil:
    memcpy(snapshot, &engine.memory, sizeof(Memory))
    memcpy(snapshot + memory_size(), engine.state, engine.size * sizeof(double))
    memcpy(
        snapshot + memory_size() + engine.size, engine.extras, engine.extra_size * sizeof(double))


cdef inline int restore_snapshot(Engine* engine, const double* snapshot) noexcept nogil:
    cdef Memory memory
    cdef Py_ssize_t k
    for k in range(snapshot_size(engine)):
        if not isfinite(snapshot[k]):
            return fail_at(engine, BAD_STATE, engine.setup.positions[0])
    memcpy(&memory, snapshot, sizeof(Memory))
    memcpy(engine.stage, snapshot + memory_size(), engine.size * sizeof(double))
    keep_extras(engine)
    memcpy(
        engine.extras, snapshot + memory_size() + engine.size, engine.extra_size * sizeof(double))
    return accept_with(engine, memory)
