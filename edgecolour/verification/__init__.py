"""Check a colouring file against its graph, for ``edgecolour verify``."""
