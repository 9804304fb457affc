"""Measure the shrinker: how small its results are, and what they cost."""
