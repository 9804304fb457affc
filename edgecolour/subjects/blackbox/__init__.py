"""Other people's code as a subject, judged by its colours alone.

A run in ``runs`` puts requests to a driver from ``drivers``, and hands the answers to the judge
in ``judging``. ``host`` is the part that calls Python code. Nothing is imported here, because the
child process imports this package and should stay small.
"""
