# The choice between the builds of hot_loops.pyx.

from libc.stdlib cimport getenv
from libc.string cimport strcmp

from kernels.machine cimport has_avx2, has_avx512
from kernels.records cimport Kernels

cdef extern from *:
    """
    void rf_list_kernels_scalar(void *);
    void rf_list_kernels_baseline(void *);
    #ifdef RF_X86_64
    void rf_list_kernels_avx2(void *);
    void rf_list_kernels_avx512(void *);
    #else
    #define rf_list_kernels_avx2 rf_list_kernels_baseline
    #define rf_list_kernels_avx512 rf_list_kernels_baseline
    #endif
    """
    void rf_list_kernels_scalar(void* table) noexcept nogil
    void rf_list_kernels_baseline(void* table) noexcept nogil
    void rf_list_kernels_avx2(void* table) noexcept nogil
    void rf_list_kernels_avx512(void* table) noexcept nogil

cdef enum:
    BUILDS = 4


cdef inline bint load_build(int rank, Kernels* kernels) noexcept nogil:
    """Load a build, ranked fastest first, if this processor can run it."""
    if rank == 0 and has_avx512():
        kernels.name = "avx512"
        rf_list_kernels_avx512(kernels)
    elif rank == 1 and has_avx2():
        kernels.name = "avx2"
        rf_list_kernels_avx2(kernels)
    elif rank == 2:
        kernels.name = "baseline"
        rf_list_kernels_baseline(kernels)
    elif rank == 3:
        kernels.name = "scalar"
        rf_list_kernels_scalar(kernels)
    else:
        return False
    return True


cdef inline bint choose_kernels(Kernels* kernels) noexcept nogil:
    """Load the fastest build, or the one that RADIALFLOW_ISA names. False if that is not here."""
    cdef const char* wanted = getenv("RADIALFLOW_ISA")
    cdef int rank
    for rank in range(BUILDS):
        if load_build(rank, kernels) and (
                wanted == NULL or wanted[0] == 0 or strcmp(wanted, kernels.name) == 0):
            return True
    return False
