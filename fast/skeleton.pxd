cimport cython

from edgecolour.fast.counts cimport Counts
from edgecolour.fast.fans cimport Fan
from edgecolour.fast.machine cimport whole
from edgecolour.fast.paths cimport PathTrees
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Skeleton:
    cdef PathTrees paths
    cdef Table table
    cdef whole ell
    cdef Counts work
    cdef Fan fan
    cdef Ints opposite, is_long, near, replaced, path
    cdef int make_room(self, whole nodes) except -1
    cdef int cover(self) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int settle(self) except -1
    cdef whole leaving(self, whole entrance) except -1
    cdef whole partner(self, whole node, whole colour) except -1
    cdef int represent_around(self, whole u, whole v, whole colour, bint present) except -1
    cdef int represent(self, whole vertex, whole first, whole second, bint present) except -1
    @cython.locals(side=whole)
    cdef int connect(self, whole entrance, whole opposite) except -1
    cdef tuple name(self, whole entrance)
    cdef list listed(self)
