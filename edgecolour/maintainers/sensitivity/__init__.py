"""Measure the harness itself: which faults it catches, how soon, and how small."""
