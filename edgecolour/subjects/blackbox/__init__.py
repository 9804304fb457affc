"""Other people's code as a subject: run in a child process, and judged by its colours alone.

Nothing is imported here, because the child imports this package and should stay small.
"""
