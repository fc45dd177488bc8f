# The choice between the builds of hot_loops.pyx.

from libc.stdlib cimport getenv
from libc.string cimport strcmp

from kernels.machine cimport has_avx2, has_avx512
from kernels.records cimport Kernels

ctypedef void (*Lister)(void* table) noexcept nogil

cdef extern from *:
    """
    void rf_list_kernels_baseline(void *);
    #ifdef RF_WITH_AVX512
    void rf_list_kernels_avx512(void *);
    #else
    #define rf_list_kernels_avx512 NULL
    #endif
    #ifdef RF_WITH_AVX2
    void rf_list_kernels_avx2(void *);
    #else
    #define rf_list_kernels_avx2 NULL
    #endif
    #ifdef RF_WITH_SCALAR
    void rf_list_kernels_scalar(void *);
    #else
    #define rf_list_kernels_scalar NULL
    #endif
    """
    Lister rf_list_kernels_avx512, rf_list_kernels_avx2
    Lister rf_list_kernels_baseline, rf_list_kernels_scalar

cdef enum:
    BUILDS = 4


cdef inline bint load_build(int rank, Kernels* kernels) noexcept nogil:
    """Load a build, ranked fastest first, if it was compiled and this processor can run it."""
    cdef Lister[BUILDS] listers = [
        rf_list_kernels_avx512, rf_list_kernels_avx2, rf_list_kernels_baseline,
        rf_list_kernels_scalar]
    cdef bint[BUILDS] runs = [has_avx512(), has_avx2(), True, True]
    cdef (const char*)[BUILDS] names = [b"avx512", b"avx2", b"baseline", b"scalar"]
    if listers[rank] == NULL or not runs[rank]:
        return False
    kernels.name = names[rank]
    listers[rank](kernels)
    return True


cdef inline bint choose_kernels(Kernels* kernels) noexcept nogil:
    """Load the fastest build, or the one that RADIALFLOW_ISA names. False if that is not here.

    The baseline build stands in for the scalar one.
    """
    cdef const char* wanted = getenv("RADIALFLOW_ISA")
    cdef int rank
    if wanted != NULL and strcmp(wanted, "scalar") == 0:
        return load_build(BUILDS - 1, kernels) or load_build(BUILDS - 2, kernels)
    for rank in range(BUILDS):
        if load_build(rank, kernels) and (
                wanted == NULL or wanted[0] == 0 or strcmp(wanted, kernels.name) == 0):
            return True
    return False
