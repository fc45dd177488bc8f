# A set-up while a host's options are read into it. It owns copies of all that they point to.

from libc.stdlib cimport calloc, free

from engine.setup cimport Setup, allocate_setup
from radialflow.capi cimport RF_MESSAGE_SIZE

cdef struct Draft:
    Setup setup
    bint out_of_memory
    char[RF_MESSAGE_SIZE] message


cdef inline bint is_bubble(const Setup* setup) noexcept nogil:
    """No other options give a drive."""
    return setup.drive.layer > 0


cdef inline bint got_memory(Draft* draft, bint succeeded) noexcept nogil:
    draft.out_of_memory |= not succeeded
    return succeeded


cdef inline bint make_room(Draft* draft, int layers) noexcept nogil:
    return got_memory(draft, allocate_setup(&draft.setup, layers))


cdef inline void* new_block(Draft* draft, size_t count, size_t size) noexcept nogil:
    cdef void* block = calloc(count, size)
    got_memory(draft, block != NULL)
    return block


cdef inline void free_copies(Setup* setup) noexcept nogil:
    """What `destroy_setup`, which must follow, leaves to the front end."""
    cdef int k
    for k in range(2):
        free(<void*>setup.boundaries[k].signal.table)
    free(<void*>setup.drive.signal.table)
    free(<void*>setup.probes)
    for k in range(setup.zones):
        free(setup.layers[k].source_context)
        free(<void*>setup.layers[k].transport.conductivity.table)
        free(<void*>setup.layers[k].transport.viscosity.table)
        free(<void*>setup.layers[k].transport.bulk_viscosity.table)
