cimport cython

from edgecolour.fast.colourer cimport Colourer
from edgecolour.fast.hierarchy cimport Hierarchy
from edgecolour.fast.layer cimport Layer
from edgecolour.fast.machine cimport LARGEST, edge_key, whole
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Copy:
    cdef whole first, last, admission, bound
    cdef Layer layer

cdef class Scheduler(Layer):
    cdef object settings, ladder, threshold
    cdef Ints ranks, histogram, scratch, earlier_edges, switched
    cdef Colourer graph
    cdef list copies
    cdef readonly whole forked, largest_degree
    cdef whole flat, listed, reach, position
    cdef Copy visible
    @cython.locals(layer=Layer)
    @cython.final
    cdef int cover(self, whole degree) except -1
    @cython.locals(colourer=Colourer)
    @cython.final
    cdef int fork(self, Copy copy, list colouring) except -1
    @cython.locals(copy=Copy)
    @cython.final
    cdef int fork_diverging(self, whole u, whole v, whole degree) except -1
    @cython.locals(copy=Copy)
    cdef int insert(self, whole u, whole v) except -1
    @cython.locals(copy=Copy)
    cdef int delete(self, whole u, whole v) except -1
    @cython.locals(rank=whole)
    @cython.final
    cdef list neighbours(self, whole vertex, Copy copy, bint present, whole limit)
    @cython.locals(key=whole)
    @cython.final
    cdef int evict(self, Copy copy, whole vertex) except -1
    @cython.locals(key=whole)
    @cython.final
    cdef int readmit(self, Copy copy, whole vertex) except -1
    @cython.final
    cdef int count(self, whole old_degree, whole new_degree) except -1
    @cython.locals(below=Copy)
    @cython.final
    cdef list follow_degree(self)
    @cython.final
    cdef int conclude(self, list earlier, whole u, whole v) except -1
    @cython.final
    cdef int list_switched(self, list earlier, whole u, whole v) except -1
    @cython.final
    cdef int report(self, Copy copy) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef bint has(self, whole u, whole v) except -1
    cdef object shown(self, whole u, whole v)
    cdef bint shows(self, whole u, whole v, colour) except -1
    cdef list dump(self, Ints edges)
    @cython.locals(copy=Copy)
    cpdef list parts(self)
