cimport cython

from edgecolour.fast.machine cimport LARGEST, exact_integer, prefetch, whole
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Labels:
    cdef readonly list labels
    cdef Ints direct
    cdef dict hashed
    cdef whole expected
    cdef whole small_integer(self, label) except -1
    @cython.locals(number=whole)
    cdef whole find(self, label) except -1
    cdef int expect(self, whole value) except -1
    cdef whole guess(self, whole value) except -1
    cdef whole add(self, label) except -1
    cdef bint place(self, whole value, whole number) except -1
