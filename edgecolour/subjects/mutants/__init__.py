"""Named mistakes, made in private copies of the implementations."""
