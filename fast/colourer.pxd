cimport cython

from edgecolour.fast.counts cimport CountedTable
from edgecolour.fast.fans cimport Fan
from edgecolour.fast.layer cimport Layer
from edgecolour.fast.machine cimport FREE, LARGEST, REPEAT, WORD, whole
from edgecolour.fast.marking cimport StoredSets
from edgecolour.fast.sets cimport Leg, Sets
from edgecolour.fast.narrow_table cimport NarrowTable
from edgecolour.fast.table cimport Table
from edgecolour.fast.wide_table cimport WideTable
from edgecolour.fast.vectors cimport Ints

cdef class Colourer(Layer):
    cdef Table table
    cdef readonly object chains
    cdef whole ell
    cdef Fan fan
    cdef Ints path, vertices
    cdef readonly Sets sets
    cdef list steps
    cdef bint eager
    cpdef int make_room(self, whole vertices) except -1
    cpdef bint settle(self) except -1
    @cython.final
    cdef int paint(self, whole u, whole v, whole colour) except -1
    @cython.final
    cdef int report(self, bint insert, whole u, whole v, list writes, chain) except -1
    cdef int insert(self, whole u, whole v) except -1
    cdef int delete(self, whole u, whole v) except -1
    @cython.final
    cdef int erase(self, whole u, whole v, whole colour) except -1
    @cython.final
    cdef bint find_chain(self, whole u, whole v) except -1
    @cython.final
    cdef int add_process(self, Leg leg) except -1
    @cython.final
    cdef int add_whole_step(self) except -1
    @cython.final
    cdef int add_step(self, whole leaves, whole first, whole second) except -1
    @cython.final
    cdef whole shift(self, whole u, whole v) except -1
    cpdef whole outer(self, whole vertex) except -1
    @cython.final
    cdef int report_insertion(self, whole u, whole v, whole colour, bint fell_back) except -1
    cdef bint plant(self, whole u, whole v, whole colour) except -1
    cdef int expect(self, whole vertex) except -1
    cdef whole degree(self, whole vertex) except -1
    cdef bint has(self, whole u, whole v) except -1
    cdef object shown(self, whole u, whole v)
    cdef bint shows(self, whole u, whole v, colour) except -1
    cdef list dump(self, Ints edges)
    cpdef list export(self)
    cpdef int restore(self, list colourings) except -1
