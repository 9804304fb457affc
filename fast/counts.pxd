cimport cython

from edgecolour.fast.machine cimport whole
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Counts:
    cdef readonly whole reads, writes, tree_nodes, skeleton_edges, marks, sets, points, processes
    cdef readonly whole recolourings, refreshes, pops, scans, offers
    cdef readonly whole heap_entries, lookups, listed
    cdef whole paused_reads, paused_scans, paused_lookups
    cpdef int pause(self) except -1
    cpdef int resume(self) except -1

cdef class CountedTable(Table):
    cdef Table inner
    cdef Counts work
    cdef int reserve(self, whole vertex) except -1
    cdef int make_room(self, whole vertices) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef whole colour_of(self, whole u, whole v) except -1
    cdef whole neighbour(self, whole vertex, whole colour) except -1
    cdef whole next_free(self, whole vertex, whole after) except -1
    cdef whole common_free(self, whole u, whole v) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int list_edges(self, whole vertex, whole above, Ints edges) except -1
