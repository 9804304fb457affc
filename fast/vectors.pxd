cimport cython

from edgecolour.fast.machine cimport LARGEST, whole

@cython.final
cdef class Ints:
    cdef whole size, capacity
    cdef int[::1] data
    cdef object store
    cdef int adopt(self, store) except -1
    cdef int grow(self, whole size) except -1
    cdef int reserve(self, whole capacity) except -1
    cdef int enlarge(self, whole size) except -1
    cdef int push(self, whole value) except -1
    cdef int push_edge(self, whole u, whole v, whole colour) except -1
    cdef Ints copy(self)
    cdef int reverse(self) except -1
    cdef list head(self, whole count)

@cython.final
cdef class Longs:
    cdef whole capacity
    cdef long long[::1] data
    cdef object store
    cdef int adopt(self, store) except -1
    cdef int grow(self, whole size) except -1
