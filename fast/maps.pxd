cimport cython

from edgecolour.fast.counts cimport Counts
from edgecolour.fast.machine cimport LARGEST, whole
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class IntMap:
    cdef Counts work
    cdef whole room, end, spare
    cdef Ints cells
    cdef whole bucket(self, whole high, whole low) except -1
    cdef whole locate(self, whole high, whole low) except -1
    cdef whole get(self, whole key) except -1
    cdef int put(self, whole key, whole value) except -1
    cdef int remove(self, whole key) except -1
    cdef int enlarge(self) except -1
