cimport cython

from edgecolour.fast.colourer cimport Colourer
from edgecolour.fast.hierarchy cimport Hierarchy
from edgecolour.fast.labels cimport Labels
from edgecolour.fast.layer cimport Layer
from edgecolour.fast.machine cimport (
    LARGEST, check_signals, peek, plain_tuple, prefetch_item, prefetch_pairs, whole
)
from edgecolour.fast.scheduler cimport Scheduler
from edgecolour.fast.splitter cimport Splitter
from edgecolour.fast.two_splitter cimport TwoSplitter
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Tally:
    cdef readonly whole count

@cython.final
cdef class Graph:
    cdef readonly Labels names
    cdef readonly Layer layer
    cdef Ints ranks, coming
    cdef whole n, u, v, key_u, key_v, arrivals
    cdef public whole max_degree, recourse
    cdef readonly whole size, capacity
    cdef readonly bint busy, torn
    cdef public bint forgetting
    cpdef int check_whole(self) except -1
    cdef int check_idle(self) except -1
    cdef whole enrol(self, label, whole key) except -1
    @cython.locals(key=whole, rank=whole)
    cdef int close_ranks(self) except -1
    cdef int look_up(self, a, b) except -1
    @cython.locals(degree=whole)
    cdef int admit(self, a, b, bint naming) except -1
    cdef int add(self, a, b, list changed, Tally tally) except -1
    cdef int remove(self, a, b, list changed) except -1
    @cython.locals(pairs=list, index=whole)
    cpdef int extend(self, edges, whole expected, Tally tally=*) except -1
    cdef int look_ahead(self, list pairs, whole index) except -1
    @cython.locals(key=whole)
    cdef int enrol_saved(self, label) except -1
    @cython.locals(count=whole, u=whole, index=whole)
    cdef whole count_pairs(self, cells) except -1
    cdef tuple pair(self, whole u, whole v)
    cdef int list_changes(self, list edges) except -1
