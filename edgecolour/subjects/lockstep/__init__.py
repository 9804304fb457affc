"""The reference and fast as one subject."""
