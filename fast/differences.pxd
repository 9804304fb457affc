cimport cython

from edgecolour.fast.counts cimport Counts
from edgecolour.fast.machine cimport whole
from edgecolour.fast.vectors cimport Ints, Longs

@cython.final
cdef class Differences:
    cdef whole t
    cdef Counts work
    cdef Longs values
    cdef Ints ends, far_ranks, places, bases, cells
    cdef int add(self, whole edge, whole first_rank, whole second_rank) except -1
    cdef whole value(self, whole half, whole offset) except -1
    cdef whole greatest(self, whole slot) except -1
    cdef int put(self, whole edge, whole offset, whole difference) except -1
    @cython.locals(base=whole, place=whole)
    cdef int promote(self, whole half, whole offset) except -1
    @cython.locals(place=whole)
    cdef int demote(self, whole half, whole offset) except -1
    cdef whole sift_up(self, whole base, whole place, whole half, whole offset) except -1
    cdef whole sift_down(self, whole base, whole place, whole half, whole offset) except -1
    cdef int seat(self, whole base, whole place, whole half, whole offset) except -1
    cdef bint beats(self, whole half, whole other, whole offset) except -1
    @cython.locals(room=whole)
    cdef whole enlarge(self, whole slot) except -1
    cdef list entries(self, whole slot)
