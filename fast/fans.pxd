cimport cython

from edgecolour.fast.machine cimport FREE, REPEAT, RESERVED, whole
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Fan:
    cdef Table table
    cdef Ints leaves, colours
    cdef whole centre, ending, first, second
    cdef whole build(self, whole centre, whole leaf, whole released, whole reserved) except -1
    cdef int finish(self, whole ending, whole first, whole second) except -1
    cdef whole position(self, whole vertex) except -1
    cdef bint walk(self, whole start, whole first, whole second, whole limit, Ints path) except -1
