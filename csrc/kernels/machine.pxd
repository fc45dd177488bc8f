# What Cython cannot say about the processor: its instruction sets and its denormal mode.

cdef extern from *:
    """
    #ifdef RF_X86_64
    #include <xmmintrin.h>
    #define rf_has_avx2() (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    #define rf_has_avx512() (rf_has_avx2() && __builtin_cpu_supports("avx512f") \
        && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
    #define rf_float_mode() _mm_getcsr()
    #define rf_set_float_mode(mode) _mm_setcsr(mode)
    #else
    #define rf_has_avx2() 0
    #define rf_has_avx512() 0
    #define rf_float_mode() 0u
    #define rf_set_float_mode(mode) ((void)(mode))
    #endif
    """
    bint has_avx2 "rf_has_avx2"() noexcept nogil
    bint has_avx512 "rf_has_avx512"() noexcept nogil
    unsigned int float_mode "rf_float_mode"() noexcept nogil
    void set_float_mode "rf_set_float_mode"(unsigned int mode) noexcept nogil


cdef inline unsigned int flush_denormals() noexcept nogil:
    """Return the caller's mode, for `set_float_mode` to put back.

    The tail ahead of a shock decays into denormals, each of which costs a hundred cycles.
    """
    cdef unsigned int previous = float_mode()
    set_float_mode(previous | 0x8040)
    return previous
