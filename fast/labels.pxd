cimport cython

from edgecolour.fast.machine cimport LARGEST, exact_integer, prefetch, whole
from edgecolour.fast.vectors cimport Ints, Longs

cdef whole HASHED

@cython.final
cdef class Labels:
    cdef readonly list labels
    cdef Ints spare, direct, buckets, following
    cdef Longs keys
    cdef whole end, chained, expected
    cdef bint fixed
    cdef int make_room(self, whole count) except -1
    cdef whole count(self) except -1
    cdef whole key(self, label) except -1
    cdef whole bucket(self, whole key) except -1
    @cython.locals(number=whole)
    cdef whole find(self, label, whole key) except -1
    cdef whole look_up(self, label) except -1
    cdef whole number(self, label) except -1
    cdef int expect(self, whole value) except -1
    cdef whole guess(self, whole value) except -1
    cdef whole add(self, label, whole key) except -1
    cdef whole skip(self) except -1
    cdef int chain(self, whole number) except -1
    @cython.locals(buckets=Ints)
    cdef int rehash(self) except -1
    @cython.locals(before=whole)
    cdef int remove(self, whole number, whole key) except -1
