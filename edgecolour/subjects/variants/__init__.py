"""The reference with some of its procedures replaced by a user's own."""
