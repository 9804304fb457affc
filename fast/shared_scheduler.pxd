cimport cython

from edgecolour.fast.colourer cimport Colourer
from edgecolour.fast.copies cimport Copies
from edgecolour.fast.layer cimport Layer
from edgecolour.fast.machine cimport LARGEST, edge_key, whole
from edgecolour.fast.vectors cimport Ints

cdef whole MOST_COPIES

cdef class SharedScheduler(Layer):
    cdef object ladder
    cdef list rungs
    cdef Ints ranks, bounds, admitting, holding, histogram, spans, fitting, edges
    cdef whole n, reach, largest_degree, position
    cdef bint rising
    cdef Copies copies
    cdef Colourer colourer
    cdef SharedScheduler copy(self)
    cdef int foresee(self, whole degree) except -1
    @cython.locals(bound=whole)
    @cython.final
    cdef inline int index_rungs(self) except -1
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    @cython.final
    cdef inline int add(self, whole u, whole v, whole first, whole end, whole reported) except -1
    @cython.final
    cdef inline whole palette(self, whole position) except -1
    @cython.final
    cdef inline int add_by_chain(self, whole u, whole v, whole position, bint reported) except -1
    @cython.final
    cdef inline int evict(self, whole vertex, whole degree) except -1
    @cython.locals(key=whole)
    @cython.final
    cdef inline int readmit(self, whole vertex, whole degree) except -1
    @cython.final
    cdef inline bint has_waiting_edge(self, whole vertex, whole degree) except -1
    @cython.locals(rank=whole)
    @cython.final
    cdef inline list small_neighbours(self, whole vertex, whole limit)
    @cython.final
    cdef inline int count(self, whole old_degree, whole new_degree) except -1
    @cython.locals(moved=bint)
    @cython.final
    cdef inline int list_switched(self, whole earlier, whole u, whole v) except -1
    cdef int expect(self, whole vertex) except -1
    cdef int expect_all(self, Ints vertices) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef bint has(self, whole u, whole v) except -1
    cdef object shown(self, whole u, whole v)
    cdef list dump(self, Ints edges)
    @cython.locals(triples=Ints, limits=Ints)
    cpdef list export(self)
    @cython.locals(triples=Ints, limits=Ints, count=whole)
    cpdef int restore(self, list colourings) except -1
    @cython.final
    cdef inline bint load(self, whole u, whole v, whole colour, whole first, whole end) except -1
    @cython.locals(rungs=list, reached=whole, key=whole, needed=whole)
    @cython.final
    cdef inline bint fits(self, Ints triples, Ints limits, whole count) except -1
