"""``bench --impl``: the user's code beside the library, on the same rules and sizes."""
