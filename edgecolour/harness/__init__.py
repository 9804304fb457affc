"""Lockstep runs, generators, shrinking and campaigns."""
