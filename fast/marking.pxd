cimport cython

from edgecolour.fast.machine cimport whole
from edgecolour.fast.sets cimport Leg, Sets
from edgecolour.fast.skeleton cimport Skeleton
from edgecolour.fast.vectors cimport Ints

cdef class StoredSets(Sets):
    cdef Skeleton skeleton
    cdef dict stored
    cdef Ints entrances, lowest, latest, frontier, centres
    cdef int make_room(self, whole vertices) except -1
    cdef int add(self, whole u, whole v) except -1
    cdef int remove(self, whole u, whole v) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int settle(self) except -1
    cdef Leg choose(self, whole u, whole v, whole start, whole first, whole second)
    @cython.locals(path=Ints)
    cdef list processes(self, whole level, whole centre, whole start, whole first, whole second)
    cdef whole far_end(self, whole start, whole first, whole second) except -1
    cdef int begin(self) except -1
    cdef int refresh(self, str call, whole u, whole v) except -1
    cdef int mark_region(self, whole u, whole v) except -1
    cdef int spread(self, whole level) except -1
    cdef int reach(self, whole entrance, whole level) except -1
    cdef int mark_entrance(self, whole entrance, whole level) except -1
    cdef int rebuild(self) except -1
    @cython.locals(path=Ints, sets=dict)
    cdef int rebuild_entrance(self, whole entrance, whole level) except -1
    cdef int list_centres(self, whole vertex) except -1
    cpdef tuple listed(self)
