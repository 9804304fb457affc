"""The paper's definitions, as predicates on plain data.

They judge what the reference builds, so they borrow its record types and call none of its code.
"""
