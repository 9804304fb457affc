"""Checks that look inside a run. Those that need only its answers are the oracle's."""
