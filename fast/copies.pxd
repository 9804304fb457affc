cimport cython

from edgecolour.fast.machine cimport LARGEST, lowest_bit, prefetch, whole
from edgecolour.fast.rows cimport Rows
from edgecolour.fast.table cimport Table
from edgecolour.fast.vectors cimport Ints

cdef whole NO_LIST, VERTEX, BEFORE, AFTER, DIFFERENCES, SPARED, LINK, EDGES_PER_SPARING

cdef class Copies(Table):
    cdef whole position, floor
    cdef Rows rows
    cdef Ints places, spare_lists, starting, links, span
    @cython.final
    cdef inline Copies copy(self)
    @cython.final
    cdef inline whole allocate(self, whole room) except -1
    @cython.final
    cdef inline int free(self, whole place) except -1
    @cython.final
    cdef inline whole begin_list(self, whole row) except -1
    @cython.final
    cdef inline whole place(self, whole vertex) except -1
    @cython.final
    cdef inline whole only_row(self, whole vertex) except -1
    cdef int reserve(self, whole vertex) except -1
    @cython.final
    cdef inline int release(self, whole vertex) except -1
    @cython.final
    cdef inline whole version(self, whole vertex, whole position) except -1
    @cython.final
    cdef inline whole row(self, whole vertex, whole position) except -1
    @cython.final
    cdef inline whole last_row(self, whole vertex) except -1
    @cython.final
    cdef inline whole split(self, whole vertex, whole version, whole position) except -1
    @cython.final
    cdef inline int merge(self, whole vertex, whole first, whole end) except -1
    @cython.final
    cdef inline int absorb_next(self, whole vertex, whole version) except -1
    @cython.final
    cdef inline int trim(self, whole vertex) except -1
    @cython.final
    cdef inline int set_differences(self, whole version, whole count) except -1
    @cython.final
    cdef inline int count_write(
        self, whole version, whole unwritten, whole colour, whole old, whole new
    ) except -1
    @cython.final
    cdef inline int link(self, whole row, whole position) except -1
    @cython.final
    cdef inline int unlink(self, whole row, whole position) except -1
    @cython.final
    cdef inline list differing(self, whole low, whole high)
    @cython.locals(total=whole, vertex=whole, other=whole, colour=whole, key=whole)
    @cython.final
    cdef inline int list_edges_among(self, list vertices, Ints edges) except -1
    @cython.locals(new=whole, colour=whole)
    @cython.final
    cdef inline int write(self, whole vertex, whole neighbour, Ints spans, bint adding) except -1
    @cython.final
    cdef inline bint fit_everywhere(self, whole u, whole v, whole palette) except -1
    @cython.final
    cdef inline int write_edge(self, whole u, whole v, Ints spans, bint adding) except -1
    @cython.final
    cdef inline Ints one_span(self, whole first, whole end, whole colour)
    @cython.locals(colour=whole, stop=whole)
    @cython.final
    cdef inline int list_spans(
        self, whole u, whole v, whole first, whole end, bint present, Ints spans
    ) except -1
    @cython.final
    cdef inline bint uses(self, whole vertex, whole colour, whole first, whole end) except -1
    @cython.final
    cdef inline whole colour_in(self, whole row_u, whole row_v, whole u, whole v) except -1
    @cython.locals(stop=whole, span=Ints)
    @cython.final
    cdef inline int isolate(self, whole vertex, whole first, whole end, Ints edges) except -1
    @cython.final
    cdef inline int expect_neighbours(self, Ints edges, whole position) except -1
    @cython.final
    cdef inline int expect_versions(self, whole vertex, whole first, whole end) except -1
    @cython.final
    cdef inline int expect_all(self, Ints vertices) except -1
    @cython.final
    cdef inline int expect_around(self, whole vertex, whole position, bint blocks) except -1
    @cython.final
    cdef inline int expect_link(self, whole row) except -1
    cdef int expect(self, whole vertex) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef whole colour_of(self, whole u, whole v) except -1
    cdef whole neighbour(self, whole vertex, whole colour) except -1
    cdef whole next_free(self, whole vertex, whole after) except -1
    cdef whole common_free(self, whole u, whole v) except -1
    cdef int paint(self, whole u, whole v, whole colour) except -1
    cdef int erase(self, whole u, whole v, whole colour) except -1
    cdef int list_edges(self, whole vertex, whole above, Ints edges) except -1
