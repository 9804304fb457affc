"""Findings and summaries, for people to read."""
