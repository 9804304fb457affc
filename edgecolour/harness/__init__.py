"""Generators, campaigns, shrinking and workers, for any subject."""
