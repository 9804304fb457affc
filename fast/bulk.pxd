cimport cython

from edgecolour.fast.colourer cimport Colourer
from edgecolour.fast.labels cimport Labels
from edgecolour.fast.machine cimport LARGEST, check_signals, peek, prefetch_pairs, whole
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Bulk:
    cdef Ints ends, colours
    cdef readonly whole size
    cdef whole vertices
    cdef readonly Colourer colourer
    @cython.locals(names=Labels, count=whole)
    cpdef int take_pairs(self, list pairs) except -1
    @cython.locals(names=Labels, least=whole, largest=whole)
    cpdef int take_numbers(self, ends) except -1
    @cython.locals(degrees=Ints, largest=whole)
    cpdef whole largest_degree(self) except -1
    @cython.locals(table=Table)
    cpdef whole insert(self, whole start, whole stop) except -1
    cpdef bint is_loop(self, whole index) except -1
    @cython.locals(table=Table)
    cpdef finish(self)
