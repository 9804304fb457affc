"""Generators for code that colours a whole graph, and the order in which they take turns."""
