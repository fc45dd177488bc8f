# The numbers in arrays. Typed memoryviews would double the time that the binding takes to compile.
#
# A pointer holds no reference: keep the array in a variable for as long as the pointer is used.

from cpython.buffer cimport (
    PyBUF_C_CONTIGUOUS, PyBUF_FORMAT, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer)
from libc.string cimport strcmp

cdef extern from *:
    const char* ORDERED_DOUBLE '(PY_LITTLE_ENDIAN ? "<d" : ">d")'


cdef int require_size(Py_ssize_t size, Py_ssize_t expected) except -1:
    if size != expected:
        raise ValueError(f"an array holds {size} numbers, not {expected}")
    return 0


cdef Py_ssize_t row_count(array, Py_ssize_t fewest) except -1:
    cdef Py_ssize_t count = len(array)
    require_size(count, max(count, fewest))
    return count


cdef double* numbers_in(array, Py_ssize_t size, int flags) except? NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | flags)
    cdef double* numbers = <double*>view.buf
    cdef Py_ssize_t found = view.len // sizeof(double)
    cdef bint doubles = (
        strcmp(view.format, "d") == 0 or strcmp(view.format, "=d") == 0
        or strcmp(view.format, ORDERED_DOUBLE) == 0)
    PyBuffer_Release(&view)
    if not doubles:
        raise ValueError("an array does not hold float64 in this machine's byte order")
    require_size(found, size)
    return numbers


cdef const double* readable(array, Py_ssize_t size) except? NULL:
    return numbers_in(array, size, 0)


cdef double* writable(array, Py_ssize_t size) except? NULL:
    return numbers_in(array, size, PyBUF_WRITABLE)


cdef class Output:
    """A new array, for the core to fill."""

    cdef object array
    cdef double* numbers


cdef Output new_rows(Py_ssize_t rows, Py_ssize_t columns):
    cdef Output out = Output()
    out.array = np.empty((rows, columns))
    out.numbers = writable(out.array, rows * columns)
    return out


cdef Output new_row(Py_ssize_t size):
    cdef Output out = Output()
    out.array = np.empty(size)
    out.numbers = writable(out.array, size)
    return out
