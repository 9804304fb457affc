cimport cython

from edgecolour.fast.counts cimport Counts
from edgecolour.fast.fans cimport Fan
from edgecolour.fast.machine cimport FREE, whole
from edgecolour.fast.paths cimport PathTrees
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

@cython.final
cdef class Leg:
    cdef readonly whole centre, first, second
    cdef readonly list path
    cdef readonly Leg rest

cdef class Sets:
    cdef Table table
    cdef whole ell, a, steps, centred
    cdef bint wide
    cdef Counts work
    cdef Fan fan
    cdef list walks, runs
    cdef readonly PathTrees paths
    cdef dict known, far_ends
    cdef Ints marks, marked, around, uncoloured
    cdef int make_room(self, whole vertices) except -1
    cdef int add(self, whole u, whole v) except -1
    cdef int remove(self, whole u, whole v) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int settle(self) except -1
    cdef Leg choose(self, whole u, whole v, whole start, whole first, whole second)
    cdef int loosen(self, whole u, whole v) except -1
    @cython.locals(path=Ints, found=list)
    cdef list processes(self, whole level, whole centre, whole start, whole first, whole second)
    cdef list fuse(self, whole level, whole centre, Ints path, whole first, whole second)
    @cython.locals(extension=Leg)
    cdef list unblocked(
        self, list extensions, whole centre, Ints path, whole t, whole first, whole second
    )
    cdef whole first_offender(
        self, Leg leg, whole centre, Ints path, whole t, whole first, whole second
    ) except -1
    @cython.locals(vertex=whole)
    cdef bint nears_centre(self, Leg leg, whole centre) except -1
    @cython.locals(vertex=whole)
    cdef bint nears_span(self, Leg leg, Ints path, whole t) except -1
    cdef bint shares_path(self, Leg leg, whole start, whole first, whole second) except -1
    cdef whole far_end(self, whole start, whole first, whole second) except -1
    cdef int list_around(self, whole vertex) except -1
    cdef int mark(self, whole vertex) except -1
    cdef int mark_around(self, whole vertex) except -1
    cdef int mark_centre(self, whole centre) except -1
    cdef bint sees_mark(self, whole vertex) except -1
    cdef int unmark(self) except -1
