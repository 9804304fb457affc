cimport cython

from edgecolour.fast.differences cimport Differences
from edgecolour.fast.machine cimport check_signals, whole
from edgecolour.fast.split cimport Split
from edgecolour.fast.vectors cimport Ints, Longs

cdef class Splitter(Split):
    cdef whole round_robin, budget
    cdef Longs estimates
    cdef Ints cheapest, queue
    cdef Differences differences
    cdef whole add(self, whole u, whole v) except -1
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    @cython.final
    cdef int estimate(self, whole edge) except -1
    @cython.final
    cdef int refresh(self, whole edge) except -1
    @cython.final
    cdef int recolour(self, whole half) except -1
    @cython.final
    cdef int review(self, whole half) except -1
    @cython.final
    cdef int rotate(self, whole slot) except -1
    @cython.final
    cdef whole worst(self, whole slot) except -1
    @cython.final
    cdef int drain(self) except -1
    cpdef bint settle(self) except -1
