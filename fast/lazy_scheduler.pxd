cimport cython

from edgecolour.fast.machine cimport check_signals, whole
from edgecolour.fast.scheduler cimport Copy, Scheduler
from edgecolour.fast.vectors cimport Ints

cdef class LazyScheduler(Scheduler):
    cdef Ints log
    cdef whole size
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    @cython.locals(below=Copy, falling=whole)
    cdef bint must_wake(self, whole u, whole v) except -1
    @cython.locals(twin=LazyScheduler)
    cdef int wake(self) except -1
    cdef int replay(self, Ints log) except -1
    @cython.locals(copy=Copy)
    cpdef list export(self)
    cpdef int restore(self, list colourings) except -1
    cdef int restore_awake(self, list colourings) except -1
