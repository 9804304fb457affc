cimport cython

from edgecolour.fast.machine cimport FULL_WORD, LARGEST, WORD, lowest_bit, prefetch, whole
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

cdef class WideTable(Table):
    cdef Ints heads
    cdef whole least_room
    @cython.final
    cdef inline int move(self, whole vertex) except -1
    @cython.final
    cdef inline whole spill_start(self, whole vertex) except -1
    @cython.final
    cdef inline whole spill_end(self, whole vertex) except -1
    @cython.final
    cdef inline whole seek(self, whole vertex, whole colour) except -1
    @cython.final
    cdef inline whole used_bits(self, whole vertex, whole word) except -1
    @cython.final
    cdef inline whole full_words(self, whole vertex) except -1
    @cython.final
    cdef inline int attach(self, whole vertex, whole colour, whole neighbour) except -1
    @cython.final
    cdef inline int spill(self, whole vertex, whole colour, whole neighbour) except -1
    @cython.final
    cdef inline int detach(self, whole vertex, whole colour) except -1
    cdef int reserve(self, whole vertex) except -1
    cdef int make_room(self, whole vertices) except -1
    cdef int expect(self, whole vertex) except -1
    cdef whole degree(self, whole vertex) except -1
    @cython.locals(sought=int, found=int, colour=int, base=whole)
    cdef whole colour_of(self, whole u, whole v) except -1
    cdef whole neighbour(self, whole vertex, whole colour) except -1
    cdef whole next_free(self, whole vertex, whole after) except -1
    cdef whole common_free(self, whole u, whole v) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int list_edges(self, whole vertex, whole above, Ints edges) except -1
