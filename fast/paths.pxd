cimport cython

from edgecolour.fast.forest cimport Forest
from edgecolour.fast.machine cimport whole
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class PathTrees:
    cdef Table table
    cdef whole gap, back
    cdef Forest forest
    cdef Ints heads, sibling, vertices, closed, run, edges, partners
    cdef int make_room(self, whole vertices) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cpdef whole far_end(self, whole vertex, whole first, whole second) except -1
    cdef whole first_node(self, whole vertex) except -1
    cdef whole node(self, whole vertex, whole first, whole second) except -1
    cdef int list_partners(self, whole u, whole v, whole colour) except -1
    cdef whole walk(self, whole vertex, whole first, whole second) except -1
    cdef whole face(self, whole node, whole colour) except -1
    cdef whole fill(self, whole tree, whole even, whole odd) except -1
    @cython.locals(cycle=bint)
    cdef int link(self, whole u, whole v, whole colour, whole other) except -1
    cdef int cut(self, whole u, whole v, whole colour, whole other) except -1
    cdef int trim(self, whole end, whole node, whole colour, whole other) except -1
    cdef whole create(self, whole vertex) except -1
    cdef int release(self, whole node) except -1
