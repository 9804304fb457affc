"""Checks that look inside a run, and the matching of a colouring file to the oracle's checks."""
