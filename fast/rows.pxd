cimport cython

from edgecolour.fast.machine cimport LARGEST, WORD, lowest_bit, prefetch, whole
from edgecolour.fast.vectors cimport Ints
from edgecolour.fast.wide_table cimport WideTable

cdef whole NO_BLOCK

@cython.final
cdef class Rows(WideTable):
    cdef Ints spare_rows, spare_blocks, moving
    cdef Rows copy(self)
    cdef whole create(self) except -1
    cdef int release(self, whole row) except -1
    cdef whole shape(self, whole width, whole room) except -1
    cdef int clear(self, whole row) except -1
    cdef whole house(self, whole row, whole width, whole room) except -1
    cdef whole clone(self, whole row) except -1
    @cython.locals(width=whole, room=whole)
    cdef int enlarge(self, whole row) except -1
    @cython.locals(full=bint)
    cdef int add(self, whole row, whole colour, whole neighbour) except -1
    cdef int remove(self, whole row, whole colour) except -1
    cdef whole count(self, whole row) except -1
    cdef whole extent(self, whole row) except -1
    cdef int expect_head(self, whole row) except -1
    @cython.locals(base=whole)
    cdef int expect_block(self, whole row) except -1
    @cython.locals(sought=int, found=int, colour=int, base=whole)
    cdef whole find(self, whole row, whole neighbour) except -1
