"""Colourings as files: what ``colour`` writes and ``verify`` reads."""
