cimport cython

from edgecolour.fast.machine cimport whole
from edgecolour.fast.split cimport Split
from edgecolour.fast.vectors cimport Ints

cdef class TwoSplitter(Split):
    cdef whole heavy
    cdef Ints stack
    cdef int resize(self, whole slot, whole change) except -1
    @cython.final
    cdef whole load(self, whole edge, whole colour) except -1
    @cython.final
    cdef bint violates(self, whole edge) except -1
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    @cython.final
    cdef int repair(self, whole vertex) except -1
    @cython.final
    cdef whole first_violation(self, whole vertex) except -1
    cpdef bint settle(self) except -1
