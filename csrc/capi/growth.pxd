# Option structs start with their size, so a host's may be older or newer than the library's.

from libc.string cimport memcpy, memset

from capi.checks cimport is_present, require, within

cdef enum:
    # Anything larger is an unset size, and reading that far could fault.
    LARGEST_STRUCT = 1024


cdef inline bint is_struct_size(size_t size, size_t least) noexcept nogil:
    return least <= size <= LARGEST_STRUCT and (size - least) % sizeof(size_t) == 0


cdef inline bint give_struct(
    void* theirs, size_t size, const void* ours, size_t our_size, size_t least
) noexcept nogil:
    """Copy the fields that both know, and clear the rest of theirs."""
    if theirs == NULL or not is_struct_size(size, least):
        return False
    memset(theirs, 0, size)
    memcpy(theirs, ours, min(size, our_size))
    (<size_t*>theirs)[0] = size
    return True


cdef inline bint take_struct(
    char* message, const void* theirs, void* ours, size_t our_size, size_t least
) noexcept nogil:
    """Copy the fields that both know over our defaults."""
    cdef size_t k, size = (<const size_t*>theirs)[0]
    if not require(
            message, is_struct_size(size, least), "size", size,
            "fill the struct with its rf_default function first, passing its sizeof"):
        return False
    for k in range(our_size, size):
        if not require(
                message, (<const char*>theirs)[k] == 0, "size", size,
                "an option is set that this version does not know; leave it 0, or upgrade"):
            return False
    memcpy(ours, theirs, min(size, our_size))
    return True


cdef inline bint take_options_struct(
    char* message, const void* theirs, void* ours, size_t our_size, size_t least
) noexcept nogil:
    return is_present(message, "options", theirs) and within(
        message, take_struct(message, theirs, ours, our_size, least), "options")
