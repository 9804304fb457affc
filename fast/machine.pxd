from libc.stdint cimport int64_t

ctypedef int64_t whole

cdef enum:
    WORD = 31
    FULL_WORD = 0x7FFFFFFF
    LARGEST = 0x7FFFFFFF
    FREE = 0
    REPEAT = 1
    RESERVED = 2

cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"() except -1

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define edgecolour_lowest_bit(word) __builtin_ctz(word)
    #define edgecolour_prefetch(cell) __builtin_prefetch(&(cell))
    #else
    #define edgecolour_prefetch(cell) ((void) 0)
    static int edgecolour_lowest_bit(unsigned int word) {
        int position = 0;
        for (; !(word & 1); word >>= 1) position++;
        return position;
    }
    #endif

    static inline int64_t edgecolour_exact_integer(PyObject *label) {
        int overflow;
        long value = PyLong_CheckExact(label) ? PyLong_AsLongAndOverflow(label, &overflow) : -1;
        return value >= 0 && value < 0x7FFFFFFF ? value : 0x7FFFFFFF;
    }

    static inline PyObject *edgecolour_pair(PyObject *pairs, Py_ssize_t index) {
        PyObject *pair = index < PyList_GET_SIZE(pairs) ? PyList_GET_ITEM(pairs, index) : NULL;
        return pair && PyTuple_CheckExact(pair) && PyTuple_GET_SIZE(pair) == 2 ? pair : NULL;
    }

    static inline int64_t edgecolour_peek(PyObject *pairs, Py_ssize_t index, int side) {
        PyObject *pair = edgecolour_pair(pairs, index);
        return pair ? edgecolour_exact_integer(PyTuple_GET_ITEM(pair, side)) : 0x7FFFFFFF;
    }

    static inline PyObject *edgecolour_plain_tuple(PyObject *items) {
        return PyTuple_Check(items) ? PyTuple_GetSlice(items, 0, PY_SSIZE_T_MAX) : Py_NewRef(items);
    }

    #define edgecolour_prefetch_item(items, index) \\
        edgecolour_prefetch(*PyList_GET_ITEM(items, index))

    /* A macro, because a compiler may drop the call to a function that only prefetches. */
    #define edgecolour_prefetch_pairs(pairs, index) do { \\
        PyObject *near_pair = edgecolour_pair(pairs, (index) + 8); \\
        if ((index) + 16 < PyList_GET_SIZE(pairs)) { \\
            PyTupleObject *far_pair = (PyTupleObject *) PyList_GET_ITEM(pairs, (index) + 16); \\
            edgecolour_prefetch(*far_pair); \\
            edgecolour_prefetch(((char *) far_pair)[sizeof(PyTupleObject)]); \\
        } \\
        if (near_pair) { \\
            edgecolour_prefetch(*PyTuple_GET_ITEM(near_pair, 0)); \\
            edgecolour_prefetch(*PyTuple_GET_ITEM(near_pair, 1)); \\
        } \\
    } while (0)
    """
    int lowest_bit "edgecolour_lowest_bit"(unsigned int word) noexcept
    whole exact_integer "edgecolour_exact_integer"(object label) noexcept
    whole peek "edgecolour_peek"(list pairs, Py_ssize_t index, int side) noexcept
    object plain_tuple "edgecolour_plain_tuple"(object items)
    void prefetch "edgecolour_prefetch"(int cell) noexcept
    void prefetch_item "edgecolour_prefetch_item"(list items, Py_ssize_t index) noexcept
    void prefetch_pairs "edgecolour_prefetch_pairs"(list pairs, Py_ssize_t index) noexcept

cdef inline whole edge_key(whole u, whole v) noexcept:
    return u << 31 | v if u < v else v << 31 | u
