from edgecolour.fast.machine cimport whole
from edgecolour.fast.vectors cimport Ints

cdef class Table:
    cdef readonly whole palette
    cdef whole size
    cdef Ints cells
    cdef int reserve(self, whole vertex) except -1
    cdef int make_room(self, whole vertices) except -1
    cdef int expect(self, whole vertex) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef whole colour_of(self, whole u, whole v) except -1
    cdef whole neighbour(self, whole vertex, whole colour) except -1
    cdef whole next_free(self, whole vertex, whole after) except -1
    cdef whole common_free(self, whole u, whole v) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int list_edges(self, whole vertex, whole above, Ints edges) except -1
