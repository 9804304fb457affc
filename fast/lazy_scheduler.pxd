cimport cython

from edgecolour.fast.copies cimport Copies
from edgecolour.fast.machine cimport whole
from edgecolour.fast.shared_scheduler cimport SharedScheduler
from edgecolour.fast.vectors cimport Ints

cdef whole LOGGED_PER_EDGE, FIRST_SIZE

cdef class LazyScheduler(SharedScheduler):
    cdef SharedScheduler behind
    cdef Ints log
    cdef whole size, most, due
    cdef int foresee(self, whole degree) except -1
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    cdef whole stride(self) except -1
    cdef int record(self, whole u, whole v, bint insert) except -1
    @cython.locals(staying=whole)
    cdef bint must_catch_up(self, whole u, whole v) except -1
    cdef int catch_up(self) except -1
    @cython.locals(index=whole, u=whole)
    cdef int replay(self, SharedScheduler full) except -1
    cdef whole first_end(self, whole index) except -1
    cdef int look_ahead(self, SharedScheduler full, whole index) except -1
    cpdef list export(self)
    cpdef int restore(self, list colourings) except -1
