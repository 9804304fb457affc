cimport cython

from edgecolour.fast.colourer cimport Colourer
from edgecolour.fast.hierarchy cimport Hierarchy
from edgecolour.fast.layer cimport Layer
from edgecolour.fast.machine cimport LARGEST, edge_key, whole
from edgecolour.fast.split cimport Split
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Copy:
    cdef whole position, first, last, admission, bound, limit
    cdef Layer layer

cdef class Scheduler(Layer):
    cdef object settings, ladder, threshold
    cdef Ints ranks, lowest, histogram, earlier_edges, switched
    cdef Split graph
    cdef list copies
    cdef whole reach, largest_degree
    cdef Copy visible
    @cython.locals(layer=Layer, below=Copy)
    @cython.final
    cdef int cover(self, whole degree) except -1
    cdef int foresee(self, whole degree) except -1
    @cython.locals(copy=Copy)
    cpdef int make_room(self, whole vertices) except -1
    @cython.locals(copy=Copy)
    cpdef int stop_listing(self) except -1
    @cython.locals(copy=Copy)
    cdef int insert(self, whole u, whole v) except -1
    @cython.locals(copy=Copy)
    cdef int delete(self, whole u, whole v) except -1
    @cython.final
    cdef int rise(self, whole vertex, whole degree) except -1
    @cython.locals(position=whole)
    @cython.final
    cdef int fall(self, whole vertex, whole degree) except -1
    @cython.final
    cdef Copy copy_at(self, whole position)
    @cython.locals(rank=whole, is_open=bint)
    @cython.final
    cdef list neighbours(self, whole vertex, Copy copy, bint present)
    @cython.locals(key=whole)
    @cython.final
    cdef int evict(self, Copy copy, whole vertex) except -1
    @cython.locals(key=whole)
    @cython.final
    cdef int readmit(self, Copy copy, whole vertex) except -1
    @cython.final
    cdef int count(self, whole old_degree, whole new_degree) except -1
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
