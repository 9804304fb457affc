cimport cython

from edgecolour.fast.colourer cimport Colourer
from edgecolour.fast.layer cimport Layer
from edgecolour.fast.machine cimport LARGEST, edge_key, whole
from edgecolour.fast.maps cimport IntMap
from edgecolour.fast.splitter cimport Splitter
from edgecolour.fast.vectors cimport Ints

cdef class Node(Layer):
    cdef object plan, number
    cdef dict earlier
    cdef whole bound
    cdef int admit(self, whole u, whole v) except -1
    cdef int withdraw(self, whole u, whole v, bint moved) except -1

cdef class Leaf(Node):
    cdef object offset
    cdef IntMap numbers
    cdef Ints vertices
    cdef Colourer colourer
    cpdef int make_room(self, whole vertices) except -1
    cdef bint plant(self, whole u, whole v, whole colour) except -1
    cpdef bint settle(self) except -1
    cdef bint has(self, whole u, whole v) except -1
    @cython.final
    cdef whole enrol(self, whole vertex) except -1
    cdef int insert(self, whole u, whole v) except -1
    cdef int withdraw(self, whole u, whole v, bint moved) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef object shown(self, whole u, whole v)
    cdef list dump(self, Ints edges)
    cpdef list parts(self)

cdef class Branch(Node):
    cdef Splitter splitter
    cdef list children
    cdef bint trees
    cpdef int make_room(self, whole vertices) except -1
    cdef bint has(self, whole u, whole v) except -1
    @cython.locals(node=Node)
    @cython.final
    cdef Node child(self, whole colour)
    cdef int insert(self, whole u, whole v) except -1
    cdef int withdraw(self, whole u, whole v, bint moved) except -1
    @cython.final
    cdef int pass_moves_down(self) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef object shown(self, whole u, whole v)
    @cython.locals(node=Node)
    cdef list dump(self, Ints edges)
    @cython.locals(node=Node)
    cpdef list parts(self)

cdef class Hierarchy(Layer):
    cdef dict earlier
    cdef Node root
    cpdef int make_room(self, whole vertices) except -1
    cpdef int stop_listing(self) except -1
    cdef bint plant(self, whole u, whole v, whole colour) except -1
    cpdef bint settle(self) except -1
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    @cython.locals(key=whole)
    @cython.final
    cdef int conclude(self) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef bint has(self, whole u, whole v) except -1
    cdef object shown(self, whole u, whole v)
    cdef list dump(self, Ints edges)
    cpdef list parts(self)
