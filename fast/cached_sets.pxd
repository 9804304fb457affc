from edgecolour.fast.machine cimport whole
from edgecolour.fast.sets cimport Leg, Sets
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

cdef class WatchedTable(Table):
    cdef Table inner
    cdef Ints reads
    cdef dict readers, cache
    cdef int mark(self, whole vertex) except -1
    cdef int mark_edge(self, whole u, whole v) except -1
    cdef int reserve(self, whole vertex) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef whole colour_of(self, whole u, whole v) except -1
    cdef whole neighbour(self, whole vertex, whole colour) except -1
    cdef whole next_free(self, whole vertex, whole after) except -1
    cdef whole common_free(self, whole u, whole v) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int list_edges(self, whole vertex, whole above, Ints edges) except -1

cdef class CachedSets(Sets):
    cdef WatchedTable watched
    cdef readonly whole hits, misses
    cdef whole far_end(self, whole start, whole first, whole second) except -1
    cdef list processes(self, whole level, whole centre, whole start, whole first, whole second)
