cimport cython

from edgecolour.fast.forest cimport Forest
from edgecolour.fast.machine cimport edge_key, whole
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport IntMap, Ints

@cython.final
cdef class PathIndex:
    cdef Table table
    cdef Forest forest
    cdef IntMap nodes
    cdef Ints sibling, partner
    cdef readonly whole links
    cdef whole far_end(self, whole vertex, whole first, whole second) except -1
    cdef whole link(self, whole tree, whole u, whole v, whole partner) except -1
    cdef int cut(self, whole u, whole v) except -1
