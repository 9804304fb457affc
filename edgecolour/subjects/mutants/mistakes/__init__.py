"""The mutants, one module for each part of the paper. A released name never changes."""
