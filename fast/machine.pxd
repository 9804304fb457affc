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
    #else
    static int edgecolour_lowest_bit(unsigned int word) {
        int position = 0;
        for (; !(word & 1); word >>= 1) position++;
        return position;
    }
    #endif
    """
    int lowest_bit "edgecolour_lowest_bit"(unsigned int word) noexcept

cdef inline whole edge_key(whole u, whole v) noexcept:
    return u << 31 | v if u < v else v << 31 | u
