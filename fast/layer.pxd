cimport cython

from edgecolour.fast.counts cimport Counts
from edgecolour.fast.machine cimport LARGEST, whole
from edgecolour.fast.vectors cimport Ints

cdef whole LARGE_COLOUR

cdef class Layer:
    cdef Ints changes
    cdef object trace
    cdef Counts work
    cdef tuple profile
    cdef public whole fallbacks
    cdef readonly bint listing
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    cdef bint plant(self, whole u, whole v, whole colour) except -1
    cpdef bint settle(self) except -1
    cpdef int make_room(self, whole vertices) except -1
    cpdef int stop_listing(self) except -1
    cdef int expect(self, whole vertex) except -1
    cdef int expect_all(self, Ints vertices) except -1
    cdef int foresee(self, whole degree) except -1
    cdef int catch_up(self) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef bint has(self, whole u, whole v) except -1
    cdef object shown(self, whole u, whole v)
    cdef bint shows(self, whole u, whole v, colour) except -1
    cdef list dump(self, Ints edges)
    @cython.locals(colour=whole, index=whole, key=whole)
    cdef Ints loading_order(self, Ints triples)
    cpdef list parts(self)
    cpdef list export(self)
    cpdef int restore(self, list colourings) except -1
