cimport cython

from edgecolour.fast.layer cimport Layer
from edgecolour.fast.machine cimport edge_key, whole
from edgecolour.fast.maps cimport IntMap
from edgecolour.fast.vectors cimport Ints, Longs

cdef class Split(Layer):
    cdef whole max_degree, t, eta
    cdef IntMap numbers, edges
    cdef Ints ranks, vertices, degrees, lengths, cursors, colours, old_colours, spare
    cdef Ints ends, following, preceding, recoloured
    cdef Longs surpluses
    cdef list writes
    @cython.final
    cdef whole number(self, whole vertex) except -1
    @cython.final
    cdef whole outer(self, whole half) except -1
    @cython.final
    cdef whole rank(self, whole half) except -1
    cdef whole add(self, whole u, whole v) except -1
    @cython.final
    cdef whole remove(self, whole u, whole v) except -1
    cdef int resize(self, whole slot, whole change) except -1
    @cython.final
    cdef int enter(self, whole edge, whole colour) except -1
    @cython.final
    cdef int leave(self, whole edge) except -1
    @cython.final
    cdef int write(self, whole edge, whole colour) except -1
    @cython.final
    @cython.locals(half=whole)
    cdef int conclude(self, bint insert, whole u, whole v, whole updated) except -1
    @cython.final
    cdef whole colour_of(self, whole u, whole v) except -1
    cdef bint plant(self, whole u, whole v, whole colour) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef bint has(self, whole u, whole v) except -1
    cdef object shown(self, whole u, whole v)
    cdef list dump(self, Ints edges)
