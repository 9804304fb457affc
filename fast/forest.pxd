cimport cython

from edgecolour.fast.counts cimport Counts
from edgecolour.fast.machine cimport whole
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Forest:
    cdef Counts work
    cdef Ints children, exits, parent, height, flipped
    cdef whole count, before, after, spare
    cdef int make_room(self, whole nodes) except -1
    cdef int release(self, whole node) except -1
    cdef whole create(self) except -1
    cdef int reverse(self, whole node) except -1
    cdef whole child(self, whole node, whole side) except -1
    cdef whole make(self, whole node, whole side, whole this, whole other) except -1
    cdef whole lift(self, whole node, whole side) except -1
    cdef whole graft(self, whole tall, whole node, whole low, whole side) except -1
    cdef whole join(self, whole left, whole node, whole right) except -1
    cdef whole expose(self, whole node) except -1
    cdef int split(self, whole node) except -1
    cdef whole extreme(self, whole tree, whole side) except -1
    cdef whole concatenate(self, whole left, whole right) except -1
