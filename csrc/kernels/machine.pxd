# What Cython cannot say about the processor and the compiler.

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
    /* The baseline build pads as AVX-512 does, so that any processor tests that. */
    #if defined(__AVX2__) && !defined(__AVX512F__)
    #define RF_LANES 4
    #else
    #define RF_LANES 8
    #endif
    #define RF_FOUR(f, k) f(k), f(k + 1), f(k + 2), f(k + 3)
    #define RF_SIXTEEN(f, k) RF_FOUR(f, k), RF_FOUR(f, k + 4), RF_FOUR(f, k + 8), RF_FOUR(f, k + 12)
    #define RF_SIXTY_FOUR(f, k) \
        RF_SIXTEEN(f, k), RF_SIXTEEN(f, k + 16), RF_SIXTEEN(f, k + 32), RF_SIXTEEN(f, k + 48)
    #define RF_BIT(k) 1ull << (k)
    CYTHON_UNUSED static const unsigned long long rf_bits[] = {RF_SIXTY_FOUR(RF_BIT, 0)};
    CYTHON_UNUSED static const double rf_ramp[] = {
        RF_SIXTY_FOUR(+, 0), RF_SIXTY_FOUR(+, 64), RF_SIXTEEN(+, 128)};
    typedef double* __restrict rf_column;
    #ifndef RF_PASS
    #define RF_PASS void
    #endif
    """
    # What a pass returns: a function that is compiled once, with all but other passes inlined.
    ctypedef void Pass "RF_PASS"
    # An array that overlaps no other, which lets a loop that fills it vectorise.
    ctypedef double* Column "rf_column"
    enum: LANES "RF_LANES"  # loops are padded to a multiple of this
    # 2^k for k below 64, and k up to 143. Tables vectorise better than shifts and conversions.
    const unsigned long long* bits "rf_bits"
    const double* ramp "rf_ramp"
    int lowest_bit "__builtin_ctzll"(unsigned long long) noexcept nogil
    bint has_avx2 "rf_has_avx2"() noexcept nogil
    bint has_avx512 "rf_has_avx512"() noexcept nogil
    unsigned int float_mode "rf_float_mode"() noexcept nogil
    void set_float_mode "rf_set_float_mode"(unsigned int mode) noexcept nogil


cdef inline Py_ssize_t padded(Py_ssize_t count) noexcept nogil:
    """Rounded up to whole vectors, so that the compiler sees that a loop has no remainder."""
    return (count + LANES - 1) & -LANES


cdef inline unsigned int flush_denormals() noexcept nogil:
    """Return the caller's mode, for `set_float_mode` to put back.

    The tail ahead of a shock decays into denormals, each of which costs a hundred cycles.
    A host's traps are masked too, since a vector's spare lanes may divide by zero.
    """
    cdef unsigned int previous = float_mode()
    set_float_mode(previous | 0x9FC0)
    return previous
