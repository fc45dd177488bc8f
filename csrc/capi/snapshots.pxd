# A snapshot is the handle's fingerprint, then the engine's own snapshot.

from capi.checks cimport is_array, is_vector, require
cimport engine.snapshots as stored
from capi.handle cimport Handle, blame
from radialflow.capi cimport RF_INPUT_ERROR, RF_OK


cdef inline int snapshot_size(const Handle* handle) noexcept nogil:
    return 1 + <int>stored.snapshot_size(&handle.engine)


cdef inline int take(Handle* handle, double* snapshot, int size) noexcept nogil:
    if not is_array(handle.message, "snapshot", snapshot, "size", size, snapshot_size(handle)):
        return RF_INPUT_ERROR
    snapshot[0] = handle.fingerprint
    stored.take_snapshot(&handle.engine, snapshot + 1)
    return RF_OK


cdef inline int restore(Handle* handle, const double* snapshot, int size) noexcept nogil:
    if not (
            is_vector(handle.message, "snapshot", snapshot, size, snapshot_size(handle))
            and require(
                handle.message, snapshot[0] == handle.fingerprint, "snapshot[0]", snapshot[0],
                "this marks another set-up; give a snapshot of a solver with the same options")):
        return RF_INPUT_ERROR
    return blame(handle, "snapshot", stored.restore_snapshot(&handle.engine, snapshot + 1))
