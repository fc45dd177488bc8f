# Sets of a tile's faces, and the runs of whole vectors that cover them.

from libc.stdint cimport uint64_t

from kernels.machine cimport LANES, bits, lowest_bit

ctypedef uint64_t Faces  # one bit each

cdef struct Run:
    Py_ssize_t first  # vector
    Py_ssize_t vectors


cdef inline Faces face_if(bint condition, Py_ssize_t j) noexcept nogil:
    return bits[j] & -<Faces>condition


cdef inline Faces first_faces(int count) noexcept nogil:
    return ~<Faces>0 >> (64 - count)


cdef inline Faces whole_vectors(Faces faces) noexcept nogil:
    """All the faces of each vector that holds one of these."""
    cdef Py_ssize_t k
    cdef Faces leaders = faces
    for k in range(1, LANES):
        leaders |= faces >> k
    return (leaders & (~<Faces>0 // first_faces(LANES))) * first_faces(LANES)


cdef inline Py_ssize_t start(Run run) noexcept nogil:
    return LANES * run.first


cdef inline Py_ssize_t length(Run run) noexcept nogil:
    """A product, so that the compiler sees that a loop has no remainder."""
    return LANES * run.vectors


cdef inline bint next_run(Faces vectors, Run* run) noexcept nogil:
    """Move on to the next unbroken run, from Run(0, 0)."""
    cdef Py_ssize_t passed = start(run[0]) + length(run[0])
    cdef Faces left = vectors >> passed << passed if passed < 64 else 0
    if not left:
        return False
    cdef Faces gaps = ~(left >> lowest_bit(left))
    run[0] = Run(lowest_bit(left) // LANES, (lowest_bit(gaps) if gaps else 64) // LANES)
    return True


cdef inline Run hull(Faces vectors) noexcept nogil:
    cdef Run run = Run(0, 0)
    next_run(vectors, &run)
    cdef Py_ssize_t first = run.first
    while next_run(vectors, &run):
        pass
    return Run(first, run.first + run.vectors - first)
